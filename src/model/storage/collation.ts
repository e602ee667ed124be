// The order of terms: by kind, then by the code points of their text, and then by datatype or tag.
// Where `bands` are given, a term's band counts before its text: see `references.ts`.

import { Kind } from "../../core/internal/records.js";
import { allocate } from "./budget.js";
import { Column } from "./quad-table.js";
import { RadixSorter, sortRows } from "./radix.js";
import { BAND_BITS } from "./references.js";
import type { TermTable } from "./term-table.js";

/** The place of each `Kind`: the default graph, literals, triple terms, IRIs, blank nodes, variables. */
const KIND_RANKS = [0, 4, 5, 1, 3, 2, 6];
/** Fewer rows than this share of the terms are sorted by comparing, as ranking costs time for every term. */
const RANKING_SHARE = 1 / 32;
/** Makes the letters in a word of a language tag lower case, and leaves its digits and hyphens as they are. */
const LOWER_CASE_BITS = 0x20202020;

/** The word of a term's text at `offset`, as a number that sorts as its bytes do. Past the end it is 0. */
function wordAt(terms: TermTable, id: number, offset: number): number {
  return offset < terms.length(id) ? terms.page(id).getInt32(terms.start(id) + offset) : 0;
}

/** The first offset, from `from` and short of `limit`, of a word in which two texts differ or one has ended. */
function sharedLength(terms: TermTable, left: number, right: number, from: number, limit: number): number {
  const end = Math.min(limit, terms.length(left), terms.length(right));
  const leftPage = terms.page(left);
  const rightPage = terms.page(right);
  const leftStart = terms.start(left);
  const rightStart = terms.start(right);
  let at = from;
  while (at < end && leftPage.getInt32(leftStart + at, true) === rightPage.getInt32(rightStart + at, true)) at += 4;
  return at;
}

/** Orders language tags as if they were in lower case, so that keeping their capitals moves no statement. */
function compareTags(terms: TermTable, left: number, right: number): number {
  for (let at = 0, end = Math.max(terms.length(left), terms.length(right)); at < end; at += 4) {
    const difference = (wordAt(terms, left, at) | LOWER_CASE_BITS) - (wordAt(terms, right, at) | LOWER_CASE_BITS);
    if (difference !== 0) return difference;
  }
  return terms.type(left) - terms.type(right);
}

/** Negative if `first` comes before `second`, and 0 only for the same term. */
export function compareTerms(terms: TermTable, first: number, second: number, bands?: Int32Array): number {
  let left = first;
  let right = second;
  while (left !== right) {
    const kind = terms.kind(left);
    if (kind !== terms.kind(right)) return (KIND_RANKS[kind] as number) - (KIND_RANKS[terms.kind(right)] as number);
    if (kind === Kind.Triple) {
      let position = 0;
      while (terms.part(left, position) === terms.part(right, position)) position++;
      left = terms.part(left, position);
      right = terms.part(right, position);
      continue;
    }
    if (bands && bands[left] !== bands[right]) return (bands[left] as number) - (bands[right] as number);
    const tagOrder = kind === Kind.Language ? compareTags(terms, left, right) : 0;
    if (tagOrder !== 0) return tagOrder;
    const at = sharedLength(terms, left, right, 0, terms.length(left));
    const lengths = terms.length(left) - terms.length(right);
    const difference =
      (wordAt(terms, left, at) >>> 0) - (wordAt(terms, right, at) >>> 0) ||
      lengths ||
      terms.type(left) - terms.type(right);
    if (difference !== 0) return difference;
    left = terms.suffix(left);
    right = terms.suffix(right);
  }
  return 0;
}

/** Sorts distinct terms in place, a word of their texts at a time. Its loops are small, to be optimised early. */
class TermSorter {
  readonly #sorter: RadixSorter;
  readonly #terms: TermTable;
  readonly #bands: Int32Array | undefined;
  /** For each span still to be sorted: its start, its end, and how many bytes its texts share. */
  readonly #spans: number[] = [];

  constructor(terms: TermTable, ids: Int32Array, bands: Int32Array | undefined) {
    this.#bands = bands;
    this.#sorter = new RadixSorter(ids);
    this.#terms = terms;
  }

