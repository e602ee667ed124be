// The options of reading.

import type * as RDF from "@rdfjs/types";
import type { Caret } from "../errors/caret.js";
import type { Fault } from "../errors/fault.js";
import type { ParseError } from "../errors/parse-error.js";
import type { Prefixes } from "../iri/prefixes.js";
import type { SyntaxPlugin } from "../plugin.js";
import type { Instance } from "../runtime/instance.js";
import type { Pattern } from "../stages/pattern.js";
import type { FormatName } from "../syntaxes.js";
import type { Quad } from "../terms/terms.js";
import type { Notice } from "./notices.js";

export const DEFAULT_DEPTH = 10_000;
export const DEFAULT_TOKEN_SIZE = 256 * 1024 * 1024;

/** Bounds on what a document may ask of the reader. Passing one is an error, even with `lax`. */
export interface Limits {
  /** How deep brackets of any kind may nest. The default is 10,000. */
  depth?: number | undefined;
  /** The size of one token, such as a literal or a comment, in bytes. The default is 256 MiB. */
  tokenSize?: number | undefined;
  /** How much of a JSON-LD `@graph` is held, in case a later key such as `@id` changes it. The default is 8 MiB. */
  lookahead?: number | undefined;
}

/** The document of a JSON-LD context, which has the key `@context`: as JSON text, or parsed and never changed after. */
export type ContextDocument = string | object;

/** How far reading has come. */
export interface Progress {
  /** The bytes taken from the source so far, before any decompression. */
  readonly bytes: number;
  /** The size of the source, if it is known. */
  readonly totalBytes: number | undefined;
  /** The statements so far; with `match` or `languages`, those that are kept. */
  readonly statements: number;
}

/** The part of an RDF/JS `DataFactory` that a reader calls. */
export interface QuadFactory<Q extends RDF.BaseQuad>
  extends Pick<RDF.DataFactory, "namedNode" | "blankNode" | "literal" | "defaultGraph" | "variable"> {
  quad(subject: RDF.Term, predicate: RDF.Term, object: RDF.Term, graph?: RDF.Term): Q;
  /** Matched with the last of a factory's overloads, so that `Q` is inferred from the one before, as N3.js needs. */
  quad(subject: RDF.Term, predicate: RDF.Term, object: RDF.Term, graph?: RDF.Term): RDF.BaseQuad;
}

