// Turns RDF/JS terms into the numbers of a term table, and back.

import type * as RDF from "@rdfjs/types";
import type { Quad, Term } from "ridley";
import { Kind, Mark } from "../../core/internal/records.js";
import {
  type BufferClass,
  nativeBuffer,
  type Slicer,
  UNIT_SIZE,
  utf8Decoder,
  utf8Encoder,
} from "../../core/internal/runtime.js";
import { DEFAULT_GRAPH, XSD_STRING } from "../../core/internal/terms.js";
import type { Budget } from "./budget.js";
import { PLAIN_TERMS, type TermMaker } from "./term-maker.js";
import { ILL_FORMED, NONE, PADDING, TermTable } from "./term-table.js";

/** How many of the terms made last are kept. A power of two. */
const MOST_CACHED = 1 << 13;
const LONGEST_CACHED = 256;
const SCRATCH_SIZE = 16 * 1024;
/** Up to this length, a loop copies a text sooner than the host encodes it. */
const SHORT_TEXT = 48;
const PARTS_SIZE = 16;
const LONE_SURROGATE = /(\p{Cs})/u;

/** Where there are Node's buffers, they make a short string in well under half the time of a `TextDecoder`. */
const HOST_BUFFER = /* @__PURE__ */ nativeBuffer();

type Utf8Slicer = Slicer & { toString(encoding: "utf8", start: number, end: number): string };

const SCRATCH = /* @__PURE__ */ new Uint8Array(SCRATCH_SIZE + PADDING);
const SCRATCH_VIEW = /* @__PURE__ */ new DataView(SCRATCH.buffer);

/** Copies a text to `SCRATCH`, and returns whether that is its UTF-8. */
function copyAscii(text: string): boolean {
  let bits = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    SCRATCH[at] = unit;
    bits |= unit;
  }
  return bits < 0x80;
}

/** UTF-8, but with three bytes for a lone surrogate, so that no two texts become one. Returns the length. */
function encodeIllFormed(text: string, target: Uint8Array): number {
  let length = 0;
  for (const [index, part] of text.split(LONE_SURROGATE).entries()) {
    const unit = part.charCodeAt(0);
    if (index % 2 === 1) target.set([0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)], length);
    length += index % 2 === 1 ? UNIT_SIZE : utf8Encoder.encodeInto(part, target.subarray(length)).written;
  }
  return length;
}

function decodeIllFormed(bytes: Uint8Array): string {
  let text = "";
  let start = 0;
  for (let at = bytes.indexOf(0xed); at >= 0; at = bytes.indexOf(0xed, start)) {
    const unit = 0xd000 | (((bytes[at + 1] as number) & 0x3f) << 6) | ((bytes[at + 2] as number) & 0x3f);
    text += utf8Decoder.decode(bytes.subarray(start, at)) + String.fromCharCode(unit);
    start = at + UNIT_SIZE;
  }
  return text + utf8Decoder.decode(bytes.subarray(start));
}

function tagType(direction: RDF.Literal["direction"]): number {
  return Kind.Language | (direction === "ltr" ? Mark.LeftToRight : direction === "rtl" ? Mark.RightToLeft : 0);
}

export class Dictionary extends TermTable {
  /** The number of `xsd:string`, which no literal has for its suffix. */
  readonly stringType: number = this.internText(Kind.Iri, NONE, XSD_STRING.value, true);
  /** A direct-mapped cache of terms and language tags, by number. */
  #cached: (Term | string | undefined)[] = [];
  #cachedIds = new Int32Array(0);
  readonly #lowerCase = new Map<number, number>();
  /** The pages, for a host that has buffers. */
  readonly #buffers: (Slicer | undefined)[] = [];
  readonly #maker: TermMaker;

  constructor(budget: Budget, maker: TermMaker = PLAIN_TERMS) {
    super(budget);
    this.#maker = maker;
  }

  /** The number of an IRI, or `MISSING`. */
  iri(iri: string): number {
    return this.internText(Kind.Iri, NONE, iri, false);
  }

