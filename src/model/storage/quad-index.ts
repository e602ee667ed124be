// One index: the rows of a table in one order, as a few sorted runs that catch up with the table when they are searched.
//
// New rows are sorted into a run of their own, and runs of like size are merged, so each row is moved a logarithmic
// number of times. A run never changes, so a span of one can be handed out as it is.

import { allocate } from "./budget.js";
import { Column, type QuadTable } from "./quad-table.js";
import { sortRows } from "./radix.js";

/** This many new rows are cheaper to scan than to sort. */
const MOST_UNSORTED = 24;
/** More are scanned this many times before they are sorted, which costs as much as dozens of scans. */
const MOST_SCANS = 2;
/** Each run is more than this many times as long as the next. */
const RUN_RATIO = 4;
/** A run this long has a directory. */
const LONG_RUN = 1024;

/** Sorted rows, and the span of them that the last search found. */
export class Run {
  readonly rows: Int32Array;
  start = 0;
  end = 0;
  /** How many erased rows searches have had to pass over. */
  wasted = 0;
  /** For each term, where the rows begin that have it or a later one in the first column. */
  directory: Int32Array | undefined;

  constructor(rows: Int32Array) {
    this.rows = rows;
  }
}

export class QuadIndex {
  readonly columns: readonly Column[];
  readonly runs: Run[] = [];
  /** The rows from here on are in no run. */
  covered = 0;
  readonly #table: QuadTable;
  #scans = 0;

  constructor(table: QuadTable, columns: readonly Column[]) {
    this.#table = table;
    this.columns = columns;
  }

  /** Sets the span of each run to the rows that agree with `pattern` in the first `depth` columns. */
  search(pattern: Int32Array, depth: number): void {
    if (this.#table.length - this.covered > MOST_UNSORTED && ++this.#scans > MOST_SCANS) this.#catchUp();
    const { runs } = this;
    for (let place = 0; place < runs.length; place++) {
      let run = runs[place] as Run;
      // Dropping the erased rows costs no more than passing over them has.
      if (run.wasted > run.rows.length) run = runs[place] = this.#run(this.#merge(run.rows, new Int32Array(0)));
      this.#narrow(run, pattern, depth);
    }
  }

  /** From the spans of the last search, which are sorted by `column`, the terms of that column: each once for a run. */
  terms(column: Column): number[] {
    const { cells, erased } = this.#table;
    const found: number[] = [];
    for (const run of this.runs) {
      const { rows, end } = run;
      const directory = column === this.columns[0] ? run.directory : undefined;
      for (let at = run.start; at < end; ) {
        const row = rows[at] as number;
        if (erased[row] === 0) {
          const id = cells[row * Column.Count + column] as number;
          found.push(id);
          at = directory ? (directory[id + 1] as number) : endOfEqual(rows, at, end, cells, column, id);
        } else {
          run.wasted++;
          at++;
        }
      }
    }
    return found;
  }

  #narrow(run: Run, pattern: Int32Array, depth: number): void {
    const { rows } = run;
    const directory = depth > 0 ? run.directory : undefined;
    const { cells } = this.#table;
    let start = 0;
    let end = rows.length;
    if (directory) {
      const id = pattern[this.columns[0] as Column] as number;
      start = id + 1 < directory.length ? (directory[id] as number) : end;
      if (start < end) end = directory[id + 1] as number;
    }
    for (let level = directory ? 1 : 0; level < depth && start < end; level++) {
      const column = this.columns[level] as Column;
      const id = pattern[column] as number;
      start = firstFrom(rows, start, end, cells, column, id);
      end = endOfEqual(rows, start, end, cells, column, id);
    }
    run.start = start;
    run.end = end;
  }

  #catchUp(): void {
    const table = this.#table;
    const { runs, covered } = this;
    let rows = allocate(Int32Array, table.length - covered);
    for (let at = 0; at < rows.length; at++) rows[at] = covered + at;
    sortRows(rows, table.cells, this.columns);
    let kept = runs.length;
    for (; kept > 0 && (runs[kept - 1] as Run).rows.length <= RUN_RATIO * rows.length; kept--) {
      rows = this.#merge((runs[kept - 1] as Run).rows, rows);
    }
    runs.splice(kept, runs.length, this.#run(rows));
    this.covered = table.length;
    this.#scans = 0;
  }

  #run(rows: Int32Array): Run {
    const run = new Run(rows);
    if (rows.length < LONG_RUN) return run;
    const { cells } = this.#table;
    const column = this.columns[0] as Column;
    const highest = cells[(rows[rows.length - 1] as number) * Column.Count + column] as number;
    if (highest > RUN_RATIO * rows.length) return run;
    const directory = allocate(Int32Array, highest + 2);
    let id = 0;
    for (let at = 0; at < rows.length; at++) {
      for (const key = cells[(rows[at] as number) * Column.Count + column] as number; id <= key; ) directory[id++] = at;
    }
    directory[id] = rows.length;
    run.directory = directory;
    return run;
  }

  /** Merges two runs, without their erased rows. */
  #merge(left: Int32Array, right: Int32Array): Int32Array<ArrayBuffer> {
    const { cells, erased } = this.#table;
    const rows = allocate(Int32Array, left.length + right.length);
    let length = 0;
    for (let l = 0, r = 0; l < left.length || r < right.length; ) {
      const takesLeft =
        r === right.length || (l < left.length && precedes(cells, this.columns, left[l] as number, right[r] as number));
      const row = (takesLeft ? left[l++] : right[r++]) as number;
      if (erased[row] === 0) rows[length++] = row;
    }
    return rows.subarray(0, length);
  }
}

export function precedes(cells: Int32Array, columns: readonly Column[], left: number, right: number): boolean {
  for (let level = 0; level < Column.Count; level++) {
    const column = columns[level] as Column;
    const difference =
      (cells[left * Column.Count + column] as number) - (cells[right * Column.Count + column] as number);
    if (difference !== 0) return difference < 0;
  }
  return true;
}

/** Where the rows from `start` that have `id` end. Most such spans are short, so it looks near the start first. */
function endOfEqual(
  rows: Int32Array,
  start: number,
  end: number,
  cells: Int32Array,
  column: Column,
  id: number,
): number {
  let reach = 1;
  while (start + reach < end && cells[(rows[start + reach] as number) * Column.Count + column] === id) reach *= 4;
  return firstFrom(rows, start, Math.min(end, start + reach), cells, column, id + 1);
}

/** The first place in a span, sorted by `column`, whose term is `id` or a later one. */
function firstFrom(
  rows: Int32Array,
  start: number,
  end: number,
  cells: Int32Array,
  column: Column,
  id: number,
): number {
  let low = start;
  for (let high = end; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((cells[(rows[middle] as number) * Column.Count + column] as number) < id) low = middle + 1;
    else high = middle;
  }
  return low;
}