export interface ReadOptions<Q extends RDF.BaseQuad = Quad> {
  /** The syntax to hold the document to. Without one, it is told by the content. */
  format?: FormatName | undefined;
  /** More syntaxes to know, such as `rdfXml` from `ridley/xml`. */
  syntaxes?: readonly SyntaxPlugin[] | undefined;
  /** The absolute IRI against which relative references are resolved, until the document sets its own. */
  baseIRI?: string | undefined;
  /** Prefixes that are bound before the document begins. It may bind them anew. `onPrefix` is not told of these. */
  prefixes?: Prefixes | undefined;
  /** The graph for the statements that the document has in its default graph: a term, or an absolute IRI. */
  graph?: RDF.Quad_Graph | string | undefined;
  /**
   * Keep only the statements that match this pattern, or any of these. The others are checked, but make no object and
   * are not counted. A statement is matched as it would be delivered: in its `graph`, and with its `blankPrefix`.
   */
  match?: Pattern | readonly Pattern[] | undefined;
  /**
   * Drop the statements whose object has a language tag that is not one of these. `"en"` is that tag in any case, and
   * `"en-*"` takes its subtags too. Objects with no tag are kept.
   */
  languages?: readonly string[] | undefined;
  /** Makes the terms and quads, in place of this package's own. */
  factory?: QuadFactory<Q> | undefined;
  /**
   * What to put before each blank node label. By default each document read into quads gets a prefix of its own, so
   * that its nodes differ from all others, and a conversion has none. `""` keeps the labels.
   */
  blankPrefix?: string | undefined;
  /** Repair what has one obvious meaning, skip other bad statements, and go on. */
  lax?: boolean | undefined;
  /** Is told of each repair and skipped statement under `lax`, and of data that a valid document leaves out. */
  onWarning?: ((warning: ParseError) => void) | undefined;
  /** Is told of each prefix that the document binds. */
  onPrefix?: ((name: string, iri: string) => void) | undefined;
  /** Is given the text after each `#`, and where the comment begins. */
  onComment?: ((text: string, caret: Caret) => void) | undefined;
  /** Is called as each piece of input is finished, and at the end. */
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Give each statement the place where its object begins: as an argument to a sink, or else as `quad.caret`. */
  positions?: boolean | undefined;
  /** The encoding of bytes, by any label that `TextDecoder` knows. The default is UTF-8. A byte order mark wins. */
  encoding?: string | undefined;
  /** The documents of JSON-LD's remote contexts, by URL. */
  contexts?: Readonly<Record<string, ContextDocument>> | ReadonlyMap<string, ContextDocument> | undefined;
  /**
   * Loads a remote context that is not in `contexts`. After a redirect, it can give `{ document, documentUrl }`.
   * `parse` and `Reader` cannot wait for it.
   */
  loadContext?: ((url: string) => Promise<ContextDocument> | ContextDocument) | undefined;
  /**
   * A JSON-LD context that applies before the document's own, as plain JSON needs: a context or its document, parsed or
   * as JSON text; or the URL of a remote one.
   */
  expandContext?: ContextDocument | undefined;
  /** Puts JSON-LD's `@direction` into a datatype, as signed credentials do. The default is RDF 1.2's base direction. */
  rdfDirection?: "i18n-datatype" | undefined;
  limits?: Limits | undefined;
  /** Stops the work and cancels the source. Reading then fails with the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** The stage that chooses among the subjects of one document. Its state lies outside the reader's session. */
export interface ChoiceStage {
  /** Takes out of the block the statements that are not chosen, or not yet. */
  run(instance: Instance): void;
  /** In place of `run`: keeps only the chosen subjects, without the blank nodes that they lead to. */
  runAlone(instance: Instance): void;
  /** Whether it has set statements aside that must follow the document's last block. */
  readonly holdsBack: boolean;
  /** Replaces the block with the next of those statements. */
  release(instance: Instance): void;
}

/** The stage that comes last, and ends reading once enough statements have passed. Several documents may share it. */
export interface LimitStage {
  run(instance: Instance): void;
  readonly isReached: boolean;
}

/** What the commands and the other entries can ask of the reader, beside the public options. */
export interface ReadExtras {
  /** Bits of `ReadOption`. */
  readonly bits?: number;
  readonly choice?: ChoiceStage | undefined;
  readonly limit?: LimitStage | undefined;
  /** Generated labels are this and a number, without `blankPrefix`. The document's labels are then never renamed. */
  readonly generatedPrefix?: string | undefined;
  /** An option to accept even if no syntax could write it. Only for reading into terms, which a writer checks again. */
  readonly unchecked?: "graph" | "blankPrefix";
  /** Is told of each fault that reading survives, without the cost of making an error. */
  readonly onFault?: (fault: Fault) => void;
  /** Whether nothing hears of prefixes, so that a source need not report them. */
  readonly ignoresPrefixes?: boolean | undefined;
  /** Whether the prefixes are for a writer, so that a source may report one only when a statement uses it. */
  readonly defersPrefixes?: boolean | undefined;
  /** Is told of each directive, comment and fault, in their order. */
  readonly onNotice?: ((notice: Notice) => void) | undefined;
  /** Asks for the text that lax reading skips. It hears the other notices too, as the text needs their directives. */
  readonly onRejects?: ((notice: Notice) => void) | undefined;
  /** Is given the core after the last notice of a document that has been read to its end. */
  readonly onEnd?: ((instance: Instance) => void) | undefined;
  /** Whether the input begins within a document, so that its start says nothing of what that is. */
  readonly isPart?: boolean | undefined;
  /** The first `Capacity.Head` bytes of the document, where the input may pause or end before them. */
  readonly head?: Uint8Array | undefined;
  /** Gives a fault its place in the whole file, when only a part is read. */
  readonly relocate?: (fault: Fault) => Fault;
  /** Give `onComment` all else that rewriting would lose: XML's processing instructions, or JSON-LD's `@index`. */
  readonly hearsInstructions?: boolean | undefined;
}

/** The options of reading, with what only a stage may add to them. */
export interface StagedOptions extends ReadOptions<RDF.BaseQuad> {
  /** With `positions`: see `ReadOption.LiteralCarets`. */
  placesOnlyLiterals?: boolean;
}
