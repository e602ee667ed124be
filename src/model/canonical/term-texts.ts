// The text of each term in canonical N-Quads, as bytes that can be sorted and joined into lines.
//
// RDFC-1.0 sorts lines by their text, escapes and brackets included, so the text is needed before the order is known.
// Each text ends in a space. That sorts before whatever could go on with a term, so lines sort as their terms do.

import { Kind, Mark } from "../../core/internal.js";
import { allocate, Budget } from "../storage/budget.js";
import type { Dictionary } from "../storage/dictionary.js";
import { Column } from "../storage/quad-table.js";
import { ILL_FORMED, NONE, PADDING, TermTable } from "../storage/term-table.js";

const SPACE = 0x20;
const DELETE = 0x7f;
/** The first byte of U+FFFE and U+FFFF, which are escaped. */
const NONCHARACTER_LEAD = 0xef;
const LONGEST_ESCAPE = 6;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};
/** How many bytes of an IRI are searched for the colon that ends its scheme. */
const USUAL_SCHEME = 8;

/** 1 for each control character, and for those given. */
function stopsOf(characters: string): Uint8Array {
  const stops = new Uint8Array(256).fill(1, 0, SPACE);
  for (const character of characters) stops[character.charCodeAt(0)] = 1;
  return stops;
}

const IRI_STOPS = /* @__PURE__ */ stopsOf(' <>"{}|^`\\');
const STRING_STOPS = /* @__PURE__ */ stopsOf(
  /* @__PURE__ */ String.fromCharCode(0x22, 0x5c, DELETE, NONCHARACTER_LEAD),
);

