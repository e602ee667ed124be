// The rows that a search has found, and the ways to collect them from an index's spans and from unsorted rows.

import { allocate } from "./budget.js";
import { precedes, type Run } from "./quad-index.js";
import { Column, type QuadTable } from "./quad-table.js";
import { sortRows } from "./radix.js";

/** In a pattern, any term. */
export const ANY = -1;

/** The rows `rows[start]` to `rows[end - 1]`. Later changes to the model do not touch them, and nobody else may. */
export interface Selection {
  /** A plain array is used whole. */
  readonly rows: Int32Array | readonly number[];
  readonly start: number;
  readonly end: number;
}

export const NOTHING: Selection = { rows: [], start: 0, end: 0 };

/** Up to this many rows go in a plain array, which is quicker to make. */
const FEW = 64;
const SCRATCH = /* @__PURE__ */ new Int32Array(1 << 14);

export function everyRow(count: number): Selection {
  const rows = allocate(Int32Array, count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return { rows, start: 0, end: count };
}

function copyInto(target: Int32Array, at: number, { rows, start, end }: Selection): number {
  target.set(rows instanceof Int32Array ? rows.subarray(start, end) : rows, at);
  return at + end - start;
}

/** The rows of a selection, in an array that the caller may change. */
export function copyRows(selection: Selection): Int32Array {
  const copy = allocate(Int32Array, selection.end - selection.start);
  copyInto(copy, 0, selection);
  return copy;
}

/** The same rows, sorted by the numbers of their terms. */
export function inOrder({ cells }: QuadTable, selection: Selection, columns: readonly Column[]): Selection {
  const { rows, start, end } = selection;
  let next = start + 1;
  while (next < end && precedes(cells, columns, rows[next - 1] as number, rows[next] as number)) next++;
  if (next >= end) return selection;
  if (end - start > FEW) {
    const copy = copyRows(selection);
    sortRows(copy, cells, columns);
    return { rows: copy, start: 0, end: copy.length };
  }
  const sorted: number[] = [];
  for (let from = start; from < end; from++) {
    const row = rows[from] as number;
    let at = sorted.length;
    for (; at > 0 && precedes(cells, columns, row, sorted[at - 1] as number); at--)
      sorted[at] = sorted[at - 1] as number;
    sorted[at] = row;
  }
  return { rows: sorted, start: 0, end: sorted.length };
}

/** The terms of one column, each once, in the order of their numbers. */
export function termsOf({ cells }: QuadTable, { rows, start, end }: Selection, column: Column): number[] {
  const ids: number[] = [];
  for (let at = start, last = -1; at < end; at++) {
    const id = cells[(rows[at] as number) * Column.Count + column] as number;
    if (id === last) continue;
    ids.push(id);
    last = id;
  }
  return sortedSet(ids);
}

/** Sorts numbers in place, and drops repeats. */
export function sortedSet(ids: number[]): number[] {
  let next = 1;
  while (next < ids.length && (ids[next - 1] as number) < (ids[next] as number)) next++;
  if (next >= ids.length) return ids;
  let count = 0;
  for (const id of new Int32Array(ids).sort()) if (count === 0 || id !== ids[count - 1]) ids[count++] = id;
  ids.length = count;
  return ids;
}

/** Several selections as one. They are joined only if their rows are asked for, so counting them is cheap. */
class Joined implements Selection {
  readonly start = 0;
  readonly end: number;
  readonly #parts: readonly Selection[];
  #rows: Int32Array | undefined;

  constructor(parts: readonly Selection[]) {
    this.#parts = parts;
    this.end = parts.reduce((sum, { start, end }) => sum + end - start, 0);
  }

  get rows(): Int32Array {
    if (this.#rows) return this.#rows;
    const rows = allocate(Int32Array, this.end);
    this.#parts.reduce((at, part) => copyInto(rows, at, part), 0);
    this.#rows = rows;
    return rows;
  }
}

function spanOf({ rows, start, end }: Run): Selection {
  return { rows, start, end };
}

function matches(cells: Int32Array, row: number, pattern: Int32Array): boolean {
  const at = row * Column.Count;
  return (
    (pattern[0] === ANY || pattern[0] === cells[at]) &&
    (pattern[1] === ANY || pattern[1] === cells[at + 1]) &&
    (pattern[2] === ANY || pattern[2] === cells[at + 2]) &&
    (pattern[3] === ANY || pattern[3] === cells[at + 3])
  );
}

/** Fills `found` from `count` on, up to `most`, and returns the new count. With no pattern, every row matches. */
function scanSpan(
  { cells, erased }: QuadTable,
  run: Run,
  pattern: Int32Array | undefined,
  found: Int32Array,
  count: number,
  most: number,
): number {
  const { rows, end } = run;
  let next = count;
  for (let at = run.start; at < end && next < most; at++) {
    const row = rows[at] as number;
    if (erased[row] !== 0) run.wasted++;
    else if (!pattern || matches(cells, row, pattern)) found[next++] = row;
  }
  return next;
}

function scanTail(
  { cells, erased, length, firstKept }: QuadTable,
  tail: number,
  pattern: Int32Array,
  found: Int32Array,
  count: number,
  most: number,
): number {
  let next = count;
  for (let row = Math.max(tail, firstKept); row < length && next < most; row++) {
    if (erased[row] === 0 && matches(cells, row, pattern)) found[next++] = row;
  }
  return next;
}

/**
 * At least `wanted` of the rows that match a pattern, or all if there are fewer, from the spans of `runs` and the rows
 * from `tail` on. `isExact` says that whatever is in a span matches.
 */
export function gather(
  quads: QuadTable,
  runs: readonly Run[],
  tail: number,
  pattern: Int32Array,
  isExact: boolean,
  wanted: number,
): Selection {
  let spanned = 0;
  for (const run of runs) spanned += run.end - run.start;
  if (isExact && quads.size === quads.length && spanned > 0) {
    if (runs.length === 1 && tail === quads.length) return spanOf(runs[0] as Run);
    if (spanned > FEW && wanted > FEW)
      return new Joined([...runs.map(spanOf), gather(quads, [], tail, pattern, false, wanted)]);
  }

  const most = Math.min(wanted, spanned + quads.length - tail) | 0;
  const found = most <= SCRATCH.length ? SCRATCH : allocate(Int32Array, most);
  let end = 0;
  for (const run of runs) end = scanSpan(quads, run, isExact ? undefined : pattern, found, end, most);
  end = scanTail(quads, tail, pattern, found, end, most);
  if (end > FEW)
    return { rows: 2 * end < found.length || found === SCRATCH ? found.slice(0, end) : found, start: 0, end };
  const rows: number[] = [];
  for (let at = 0; at < end; at++) rows.push(found[at] as number);
  return { rows, start: 0, end };
}
