// Parses a list of subjects, as `--subjects` takes it, from chunks of UTF-8.
//
// The first term of each line counts, and the rest of the line is passed over, so N-Triples is such a list. The term is
// an `<iri>`, a bare IRI, a prefixed name or a `_:label`. A line may also be blank, or a comment.
//
// Terms of the usual forms go to the sink as bytes, with no string made. The pattern language reads all others.

import type * as RDF from "@rdfjs/types";
import { factory } from "ridley";
import { quote, visible } from "../core/internal/errors.js";
import { newDecoder, utf8Encoder } from "../core/internal/runtime.js";
import { isScheme, PatternError, PREFIXED_NAME, readTerm } from "./pattern.js";

/** Takes the subjects in UTF-8, repeats included. The bytes last only for the call. */
export interface SubjectSink {
  iri(bytes: Uint8Array, start: number, end: number): void;
  /** The label, without `_:`. */
  blank(bytes: Uint8Array, start: number, end: number): void;
  /** The local part of a prefixed name. Its prefix is left open, as the data may bind it. */
  name(prefix: string, bytes: Uint8Array, start: number, end: number, line: number): void;
  /** A fast path: takes some of the whole lines with an `<iri>` that the bytes begin with. Returns how much it took. */
  usualLines?(bytes: Uint8Array): [size: number, lines: number];
}

export interface SubjectListOptions {
  /** Without it, a line with a relative IRI is bad. */
  readonly baseIRI?: string | undefined;
}

/** A line of a list does not begin with a subject. The message starts with `name:line:`. */
export class SubjectListError extends Error {}

/** What a byte may be, as bits. */
enum Class {
  LineEnd = 1,
  Space = 2,
  /** Stands for itself in an IRI. */
  Iri = 4,
  Letter = 8,
  Scheme = 16,
  /** May be anywhere in a label or a local name. */
  Name = 32,
  /** May be inside one. */
  Inner = 64,
  NonAscii = 128,
}