  /** The number of a term. One that is new is added if `adds`, and is otherwise `MISSING`. */
  id(term: RDF.Term, adds = false): number {
    switch (term?.termType) {
      case "NamedNode":
        return this.internText(Kind.Iri, NONE, term.value, adds);
      case "BlankNode":
        return this.internText(Kind.Blank, NONE, term.value, adds);
      case "Literal":
        return this.internText(Kind.Literal, this.#suffixOf(term, adds), term.value, adds);
      case "DefaultGraph":
        return NONE;
      case "Variable":
        return this.internText(Kind.Variable, NONE, term.value, adds);
      case "Quad":
        return this.#tripleId(term, adds);
      default:
        throw new TypeError(`Expected an RDF/JS term, not ${term === null ? "null" : `this ${typeof term}`}`);
    }
  }

  /** The number of a literal's tag as it is spelled, if that has capitals; for any other term, `NONE`. */
  spellingOf(term: RDF.Term): number {
    if (term.termType !== "Literal" || !term.language || term.language === term.language.toLowerCase()) return NONE;
    return this.internText(tagType(term.direction), NONE, term.language, true);
  }

  /** The number of a tag in lower case. */
  lowerCase(tag: number): number {
    let lower = this.#lowerCase.get(tag);
    if (lower === undefined) {
      lower = this.internText(this.type(tag), NONE, this.text(tag).toLowerCase(), true);
      this.#lowerCase.set(tag, lower);
    }
    return lower;
  }

  internText(type: number, suffix: number, text: string, adds: boolean): number {
    if (typeof text !== "string") throw new TypeError("The value of a term must be a string");
    if (text.length <= SHORT_TEXT && copyAscii(text))
      return this.intern(type, suffix, SCRATCH_VIEW, 0, text.length, adds);
    const size = UNIT_SIZE * text.length;
    const bytes = size <= SCRATCH_SIZE ? SCRATCH : new Uint8Array(size + PADDING);
    const view = bytes === SCRATCH ? SCRATCH_VIEW : new DataView(bytes.buffer);
    const { written } = utf8Encoder.encodeInto(text, bytes);
    if (written === text.length || text.isWellFormed()) return this.intern(type, suffix, view, 0, written, adds);
    return this.intern(type | ILL_FORMED, suffix, view, 0, encodeIllFormed(text, bytes), adds);
  }

  internTriple(subject: number, predicate: number, object: number, graph: number, adds: boolean): number {
    SCRATCH_VIEW.setInt32(0, subject, true);
    SCRATCH_VIEW.setInt32(4, predicate, true);
    SCRATCH_VIEW.setInt32(8, object, true);
    SCRATCH_VIEW.setInt32(12, graph, true);
    return this.intern(Kind.Triple, NONE, SCRATCH_VIEW, 0, PARTS_SIZE, adds);
  }

  /** Adds a term of another dictionary, and returns its number here. */
  translate(other: Dictionary, id: number): number {
    if (id === NONE || other === this) return id;
    if (other.kind(id) === Kind.Triple) return this.id(other.term(id), true);
    const suffix = this.translate(other, other.suffix(id));
    return this.intern(other.type(id), suffix, other.page(id), other.start(id), other.length(id), true);
  }

  /** The IRI, label, lexical form or tag. */
  text(id: number): string {
    const start = this.start(id);
    if (HOST_BUFFER && !(this.type(id) & ILL_FORMED)) {
      const buffer = this.#buffer(id, HOST_BUFFER);
      const end = start + this.length(id);
      return this.isAscii(id) ? buffer.latin1Slice(start, end) : (buffer as Utf8Slicer).toString("utf8", start, end);
    }
    const bytes = new Uint8Array(this.page(id).buffer, start, this.length(id));
    return this.type(id) & ILL_FORMED ? decodeIllFormed(bytes) : utf8Decoder.decode(bytes);
  }

  term(id: number): Term {
    return id === NONE ? this.#maker.defaultGraph : (this.#recall(id) as Term);
  }

  /** The statement whose four terms are in `cells` from `at`. */
  quad(cells: Int32Array, at: number): Quad {
    return this.#maker.quad(
      this.term(cells[at] as number) as RDF.Quad_Subject,
      this.term(cells[at + 1] as number) as RDF.Quad_Predicate,
      this.term(cells[at + 2] as number) as RDF.Quad_Object,
      this.term(cells[at + 3] as number) as RDF.Quad_Graph,
    );
  }