function numericEscape(code: number): string {
  return `\\u${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

export class TermTexts {
  /** The texts. That of the default graph is `NONE`, which is empty. */
  readonly table: TermTable = new TermTable(new Budget(Infinity));
  /** Grows whenever a text is made for a term that a writer might refuse. */
  doubts = 0;
  readonly #terms: Dictionary;
  /** For each term, its text if that has been made. */
  #known: Int32Array;
  /** The text of each datatype and tag. */
  readonly #suffixes = new Map<number, Uint8Array>();
  #bytes: Uint8Array = new Uint8Array(1024);
  #view: DataView = new DataView(this.#bytes.buffer);
  #length = 0;

  constructor(terms: Dictionary) {
    this.#terms = terms;
    this.#known = allocate(Int32Array, terms.size);
  }

  /** The number of a term's text. */
  of(id: number): number {
    if (id >= this.#known.length) {
      const known = allocate(Int32Array, 2 * id);
      known.set(this.#known);
      this.#known = known;
    }
    return (this.#known[id] as number) || (id === NONE ? NONE : this.#make(id));
  }

  #make(id: number): number {
    this.#length = 0;
    this.#putTerm(id);
    const text = this.table.intern(Kind.Literal, NONE, this.#view, 0, this.#length, true);
    this.#known[id] = text;
    return text;
  }

  #putTerm(id: number): void {
    const terms = this.#terms;
    const type = terms.type(id);
    if (type & ILL_FORMED) this.doubts++;
    const kind: Kind = type & Kind.Mask;
    if (kind === Kind.Iri) this.#putIri(id);
    else if (kind === Kind.Literal) this.#putLiteral(id);
    else if (kind === Kind.Triple) this.#putTriple(id);
    else this.#putName(id, kind === Kind.Blank ? "_:" : "?");
    this.#put(" ");
  }

  #putName(id: number, lead: string): void {
    const terms = this.#terms;
    if (terms.kind(id) !== Kind.Blank) this.doubts++;
    this.#put(lead);
    this.#reserve(terms.length(id));
    terms.copyText(id, this.#view, this.#length);
    this.#length += terms.length(id);
  }

  #putIri(id: number): void {
    this.#put("<");
    const start = this.#length;
    this.#putEscaped(id, IRI_STOPS);
    this.#put(">");
    let end = start;
    const bytes = this.#bytes;
    while (end < start + USUAL_SCHEME && (bytes[end] as number) >= 0x61 && (bytes[end] as number) <= 0x7a) end++;
    if (end === start || bytes[end] !== 0x3a) this.doubts++;
  }

  #putLiteral(id: number): void {
    this.#put('"');
    this.#putEscaped(id, STRING_STOPS);
    this.#put('"');
    const suffix = this.#terms.suffix(id);
    if (suffix === NONE) return;
    const known = this.#suffixes.get(suffix);
    if (known) {
      this.#reserve(known.length);
      this.#bytes.set(known, this.#length);
      this.#length += known.length;
    } else {
      const start = this.#length;
      this.#putSuffix(suffix);
      this.#suffixes.set(suffix, this.#bytes.slice(start, this.#length));
    }
  }

  #putSuffix(id: number): void {
    const type = this.#terms.type(id);
    this.doubts++;
    if (this.#terms.kind(id) === Kind.Iri) {
      this.#put("^^");
      this.#putIri(id);
    } else {
      this.#putName(id, "@");
      this.#put(type & Mark.LeftToRight ? "--ltr" : type & Mark.RightToLeft ? "--rtl" : "");
    }
  }

  /** A loop, as objects may nest deeper than the call stack does. */
  #putTriple(id: number): void {
    const terms = this.#terms;
    const graphs: number[] = [];
    let inner = id;
    this.doubts++;
    for (; terms.kind(inner) === Kind.Triple; inner = terms.part(inner, Column.Object)) {
      this.#put("<<( ");
      this.#putTerm(terms.part(inner, Column.Subject));
      this.#putTerm(terms.part(inner, Column.Predicate));
      graphs.push(terms.part(inner, Column.Graph));
    }
    this.#putTerm(inner);
    for (const graph of graphs.reverse()) {
      if (graph !== NONE) this.#putTerm(graph);
      this.#put(")>> ");
    }
    this.#length--;
  }

  #putEscaped(id: number, stops: Uint8Array): void {
    const terms = this.#terms;
    const page = terms.page(id);
    const end = terms.start(id) + terms.length(id);
    this.#reserve(terms.length(id));
    for (let at = this.#putPlain(page, terms.start(id), end, stops); at < end; ) {
      this.#reserve(end - at + LONGEST_ESCAPE);
      at = this.#putPlain(page, this.#putStop(page, at, stops), end, stops);
    }
  }

  /** Copies bytes up to the first stop, and returns where that is. */
  #putPlain(page: DataView, start: number, end: number, stops: Uint8Array): number {
    const bytes = this.#bytes;
    let target = this.#length;
    let at = start;
    for (; at < end; at++) {
      const byte = page.getUint8(at);
      if (stops[byte] !== 0) break;
      bytes[target++] = byte;
    }
    this.#length = target;
    return at;
  }

  /** Writes the character at `at`, and returns where to go on. */
  #putStop(page: DataView, at: number, stops: Uint8Array): number {
    const byte = page.getUint8(at);
    if (stops === IRI_STOPS) {
      this.doubts++;
      this.#put(numericEscape(byte));
    } else if (byte !== NONCHARACTER_LEAD) {
      this.#put(SHORT_ESCAPES[String.fromCharCode(byte)] ?? numericEscape(byte));
    } else if ((page.getUint16(at + 1) | 1) === 0xbfbf) {
      this.#put(numericEscape(0xfffe | page.getUint8(at + 2)));
      return at + 3;
    } else {
      this.#bytes[this.#length++] = byte;
    }
    return at + 1;
  }

  #put(ascii: string): void {
    this.#reserve(ascii.length);
    for (let at = 0; at < ascii.length; at++) this.#bytes[this.#length++] = ascii.charCodeAt(at);
  }

  #reserve(count: number): void {
    const needed = this.#length + count + PADDING;
    if (needed <= this.#bytes.length) return;
    const bytes = allocate(Uint8Array, Math.max(needed, 2 * this.#bytes.length));
    bytes.set(this.#bytes);
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer);
  }
}
