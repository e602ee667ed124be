// N3.js's `Parser`: a string or a stream, to an array or to callbacks.

import type { EventEmitter } from "node:events";
import type * as RDF from "@rdfjs/types";
import type { Chunk } from "../core/internal/input.js";
import type { Prefixes } from "./printing.js";
import { checkOptions, type ParserOptions, Reading } from "./reading.js";
import type { Quad } from "./terms.js";

/**
 * Is called with each quad; and last with an error, or with a null quad and the namespaces as strings. The types are
 * those that N3.js declares, so that its programs compile unchanged.
 */
export type ParseCallback<Q extends RDF.BaseQuad = Quad> = (error: Error, quad: Q, prefixes: Prefixes) => void;
/** Is told of each prefix that a document binds. */
export type PrefixCallback = (prefix: string, iri: RDF.NamedNode) => void;
/** Is given the text after each `#`. */
export type CommentCallback = (comment: string) => void;

/** Callbacks, which are called in the order of the document. */
export interface ParseCallbacks<Q extends RDF.BaseQuad = Quad> {
  /** Without it, `parse` returns the quads. */
  onQuad?: ParseCallback<Q> | null | undefined;
  onPrefix?: PrefixCallback | null | undefined;
  onComment?: CommentCallback | null | undefined;
  onVersion?: ((version: string) => void) | null | undefined;
}

/** What a `ParseCallback` is really given. */
type Report<Q> = (error: Error | null, quad?: Q | null, prefixes?: Record<string, string>) => void;

function isText(input: unknown): input is Chunk {
  return typeof input === "string" || ArrayBuffer.isView(input);
}

function readLater<Q extends RDF.BaseQuad>(input: Chunk | EventEmitter, reading: Reading<Q>, report: Report<Q>): void {
  let isOver = false;
  const conclude = (error: Error | undefined): void => {
    if (isOver) return;
    isOver = true;
    if (error) report(error);
    else report(null, null, reading.prefixes);
  };
  if (isText(input)) {
    queueMicrotask(() => conclude(reading.write(input) ?? reading.finish()));
    return;
  }
  if (typeof input?.on !== "function") throw new TypeError("The input to parse must be a string or a Node stream");
  input.on("data", (chunk: Chunk) => {
    const error = isOver ? undefined : reading.write(chunk);
    if (error) conclude(error);
  });
  input.on("end", () => isOver || conclude(reading.finish()));
  input.on("error", conclude);
}

/**
 * Reads Turtle, TriG, N-Triples and N-Quads. Each call of `parse` reads a document of its own.
 *
 * @example
 * const quads = new Parser({ baseIRI: "http://example.org/" }).parse("<s> <p> 1 .");
 */
export class Parser<Q extends RDF.BaseQuad = Quad> {
  readonly #options: ParserOptions;

  constructor(options?: ParserOptions | null) {
    this.#options = { ...options };
    checkOptions(this.#options);
  }

  /** Returns the quads, or throws an error whose `context.line` is the line at fault. */
  parse(input: string, callbacks?: (ParseCallbacks<Q> & { onQuad?: null }) | null, onPrefix?: PrefixCallback): Q[];
  /** Returns at once, and then calls back with each quad. */
  parse(
    input: string | EventEmitter,
    callbacks: ParseCallback<Q> | ParseCallbacks<Q>,
    onPrefix?: PrefixCallback,
    onVersion?: (version: string) => void,
  ): void;
  parse(
    input: string | EventEmitter,
    given?: ParseCallback<Q> | ParseCallbacks<Q> | null,
    onPrefix?: PrefixCallback,
    onVersion?: (version: string) => void,
  ): Q[] | undefined {
    const callbacks = { onPrefix, onVersion, ...(typeof given === "function" ? { onQuad: given } : given) };
    for (const name of ["onToken", "onTokenEnd"]) {
      if (Reflect.get(callbacks, name)) throw new TypeError(`The ${name} callback is not supported`);
    }
    const report = callbacks.onQuad as Report<Q> | null | undefined;
    if (report) {
      readLater(input, new Reading<Q>(this.#options, { ...callbacks, onQuad: (quad) => report(null, quad) }), report);
      return undefined;
    }
    if (!isText(input)) throw new TypeError("Without a callback for quads, the input to parse must be a string");
    const quads: Q[] = [];
    const reading = new Reading<Q>(this.#options, { ...callbacks, onQuad: (quad) => quads.push(quad) });
    const error = reading.write(input) ?? reading.finish();
    if (error) throw error;
    return quads;
  }
}
