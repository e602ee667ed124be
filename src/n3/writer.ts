// N3.js's `Writer`: quads, to a string or to an output stream.

import type * as RDF from "@rdfjs/types";
import { prefixEntries } from "../core/internal/terms.js";
import { Continuation } from "./continuation.js";
import { termToId } from "./ids.js";
import { LinePrinter } from "./lines.js";
import { type BlankTriple, Nest } from "./nesting.js";
import { checkOptions, type Prefixes, Printing, type WriterOptions } from "./printing.js";
import { SimpleTerms } from "./simple-terms.js";
import { type BlankNode, Quad } from "./terms.js";

/** Is given an error, or null and the document. The types are those that N3.js declares. */
// biome-ignore lint/suspicious/noExplicitAny: the result is a string only if there is no output stream.
export type ErrorCallback = (error: Error, result: any) => void;

type Done = (error?: Error | null) => void;

/** The part of a writable stream that a writer calls. */
interface Output {
  write(text: string, encoding: "utf8", done?: Done): unknown;
  end?(done?: Done): unknown;
}

function isOutput(value: unknown): value is Output {
  return typeof (value as Output | undefined)?.write === "function";
}

/**
 * Writes one document. Data that would not read back the same gives a `WriteError`, which goes to the call's callback
 * or else is thrown. With no output stream, quads are written in blocks, so it may come from a later call.
 *
 * @example
 * const writer = new Writer({ prefixes: { ex: "http://example.org/" } });
 * writer.addQuads(quads);
 * writer.end((error, text) => console.log(error ?? text));
 */
export class Writer<Q extends RDF.BaseQuad = RDF.Quad> {
  /** For a subclass: whether the syntax is N-Triples or N-Quads. */
  protected readonly _lineMode: boolean;
  readonly #output: Output | undefined;
  readonly #options: WriterOptions;
  /** These two are opened on first use, as many a writer needs only one. */
  #printing: Printing | undefined;
  #lines: LinePrinter | undefined;
  #terms: SimpleTerms | undefined;
  /** There is one while the core's last work was to write a quad at once. */
  #continuation: Continuation | undefined;
  #text = "";
  #isEnded = false;
  /** What went wrong in ending the document. */
  #failure: Error | undefined;
  #isBatching = false;
  /** Once a prefix has been bound anew, only the core knows which names it still uses. */
  #isRebound = false;

  constructor(options?: WriterOptions | null);
  constructor(output: Output | null | undefined, options?: WriterOptions);
  constructor(first?: Output | WriterOptions | null, second?: WriterOptions) {
    const options = isOutput(first) ? second : (first ?? second);
    this.#output = isOutput(first) ? first : undefined;
    this.#options = { ...options, prefixes: { ...options?.prefixes } };
    this._lineMode = checkOptions(this.#options);
    // An output stream gets the directives at once.
    if (this.#output) this.#run(() => {});
  }

  /** Writes a quad, given whole or as its terms. */
  addQuad(quad: Q | RDF.Quad, done?: Done): void;
  addQuad(subject: Q["subject"], predicate: Q["predicate"], object: Q["object"], done?: Done): void;
  addQuad(subject: Q["subject"], predicate: Q["predicate"], object: Q["object"], graph?: Q["graph"], done?: Done): void;
  addQuad(first: RDF.Term, second?: RDF.Term | Done, object?: RDF.Term, fourth?: RDF.Term | Done, last?: Done): void {
    if (object === undefined) this.#add(first as RDF.BaseQuad, second);
    else if (typeof fourth === "function") this.#add(new Quad(first, second as RDF.Term, object), fourth);
    else this.#add(new Quad(first, second as RDF.Term, object, fourth), last);
  }

  /** Writes quads in the order given. */
  addQuads(quads: Iterable<Q | RDF.Quad>): void {
    this.#isBatching = true;
    try {
      // A subclass that overrides `addQuad` expects to see each one.
      for (const quad of quads) this.addQuad(quad);
    } finally {
      this.#isBatching = false;
    }
    this.#run(() => {});
  }

  /** Declares a prefix, and uses it from here on. */
  addPrefix(name: string, iri: RDF.NamedNode | string, done?: Done): void {
    this.addPrefixes({ [name]: iri }, done);
  }

  /** Declares prefixes, and uses them from here on. */
  addPrefixes(prefixes: Prefixes<RDF.NamedNode | string>, done?: Done): void {
    this.#run((printing) => {
      printing.addPrefixes(prefixes);
      const known = this.#options.prefixes ?? {};
      const isChanged = ([name, iri]: readonly [string, string]): boolean =>
        Object.hasOwn(known, name) && termToId(known[name]) !== iri;
      this.#isRebound ||= !this._lineMode && [...prefixEntries(prefixes ?? [])].some(isChanged);
      this.#options.prefixes = { ...this.#options.prefixes, ...prefixes };
      this.#lines = this.#terms = undefined;
    }, done);
  }

