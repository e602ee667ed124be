// Reads one document with N3.js's options, terms and errors: the common ground of `Parser` and `StreamParser`.

import type * as RDF from "@rdfjs/types";
import { ParseError, type QuadFactory, Reader } from "ridley";
import { type Chunk, isLineFormat } from "../core/internal.js";
import { DataFactory, freshNumber } from "./factory.js";
import { formatOf } from "./formats.js";
import { PREAMBLE, PrefixedLabels } from "./labels.js";
import { baseFor, restoreReference } from "./relative.js";

/** The options of `Parser` and `StreamParser`. */
export interface ParserOptions {
  /** The name or media type of the syntax to hold a document to. Without one, any of the four is read. */
  format?: string | undefined;
  /** Makes the terms and quads, in place of `DataFactory`. */
  factory?: RDF.DataFactory | undefined;
  /** The base for relative references. Without one, they stay relative. */
  baseIRI?: string | undefined;
  /** What to put before a document's blank node labels. By default each document gets a prefix of its own. */
  blankNodePrefix?: string | undefined;
}

export interface Listeners<Q> {
  onQuad(quad: Q): void;
  onPrefix?: ((name: string, iri: RDF.NamedNode) => void) | null | undefined;
  onComment?: ((comment: string) => void) | null | undefined;
  onVersion?: ((version: string) => void) | null | undefined;
}

/** Throws for what N3.js can do and this adapter cannot, rather than leave it undone. */
export function checkOptions(options: ParserOptions & { directives?: readonly string[] }): void {
  formatOf(options.format);
  if (options.directives?.length) throw new TypeError("The directives option is not supported");
}

function adaptFactory<Q extends RDF.BaseQuad>(
  factory: RDF.DataFactory,
  rename: (label: string) => string,
): QuadFactory<Q> {
  return {
    namedNode: <Iri extends string>(iri: Iri) => factory.namedNode(restoreReference(iri) as Iri),
    blankNode: (label: string) => factory.blankNode(rename(label)),
    literal: (value, suffix) => factory.literal(value, suffix),
    defaultGraph: () => factory.defaultGraph(),
    quad: (subject: RDF.Quad_Subject, predicate: RDF.Quad_Predicate, object: RDF.Quad_Object, graph: RDF.Quad_Graph) =>
      factory.quad(subject, predicate, object, graph) as RDF.BaseQuad as Q,
  };
}

/** The error as N3.js shapes one: its message ends with the line, which `context` has too. */
function restate(error: ParseError, hasPreamble: boolean): ParseError {
  const { code, reason, hint, column } = error;
  const line = error.line - Number(hasPreamble);
  const offset = error.offset - (hasPreamble ? PREAMBLE.length : 0);
  return Object.assign(new ParseError({ code, reason, hint, line, column, offset }), {
    message: `${reason.charAt(0).toUpperCase()}${reason.slice(1)}${hint ? ` (${hint})` : ""} on line ${line}.`,
    context: { line },
  });
}

export class Reading<Q extends RDF.BaseQuad> {
  /** The namespaces so far, by name. */
  readonly prefixes: Record<string, string> = Object.create(null);
  readonly #reader: Reader<Q>;
  readonly #labels: PrefixedLabels | undefined;
  /** Whether a listener is running, so that what it throws is not taken for a fault of the document. */
  #isTelling = false;

  constructor(options: ParserOptions, { onQuad, onPrefix, onComment, onVersion }: Listeners<Q>) {
    const format = formatOf(options.format);
    const prefix = options.blankNodePrefix?.replace(/^_:/, "");
    // The line syntaxes generate no labels.
    this.#labels = prefix === undefined || isLineFormat(format) ? undefined : new PrefixedLabels(prefix);
    const rename = (label: string): string => this.#labels?.rename(label) ?? (prefix ?? "") + label;
    const factory = adaptFactory<Q>(options.factory ?? DataFactory, rename);
    let isOpen = false;
    this.#reader = new Reader<Q>(
      {
        statement: (quad) => isOpen && this.#tell(onQuad, quad),
        prefix: (name, iri) => {
          this.prefixes[name] = restoreReference(iri);
          if (onPrefix) this.#tell((node) => onPrefix(name, node), factory.namedNode(iri));
        },
        version: (version) => onVersion && this.#tell(onVersion, version),
      },
      {
        format,
        factory,
        baseIRI: baseFor(options.baseIRI),
        blankPrefix: prefix === undefined ? `b${freshNumber()}_` : "",
        onComment: onComment ? (text) => this.#tell(onComment, text) : undefined,
      },
    );
    if (this.#labels) this.#reader.write(PREAMBLE);
    isOpen = true;
  }

  /** Reads a chunk, and returns any fault. What a listener throws is thrown. */
  write(chunk: Chunk): Error | undefined {
    return this.#attempt(() => this.#reader.write(this.#labels ? this.#labels.unmarked(chunk) : chunk));
  }

  /** Ends the document, and returns any fault. */
  finish(): Error | undefined {
    return this.#attempt(() => this.#reader.finish());
  }

  #tell<Value>(listener: (value: Value) => void, value: Value): void {
    this.#isTelling = true;
    listener(value);
    this.#isTelling = false;
  }

  #attempt(work: () => void): Error | undefined {
    try {
      work();
      return undefined;
    } catch (error) {
      if (this.#isTelling) throw error;
      return error instanceof ParseError ? restate(error, this.#labels !== undefined) : (error as Error);
    }
  }
}