  sortAll(): void {
    const spans = this.#spans;
    this.#keyByKind();
    this.#split(0, this.#sorter.items.length, 0);
    while (spans.length > 0) {
      const known = spans.pop() as number;
      const end = spans.pop() as number;
      this.#refine(spans.pop() as number, end, known);
    }
  }

  #refine(start: number, end: number, known: number): void {
    const terms = this.#terms;
    const offset = this.#sharedBy(start, end, known);
    if (terms.kind(this.#sorter.items[start] as number) !== Kind.Triple && this.#keyByWord(start, end, offset)) {
      this.#split(start, end, offset + 4);
    } else {
      this.#sorter.items.subarray(start, end).sort((left, right) => compareTerms(terms, left, right, this.#bands));
    }
  }

  #split(start: number, end: number, offset: number): void {
    this.#sorter.sort(start, end);
    for (let from = start, to = start; from < end; from = to) {
      to = this.#sorter.endOfEqual(from, end);
      if (to - from > 1) this.#spans.push(from, to, offset);
    }
  }

  #sharedBy(start: number, end: number, known: number): number {
    const { items } = this.#sorter;
    const first = items[start] as number;
    let offset = Math.max(known, (this.#terms.length(first) + 3) & ~3);
    for (let at = end - 1; at > start && offset > known; at--) {
      offset = sharedLength(this.#terms, first, items[at] as number, known, offset);
    }
    return offset;
  }

  #keyByKind(): void {
    const { items, keys } = this.#sorter;
    for (let at = 0; at < items.length; at++) {
      const id = items[at] as number;
      keys[at] = ((KIND_RANKS[this.#terms.kind(id)] as number) << BAND_BITS) | (this.#bands?.[id] ?? 0);
    }
  }

  /** Returns whether any text reaches `offset`. */
  #keyByWord(start: number, end: number, offset: number): boolean {
    const { items, keys } = this.#sorter;
    let reaches = false;
    for (let at = start; at < end; at++) {
      keys[at] = wordAt(this.#terms, items[at] as number, offset);
      if (this.#terms.length(items[at] as number) > offset) reaches = true;
    }
    return reaches;
  }
}

function markTerms(marks: Int32Array, cells: Int32Array, rows: Int32Array): void {
  for (let at = 0; at < rows.length; at++) {
    const first = (rows[at] as number) * Column.Count;
    for (let cell = first; cell < first + Column.Count; cell++) marks[cells[cell] as number] = 1;
  }
}

/** Lists the marked terms in `ids`, but ranks those set in `last` at once. Returns how many it listed. */
function listTerms(ranks: Int32Array, ids: Int32Array, last: Uint8Array | undefined): number {
  let count = 0;
  for (let id = 0; id < ranks.length; id++) {
    if (last && id < last.length && last[id] !== 0) ranks[id] = ranks.length + id;
    else if (ranks[id] !== 0) ids[count++] = id;
  }
  return count;
}

/** For each term that the rows have, a number from 1 that sorts as it does. Those set in `last` follow all others. */
export function rankTerms(
  terms: TermTable,
  cells: Int32Array,
  rows: Int32Array,
  bands?: Int32Array,
  last?: Uint8Array,
): Int32Array {
  const ranks = allocate(Int32Array, terms.size);
  const all = allocate(Int32Array, terms.size);
  markTerms(ranks, cells, rows);
  const ids = all.subarray(0, listTerms(ranks, all, last));
  new TermSorter(terms, ids, bands).sortAll();
  for (let at = 0; at < ids.length; at++) ranks[ids[at] as number] = at + 1;
  return ranks;
}

/** Sorts rows in place, by the terms in the given columns. */
export function collate(
  terms: TermTable,
  cells: Int32Array,
  rows: Int32Array,
  columns: readonly Column[],
  bands?: Int32Array,
): void {
  if (rows.length >= RANKING_SHARE * terms.size) {
    const ranks = rankTerms(terms, cells, rows, bands);
    sortRows(rows, cells, columns, [ranks, ranks, ranks, ranks]);
    return;
  }
  rows.sort((left, right) => {
    for (const column of columns) {
      const first = cells[left * Column.Count + column] as number;
      const second = cells[right * Column.Count + column] as number;
      if (first !== second) return compareTerms(terms, first, second, bands);
    }
    return 0;
  });
}