  /** A subject or an object that is written as `[ … ]`, with these properties. */
  blank(properties?: BlankTriple<Q> | readonly BlankTriple<Q>[]): BlankNode;
  blank(predicate: Q["predicate"], object: Q["object"]): BlankNode;
  blank(first?: RDF.Term | BlankTriple<Q> | readonly BlankTriple<Q>[], object?: RDF.Term): BlankNode | Nest {
    const properties = object ? [{ predicate: first as RDF.Term, object }] : [first ?? []].flat();
    return new Nest("[ … ]", properties as BlankTriple<Q>[], []);
  }

  /** A subject or an object that is written as `( … )`, with these items. */
  list(items?: readonly Q["object"][]): BlankNode;
  list(items?: readonly Q["object"][]): BlankNode | Nest {
    return new Nest("( … )", [], [...(items ?? [])]);
  }

  /** One statement as a line, with this writer's prefixes and base. Nothing is added to the document. */
  quadToString(subject: Q["subject"], predicate: Q["predicate"], object: Q["object"], graph?: Q["graph"]): string {
    const quad = new Quad(subject, predicate, object, graph);
    if (this.#options.lists) return this.#toLines([quad]);
    const terms = this.#simpleTerms();
    return ((terms.hasSimplePrefixes || this.#lines) && terms.line(quad)) || this.#toLines([quad]);
  }

  /** A line for each quad, as `quadToString` gives. */
  quadsToString(quads: Iterable<Q | RDF.Quad>): string {
    return this.#toLines(quads);
  }

  /** Ends the document, and the output stream unless `end` is false. With no stream, `done` is given the text, at each call. */
  end(done?: ErrorCallback): void {
    const report = done as ((error?: Error | null, text?: string) => void) | undefined;
    if (!this.#isEnded) this.#failure = this.#attempt(({ writer }) => writer.finish());
    this.#isEnded = true;
    this.#pass("");
    const error = this.#failure;
    const output = this.#output;
    const { end = true } = this.#options;
    if (output?.end && end) output.end(report && ((failure) => report(error ?? failure)));
    else if (error || output) report?.(error);
    else report?.(null, this.#text);
    if (error && !report) throw error;
  }

  /** For a subclass: ends the open statement and graph block. */
  protected _endStatement(): void {
    this.#run(({ statements }) => statements.settle());
  }

  /** For a subclass: adds text to the output, unchecked. */
  protected _write(text: string, done?: Done): void {
    this.#run(({ writer }) => writer.flush());
    this.#pass(text, done);
  }

  /** `done` may be an index, as `forEach` gives one. */
  #add(quad: RDF.BaseQuad, given: unknown): void {
    const done = typeof given === "function" ? (given as Done) : undefined;
    const isAtOnce = this.#isAtOnce(done);
    const text = isAtOnce && quad ? this.#continuation?.print(quad) : undefined;
    if (text) {
      this.#pass(text, done);
      return;
    }
    this.#run(({ statements, writer }) => {
      statements.add(quad);
      const mayNest = this.#options.lists || quad.subject instanceof Nest || quad.object instanceof Nest;
      if (!isAtOnce || this.#isRebound || !quad.graph || mayNest) return;
      writer.flush();
      this.#continuation = new Continuation(this.#simpleTerms(), this._lineMode, quad);
    }, done);
  }

  #simpleTerms(): SimpleTerms {
    this.#terms ??= new SimpleTerms(this.#options, this._lineMode);
    return this.#terms;
  }

  /** A stream or a callback gets the outcome of a call at once, and otherwise it waits for a full block. */
  #isAtOnce(done: Done | undefined): boolean {
    return Boolean(done || (this.#output && !this.#isBatching));
  }

  #toLines(quads: Iterable<RDF.BaseQuad>): string {
    const lines = this.#lines ?? new LinePrinter(this.#options, this._lineMode);
    // It is kept only if it does not fail.
    this.#lines = undefined;
    const text = lines.print(quads);
    this.#lines = lines;
    return text;
  }

  /** Calls the writer, and passes on its output and any error. */
  #run(work: (printing: Printing) => void, done?: Done): void {
    const error = this.#attempt(work, this.#isAtOnce(done));
    this.#pass("", error ? undefined : done);
    if (error && !done) throw error;
    if (error) done?.(error);
  }

  #attempt(work: (printing: Printing) => void, flushes: boolean = false): Error | undefined {
    if (this.#isEnded) return new Error("Cannot write because the writer has been closed.");
    try {
      this.#printing ??= new Printing(this.#options);
      const untold = this.#continuation?.untold;
      this.#continuation = undefined;
      if (untold?.length) this.#printing.catchUp(untold);
      work(this.#printing);
      if (flushes) this.#printing.writer.flush();
      return undefined;
    } catch (error) {
      return error as Error;
    }
  }

  /** Passes on what has been printed, and then `more`. */
  #pass(more: string, done?: Done): void {
    const text = (this.#printing?.take() ?? "") + more;
    if (this.#output && text) {
      this.#output.write(text, "utf8", done);
      return;
    }
    this.#text += text;
    done?.();
  }
}
