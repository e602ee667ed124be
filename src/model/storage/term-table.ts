// Interns terms as bytes, off the JavaScript heap, and gives each a number.

import { Kind, Mark, TermEntry } from "../../core/internal/records.js";
import { type Budget, nextSize } from "./budget.js";

/** The number of the default graph, which is also the suffix of a plain string. */
export const NONE = 0;
/** What a search gives for a term that the table lacks. No statement has it. */
export const MISSING = -2;

/** In a type: the text has a lone surrogate, kept as its three bytes. */
export const ILL_FORMED: number = TermEntry.IllFormed;
/** The bytes that may be read after a text, here and in what is interned. */
export const PADDING = 8;

const TYPE_MASK = Mark.Identity | ILL_FORMED;
const FIRST_PAGE_SIZE = 2048;
const PAGE_SIZE = 2 << 20;

/** Unpredictable, so that a document cannot choose the slots of its terms or statements. */
export const SEED = /* @__PURE__ */ Math.floor(Math.random() * 2 ** 30);

/** The last bytes of a text, which are too few for a word. */
function tailOf(source: DataView, start: number, length: number): number {
  return source.getInt32(start + (length & ~3), true) & ~(-1 << ((length & 3) << 3));
}

/** Whether two texts of one length are the same. It starts from their ends, where IRIs differ. */
export function sameText(
  left: DataView,
  leftStart: number,
  right: DataView,
  rightStart: number,
  length: number,
): boolean {
  if (tailOf(left, leftStart, length) !== tailOf(right, rightStart, length)) return false;
  for (let at = (length & ~3) - 4; at >= 0; at -= 4) {
    if (left.getInt32(leftStart + at, true) !== right.getInt32(rightStart + at, true)) return false;
  }
  return true;
}

export function hashOf(type: number, suffix: number, source: DataView, start: number, length: number): number {
  // Two lanes, so that their multiplications overlap.
  let even = SEED ^ length;
  let odd = Math.imul(SEED ^ suffix, 0x27d4eb2f) ^ type;
  const end = start + length;
  let at = start;
  for (; at + 8 <= end; at += 8) {
    even = Math.imul(even ^ source.getInt32(at, true), 0x9e3779b1);
    odd = Math.imul(odd ^ source.getInt32(at + 4, true), 0x85ebca77);
    even ^= even >>> 15;
    odd ^= odd >>> 13;
  }
  if (at + 4 <= end) even = Math.imul(even ^ source.getInt32(at, true), 0x9e3779b1);
  odd = Math.imul(odd ^ tailOf(source, start, length), 0x85ebca77);
  const hash = Math.imul(even ^ (even >>> 16), 0xc2b2ae3d) ^ odd;
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x27d4eb2f);
  return mixed ^ (mixed >>> 16);
}

/**
 * A term is a type (a `Kind` and any direction), a text, and a suffix: the number of a literal's datatype or tag. The
 * text of a triple term is the numbers of its four parts. A term's parts and suffix have lower numbers than it has.
 */
export class TermTable {
  /** One more than the highest number. */
  size = 1;
  readonly budget: Budget;
  #entries: Int32Array;
  /** Pairs of a hash and a term, with linear probing. */
  #slots: Int32Array;
  /** Texts start on a word, and are filled to one with zeros. */
  readonly #pages: DataView[] = [];
  #page: DataView = new DataView(new ArrayBuffer(PADDING));
  #room = 0;
  #used = 0;

  constructor(budget: Budget) {
    this.budget = budget;
    this.#entries = budget.take(Int32Array, 4 * TermEntry.Count);
    this.#slots = budget.take(Int32Array, 16);
    this.#pages.push(this.#page);
  }

  /** The words of every term, to be read in bulk. */
  get entries(): Int32Array {
    return this.#entries.subarray(0, this.size * TermEntry.Count);
  }

  /** The pages, in the order of the terms that they hold. */
  get pages(): readonly DataView[] {
    return this.#pages;
  }