const MEMBERS: readonly (readonly [Class, RegExp])[] = [
  [Class.LineEnd, /[\r\n]/],
  [Class.Space, /[ \t]/],
  [Class.Iri, /[^\0- <>"{}|^`\\\x7f]/],
  [Class.Letter, /[A-Za-z]/],
  [Class.Scheme, /[A-Za-z\d+.-]/],
  [Class.Name, /\w/],
  [Class.Inner, /[\w.-]/],
  [Class.NonAscii, /[\x80-\xff]/],
];
const CLASSES = Uint8Array.from({ length: 256 }, (_, byte) =>
  MEMBERS.reduce((bits, [bit, members]) => (members.test(String.fromCharCode(byte)) ? bits | bit : bits), 0),
);

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const HASH = 0x23;
const SLASH = 0x2f;
const COLON = 0x3a;
const LESS = 0x3c;
const GREATER = 0x3e;
const UNDERSCORE = 0x5f;
/** A file that is no list may have no white space at all. */
const LONGEST_TERM = 1 << 20;
/** How much the fast path is offered at a time, and the least that is worth offering. */
const RUN_SIZE = 8 << 10;
const SHORTEST_RUN = 1 << 10;
const FORMS = "<iri>, a bare IRI, a prefixed name or _:label";

const classAt = (bytes: Uint8Array, index: number): number => CLASSES[bytes[index] as number] as number;

/** Where the run of bytes of a class ends. */
function skip(bytes: Uint8Array, start: number, end: number, wanted: Class): number {
  let index = start;
  while (index < end && classAt(bytes, index) & wanted) index++;
  return index;
}

/** Whether the bytes are a label or a local name of the plainest kind. */
function isPlainName(bytes: Uint8Array, start: number, end: number): boolean {
  const hasPlainEnds = start < end && (classAt(bytes, start) & classAt(bytes, end - 1) & Class.Name) !== 0;
  return hasPlainEnds && skip(bytes, start, end, Class.Inner) === end;
}

/** `push` the chunks, which may end anywhere, and then call `end`. Both throw a `SubjectListError` at a bad line. */
export class SubjectListParser {
  readonly #name: string;
  readonly #options: SubjectListOptions;
  readonly #sink: SubjectSink;
  readonly #decoder = newDecoder("utf-8", { fatal: true, ignoreBOM: true });
  #lastPrefix = "";
  #line = 1;
  #isPastTerm = false;
  #endedWithReturn = false;
  /** The start of a term that the last chunk ended in. */
  #held: Uint8Array | undefined;

  /** `name` is what messages call the list. The chunks have no byte order mark. */
  constructor(name: string, options: SubjectListOptions, sink: SubjectSink) {
    this.#name = name;
    this.#options = options;
    this.#sink = sink;
  }

  push(chunk: Uint8Array): void {
    const bytes = this.#afterHeld(chunk);
    const end = bytes.length;
    if (end === 0) return;
    let index = this.#endedWithReturn && bytes[0] === LINE_FEED ? 1 : 0;
    this.#endedWithReturn = bytes[end - 1] === RETURN;
    let nextOffer = 0;
    while (index < end) {
      if (!this.#isPastTerm && index >= nextOffer && end - index >= SHORTEST_RUN) {
        const [size, lines] = this.#sink.usualLines?.(bytes.subarray(index, index + RUN_SIZE)) ?? [0, 0];
        // Each offer costs a copy, so where lines are not usual, the next one waits.
        if (size < SHORTEST_RUN) nextOffer = index + RUN_SIZE;
        index += size;
        this.#line += lines;
        continue;
      }
      if (!this.#isPastTerm) {
        index = skip(bytes, index, end, Class.Space);
        if (index === end) return;
        if (bytes[index] !== HASH && !(classAt(bytes, index) & Class.LineEnd)) index = this.#term(bytes, index);
        if (this.#held) return;
        this.#isPastTerm = true;
      }
      while (index < end && bytes[index] !== LINE_FEED && bytes[index] !== RETURN) index++;
      if (index === end) return;
      index += bytes[index] === RETURN && bytes[index + 1] === LINE_FEED ? 2 : 1;
      this.#line++;
      this.#isPastTerm = false;
    }
  }

  end(): void {
    this.push(Uint8Array.of(LINE_FEED));
  }

  /** The chunk after any bytes that were held. It is never a `Buffer`, so that the loops see one kind of array. */
  #afterHeld(chunk: Uint8Array): Uint8Array {
    const held = this.#held;
    if (!held) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    this.#held = undefined;
    const bytes = new Uint8Array(held.length + chunk.length);
    bytes.set(held);
    bytes.set(chunk, held.length);
    return bytes;
  }

  /** Reads the term at `start` and returns its end, or holds it if the chunk ends first. */
  #term(bytes: Uint8Array, start: number): number {
    const { length } = bytes;
    const first = bytes[start];
    let seen = 0;
    let end = first === LESS ? start + 1 : start;
    for (; end < length; end++) {
      const bits = classAt(bytes, end);
      if (!(bits & Class.Iri)) break;
      seen |= bits;
    }
    const plainEnd = end;
    // N-Triples needs no space after `<iri>`, or between a label and the next `<`.
    const stop = first === LESS ? GREATER : first === UNDERSCORE ? LESS : LINE_FEED;
    while (end < length && bytes[end] !== stop && !(classAt(bytes, end) & (Class.Space | Class.LineEnd))) end++;
    if (end - start > LONGEST_TERM) this.#fail(`expected ${FORMS}, found a word of over ${LONGEST_TERM} bytes`);
    if (end === length) {
      this.#held = bytes.slice(start);
      return end;
    }
    const isClosed = first === LESS && bytes[end] === GREATER;
    const termEnd = isClosed ? end + 1 : end;
    if (seen & Class.NonAscii) this.#text(bytes, start, termEnd);
    const isPlain = plainEnd === end && (first !== LESS || isClosed);
    if (!isPlain || !this.#plainTerm(bytes, start, end)) this.#otherTerm(this.#text(bytes, start, termEnd));
    return termEnd;
  }

  /** Takes a term with no escape, if it has one of the usual forms. `end` is before any closing bracket. */
  #plainTerm(bytes: Uint8Array, start: number, end: number): boolean {
    if (bytes[start] === UNDERSCORE) {
      const isLabel = bytes[start + 1] === COLON && isPlainName(bytes, start + 2, end);
      if (isLabel) this.#sink.blank(bytes, start + 2, end);
      return isLabel;
    }
    const from = bytes[start] === LESS ? start + 1 : start;
    const colon = skip(bytes, from, end, Class.Scheme);
    if (!(classAt(bytes, from) & Class.Letter) || bytes[colon] !== COLON) return false;
    if (from === start && (bytes[colon + 1] !== SLASH || bytes[colon + 2] !== SLASH)) {
      const prefix = this.#prefixAt(bytes, start, colon);
      if (prefix === undefined) return false;
      const isName = isPlainName(bytes, colon + 1, end);
      if (isName) this.#sink.name(prefix, bytes, colon + 1, end, this.#line);
      if (isName || !isScheme(prefix)) return isName;
    }
    this.#sink.iri(bytes, from, end);
    return true;
  }

  /** The prefix with this ASCII name, unless the name is an unusual one. */
  #prefixAt(bytes: Uint8Array, start: number, end: number): string | undefined {
    const last = this.#lastPrefix;
    if (last.length === end - start) {
      let index = start;
      while (index < end && bytes[index] === last.charCodeAt(index - start)) index++;
      if (index === end) return last;
    }
    if (!isPlainName(bytes, start, end)) return undefined;
    this.#lastPrefix = this.#text(bytes, start, end);
    return this.#lastPrefix;
  }

  #otherTerm(word: string): void {
    // This is the one directive that N-Triples has.
    if (word === "VERSION") return;
    const refuse = (): never => this.#fail(`expected ${FORMS}, found ${quote(word)}`);
    if (!/^<(?!<)|^[^"'<]*:/.test(word)) refuse();
    let open: string | undefined;
    const expand = (prefix: string, local: string): RDF.NamedNode => {
      open = prefix;
      return factory.namedNode(local);
    };
    const isPrefixed = (): boolean => PREFIXED_NAME.test(word);
    let term: RDF.Term;
    try {
      term = readTerm(word, { baseIRI: this.#options.baseIRI, expand, isPrefixed });
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      this.#fail(visible(error.message));
    }
    const bytes = utf8Encoder.encode(term.value);
    if (term.termType === "BlankNode") this.#sink.blank(bytes, 0, bytes.length);
    else if (term.termType !== "NamedNode") refuse();
    else if (open === undefined) this.#sink.iri(bytes, 0, bytes.length);
    else this.#sink.name(open, bytes, 0, bytes.length, this.#line);
  }

  #text(bytes: Uint8Array, start: number, end: number): string {
    try {
      return this.#decoder.decode(bytes.subarray(start, end));
    } catch {
      return this.#fail("the line is not UTF-8");
    }
  }

  #fail(reason: string): never {
    throw new SubjectListError(`${visible(this.#name)}:${this.#line}: ${reason}`);
  }
}
