// Reads one document with N3.js's options, terms and errors: the common ground of `Parser` and `StreamParser`.

import type * as RDF from "@rdfjs/types";
import { ParseError, parseIri, type QuadFactory, type Reader, resolveIri } from "ridley";
import type { Chunk } from "../core/internal/input.js";
import { DEFAULT_DEPTH, openPushReader } from "../core/internal/reading.js";
import { ReadOption } from "../core/internal/records.js";
import { DataFactory, freshNumber } from "./factory.js";
import { formatOf, isNotation3 } from "./formats.js";
import { isLoose, LooseBase } from "./loose-base.js";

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
  /** The version of RDF that the document's media type declares. An unknown one is an error. */
  version?: string | undefined;
  /** If true, accept any `version`. If false, refuse an unknown `VERSION` in the document too. */
  parseUnsupportedVersions?: boolean | undefined;
  /** How deeply triple terms may be nested in a quad. */
  maxTripleTermDepth?: number | undefined;
  /** With a format of Notation3, bind the empty prefix to `baseIRI` and a `#`. */
  implicitEmptyPrefix?: boolean | undefined;
}

export interface Listeners<Q> {
  onQuad(quad: Q): void;
  onPrefix?: ((name: string, iri: RDF.NamedNode) => void) | null | undefined;
  onComment?: ((comment: string) => void) | null | undefined;
  onVersion?: ((version: string) => void) | null | undefined;
}

/**
 * Throws for what N3.js can do and this adapter cannot, rather than leave it undone. The options about formulas, rules and
 * quantifiers need no check, as any text that they would act on is a syntax error.
 */
export function checkOptions(options: ParserOptions & { directives?: readonly string[]; lexer?: object }): void {
  if (options.directives?.length) throw new TypeError("The directives option is not supported");
  if (options.lexer) throw new TypeError("The lexer option is not supported");
}

const VERSIONS = ["1.1", "1.2-basic", "1.2"];

function checkVersion(version: string): void {
  if (!VERSIONS.includes(version)) throw new Error(`Detected unsupported version: ${JSON.stringify(version)}`);
}

/** Only an object can be a triple term. */
function checkDepth(quad: RDF.BaseQuad, most: number): void {
  let depth = 0;
  for (let term = quad.object; term.termType === "Quad"; term = term.object) depth++;
  if (depth > most) throw new Error(`Triple terms nested deeper than ${most} level${most === 1 ? "" : "s"}`);
}

const NOTATION3_HINT = "of Notation3, only what is also Turtle can be read";

/** The error as N3.js shapes one: its message ends with the line, which `context` has too. */
function restate(error: ParseError, isN3: boolean): ParseError {
  const hint = isN3 ? [error.hint ?? [], NOTATION3_HINT].flat().join("; ") : error.hint;
  const { code, reason, line, column, offset } = error;
  return Object.assign(new ParseError({ code, reason, hint, line, column, offset }), {
    message: `${reason.charAt(0).toUpperCase()}${reason.slice(1)}${hint ? ` (${hint})` : ""} on line ${line}.`,
    context: { line },
  });
}

export class Reading<Q extends RDF.BaseQuad> {
  /** The namespaces so far, by name. */
  readonly prefixes: Record<string, string> = Object.create(null);
  readonly #reader: Reader<Q>;
  readonly #isNotation3: boolean;
  /** The `version` option, if it must be a known one. */
  readonly #version: string | undefined;
  /** Whether a listener is running, so that what it throws is not taken for a fault of the document. */
  #isTelling = false;

  constructor(options: ParserOptions, { onQuad, onPrefix, onComment, onVersion }: Listeners<Q>) {
    const format = formatOf(options.format);
    this.#isNotation3 = isNotation3(options.format);
    const prefix = options.blankNodePrefix?.replace(/^_:/, "");
    const { baseIRI, parseUnsupportedVersions, maxTripleTermDepth: depth = -1 } = options;
    const limitsDepth = Number.isInteger(depth) && depth >= 0;
    this.#version = parseUnsupportedVersions ? undefined : options.version;
    const loose = baseIRI && isLoose(baseIRI) && parseIri(baseIRI).scheme ? new LooseBase(baseIRI) : undefined;
    const given = options.factory ?? DataFactory;
    const factory = (loose?.wrap(given) ?? given) as QuadFactory<RDF.BaseQuad> as QuadFactory<Q>;
    const base = loose?.escaped ?? baseIRI;
    const implicit = this.#isNotation3 && options.implicitEmptyPrefix && base ? resolveIri("#", base) : undefined;
    if (implicit) this.prefixes[""] = loose?.restore(implicit) ?? implicit;
    this.#reader = openPushReader<Q>(
      {
        statement: (quad) => {
          if (limitsDepth) checkDepth(quad, depth);
          this.#tell(onQuad, quad);
        },
        prefix: (name, iri) => {
          this.prefixes[name] = loose?.restore(iri) ?? iri;
          if (onPrefix) this.#tell((node) => onPrefix(name, node), factory.namedNode(iri));
        },
        version: (version) => {
          if (onVersion) this.#tell(onVersion, version);
          if (parseUnsupportedVersions === false) checkVersion(version);
        },
      },
      {
        format,
        factory,
        baseIRI: base,
        prefixes: implicit ? { "": implicit } : undefined,
        limits: depth > DEFAULT_DEPTH ? { depth: Infinity } : undefined,
        blankPrefix: prefix ?? `b${freshNumber()}_`,
        onComment: onComment ? (text) => this.#tell(onComment, text) : undefined,
      },
      {
        bits: ReadOption.KeepRelative | ReadOption.BareRelative | (format ? 0 : ReadOption.FourthTerms),
        // `blankNodePrefix` is for a document's own labels. `[]` and the like stay unique in the program.
        generatedPrefix: prefix === undefined ? undefined : `n3-${freshNumber()}-`,
        unchecked: "blankPrefix",
      },
    );
  }

  /** Reads a chunk, and returns any fault. What a listener throws is thrown. */
  write(chunk: Chunk): Error | undefined {
    return this.#attempt(() => this.#reader.write(chunk));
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
      if (this.#version) checkVersion(this.#version);
      work();
      return undefined;
    } catch (error) {
      if (this.#isTelling) throw error;
      return error instanceof ParseError ? restate(error, this.#isNotation3) : (error as Error);
    }
  }
}