  kind(id: number): Kind {
    return (this.#entries[id * TermEntry.Count] as number) & Kind.Mask;
  }

  type(id: number): number {
    return (this.#entries[id * TermEntry.Count] as number) & TYPE_MASK;
  }

  protected isAscii(id: number): boolean {
    return ((this.#entries[id * TermEntry.Count] as number) & TermEntry.Wide) === 0;
  }

  /** The page that holds a term's text. */
  page(id: number): DataView {
    return this.#pages[this.pageIndex(id)] as DataView;
  }

  protected pageIndex(id: number): number {
    return (this.#entries[id * TermEntry.Count] as number) >>> TermEntry.PageShift;
  }

  start(id: number): number {
    return this.#entries[id * TermEntry.Count + TermEntry.Start] as number;
  }

  length(id: number): number {
    return this.#entries[id * TermEntry.Count + TermEntry.Length] as number;
  }

  suffix(id: number): number {
    return this.#entries[id * TermEntry.Count + TermEntry.Suffix] as number;
  }

  /** The subject (0), predicate, object or graph (3) of a triple term. */
  part(id: number, position: number): number {
    return this.page(id).getInt32(this.start(id) + 4 * position, true);
  }

  /** Copies a term's text, and up to three bytes more. */
  copyText(id: number, target: DataView, start: number): void {
    const page = this.page(id);
    const own = this.start(id);
    for (let at = 0, length = this.length(id); at < length; at += 4) {
      target.setInt32(start + at, page.getInt32(own + at, true), true);
    }
  }

  /** Whether `id` is this very term. */
  is(id: number, type: number, suffix: number, source: DataView, start: number, length: number): boolean {
    if (this.length(id) !== length || this.type(id) !== type || this.suffix(id) !== suffix) return false;
    return sameText(this.page(id), this.start(id), source, start, length);
  }

  /** Reads what interning a term with this hash will, so that the cache misses of many terms can overlap. */
  touch(hash: number): number {
    const slot = (hash << 1) & (this.#slots.length - 1);
    const id = (this.#slots[slot + 1] as number) & -Number(this.#slots[slot] === hash);
    return this.page(id).getUint8(this.start(id) + this.length(id));
  }

  /** The number of a term. One that is new is added if `adds`, and is otherwise `MISSING`. */
  intern(type: number, suffix: number, source: DataView, start: number, length: number, adds: boolean): number {
    return this.internHashed(hashOf(type, suffix, source, start, length), type, suffix, source, start, length, adds);
  }

  internHashed(
    hash: number,
    type: number,
    suffix: number,
    source: DataView,
    start: number,
    length: number,
    adds: boolean,
  ): number {
    if (adds && 8 * this.size > 3 * this.#slots.length) this.#rehash();
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    for (let id = slots[slot + 1] as number; id !== NONE; id = slots[slot + 1] as number) {
      if (slots[slot] === hash && this.is(id, type, suffix, source, start, length)) return id;
      slot = (slot + 2) & mask;
    }
    if (!adds) return MISSING;
    const id = this.#append(type, suffix, source, start, length);
    slots[slot] = hash;
    slots[slot + 1] = id;
    return id;
  }

  #append(type: number, suffix: number, source: DataView, start: number, length: number): number {
    const entry = this.size * TermEntry.Count;
    if (entry === this.#entries.length)
      this.#entries = this.budget.grow(this.#entries, nextSize(this.size) * TermEntry.Count);
    if (this.#used + length > this.#room) this.#addPage(length);
    const page = this.#page;
    const target = this.#used;
    const whole = length & ~3;
    let bits = tailOf(source, start, length);
    page.setInt32(target + whole, bits, true);
    for (let at = 0; at < whole; at += 4) {
      const word = source.getInt32(start + at, true);
      page.setInt32(target + at, word, true);
      bits |= word;
    }
    this.#used = target + ((length + 3) & ~3);

    const entries = this.#entries;
    entries[entry + TermEntry.Head] =
      type | (bits & 0x80808080 ? TermEntry.Wide : 0) | ((this.#pages.length - 1) << TermEntry.PageShift);
    entries[entry + TermEntry.Start] = target;
    entries[entry + TermEntry.Length] = length;
    entries[entry + TermEntry.Suffix] = suffix;
    return this.size++;
  }

  #addPage(least: number): void {
    const room = Math.max((least + 3) & ~3, Math.min(PAGE_SIZE, Math.max(FIRST_PAGE_SIZE, 2 * this.#room)));
    this.#page = new DataView(this.budget.take(Uint8Array, room + PADDING).buffer);
    this.#pages.push(this.#page);
    this.#room = room;
    this.#used = 0;
  }

  #rehash(): void {
    const old = this.#slots;
    const slots = this.budget.take(Int32Array, nextSize(old.length), old.byteLength);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === NONE) continue;
      let slot = ((old[from] as number) << 1) & mask;
      while (slots[slot + 1] !== NONE) slot = (slot + 2) & mask;
      slots[slot] = old[from] as number;
      slots[slot + 1] = old[from + 1] as number;
    }
    this.#slots = slots;
  }
}