  #buffer(id: number, buffers: BufferClass): Slicer {
    const index = this.pageIndex(id);
    while (this.#buffers.length <= index) this.#buffers.push(undefined);
    this.#buffers[index] ??= buffers.from(this.page(id).buffer);
    return this.#buffers[index];
  }

  #recall(id: number): Term | string {
    const slot = id & (this.#cachedIds.length - 1);
    if (this.#cachedIds[slot] === id) return this.#cached[slot] as Term | string;
    const term = this.#make(id);
    if (this.length(id) <= LONGEST_CACHED) this.#remember(id, term);
    return term;
  }

  #remember(id: number, term: Term | string): void {
    if (id >= this.#cachedIds.length && this.#cachedIds.length < MOST_CACHED) {
      const length = Math.min(MOST_CACHED, 2 << (32 - Math.clz32(this.size)));
      this.#cachedIds = new Int32Array(length);
      this.#cached = new Array(length).fill(undefined);
    }
    const slot = id & (this.#cachedIds.length - 1);
    this.#cachedIds[slot] = id;
    this.#cached[slot] = term;
  }

  #make(id: number): Term | string {
    const kind = this.kind(id);
    if (kind === Kind.Triple) return this.#makeTriple(id);
    const text = this.text(id);
    if (kind === Kind.Iri) return this.#maker.namedNode(text);
    if (kind === Kind.Blank) return this.#maker.blankNode(text);
    if (kind === Kind.Variable) return this.#maker.variable(text);
    if (kind === Kind.Language) return text;
    const suffix = this.suffix(id);
    if (suffix === NONE) return this.#maker.typed(text, undefined);
    const tag = this.#recall(suffix);
    if (typeof tag !== "string") return this.#maker.typed(text, tag as RDF.NamedNode);
    const type = this.type(suffix);
    const direction = type & Mark.LeftToRight ? "ltr" : type & Mark.RightToLeft ? "rtl" : "";
    return this.#maker.tagged(text, tag, direction);
  }

  /** A loop, as triple terms may nest deeper than the call stack does. */
  #makeTriple(id: number): Term {
    const levels: number[] = [];
    let inner = id;
    for (; this.kind(inner) === Kind.Triple; inner = this.part(inner, 2)) levels.push(inner);
    const part = (level: number, position: number): never => this.term(this.part(level, position)) as never;
    return levels.reduceRight(
      (object: Term, level) =>
        this.#maker.quad(part(level, 0), part(level, 1), object as RDF.Quad_Object, part(level, 3)),
      this.term(inner),
    );
  }

  #tripleId(triple: RDF.BaseQuad, adds: boolean): number {
    const levels: RDF.BaseQuad[] = [];
    let inner: RDF.Term = triple;
    for (; inner?.termType === "Quad"; inner = inner.object) levels.push(inner);
    return levels.reduceRight(
      (object, { subject, predicate, graph = DEFAULT_GRAPH }) =>
        this.internTriple(this.id(subject, adds), this.id(predicate, adds), object, this.id(graph, adds), adds),
      this.id(inner, adds),
    );
  }

  #suffixOf({ language, direction, datatype }: RDF.Literal, adds: boolean): number {
    if (language) return this.internText(tagType(direction), NONE, language.toLowerCase(), adds);
    if (!datatype || datatype.value === XSD_STRING.value) return NONE;
    return this.internText(Kind.Iri, NONE, datatype.value, adds);
  }
}
