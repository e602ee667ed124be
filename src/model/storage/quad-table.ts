// A set of statements, as rows of four term numbers. Rows are only ever appended, so their numbers make a snapshot.

import { type Budget, nextSize } from "./budget.js";
import { NONE, SEED } from "./term-table.js";

/** The columns of a row. */
export enum Column {
  Subject = 0,
  Predicate = 1,
  Object = 2,
  Graph = 3,
  Count = 4,
}

/** The numbers kept of a caret: its document, line, column and offset. A line of 0 is no caret. */
export const CARET_SIZE = 4;
const FIRST_ROWS = 4;

function hashOf(subject: number, predicate: number, object: number, graph: number): number {
  let hash = Math.imul(subject ^ SEED, 0x9e3779b1) ^ predicate;
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca77) ^ graph;
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae3d) ^ object;
  hash = Math.imul(hash ^ (hash >>> 16), 0x27d4eb2f);
  return hash ^ (hash >>> 15);
}

export class QuadTable {
  /** The number of rows, erased or not. */
  length = 0;
  /** The number of statements. */
  size = 0;
  /** All rows before this one have been erased. */
  firstKept = 0;
  /** Whether any row, erased or not, is in a named graph. */
  hasGraphs = false;
  /** Column `c` of row `r` is at `4 * r + c`. Adding a row may replace the array. */
  cells: Int32Array;
  /** 1 for each row that has been erased. */
  erased: Uint8Array;
  carets: Float64Array | undefined;
  readonly #budget: Budget;
  /**
   * Each statement's last row, plus one, with linear probing. The bits that no row needs hold those of the hash, so
   * that few probes have to look at a row.
   */
  #slots: Int32Array;

  constructor(budget: Budget, keepsCarets: boolean) {
    this.#budget = budget;
    this.cells = budget.take(Int32Array, FIRST_ROWS * Column.Count);
    this.erased = budget.take(Uint8Array, FIRST_ROWS);
    this.carets = keepsCarets ? budget.take(Float64Array, FIRST_ROWS * CARET_SIZE) : undefined;
    this.#slots = budget.take(Int32Array, 2 * FIRST_ROWS);
  }

  /** The row of a statement, or -1. */
  find(subject: number, predicate: number, object: number, graph: number): number {
    const slot = this.#probe(hashOf(subject, predicate, object, graph), subject, predicate, object, graph);
    const row = this.#rowAt(slot);
    return row >= 0 && this.erased[row] === 0 ? row : -1;
  }

  /** Whether there is such a row, and it has this statement. */
  holdsAt(row: number, subject: number, predicate: number, object: number, graph: number): boolean {
    if (row >= this.length || this.erased[row] !== 0) return false;
    const { cells } = this;
    const at = row * Column.Count;
    return cells[at] === subject && cells[at + 1] === predicate && cells[at + 2] === object && cells[at + 3] === graph;
  }

  /** Returns the statement's new row, or -1 if it has one already. */
  add(subject: number, predicate: number, object: number, graph: number): number {
    const row = this.length;
    if (row === this.erased.length) this.#grow();
    const hash = hashOf(subject, predicate, object, graph);
    const slot = this.#probe(hash, subject, predicate, object, graph);
    const known = this.#rowAt(slot);
    if (known >= 0 && this.erased[known] === 0) return -1;
    this.#slots[slot] = (hash & -this.#slots.length) | (row + 1);
    const { cells } = this;
    const at = row * Column.Count;
    cells[at + Column.Subject] = subject;
    cells[at + Column.Predicate] = predicate;
    cells[at + Column.Object] = object;
    cells[at + Column.Graph] = graph;
    if (graph !== NONE) this.hasGraphs = true;
    this.length++;
    this.size++;
    return row;
  }

  /** Reads what adding a statement will, so that the cache misses of many statements can overlap. */
  touch(subject: number, predicate: number, object: number, graph: number): number {
    return this.#slots[hashOf(subject, predicate, object, graph) & (this.#slots.length - 1)] as number;
  }

  /** Erases a row that has not been erased. */
  erase(row: number): void {
    this.erased[row] = 1;
    this.size--;
    while (this.erased[this.firstKept] === 1) this.firstKept++;
  }

  #rowAt(slot: number): number {
    return ((this.#slots[slot] as number) & (this.#slots.length - 1)) - 1;
  }

  /** The slot that has the statement, or the empty one where it belongs. */
  #probe(hash: number, subject: number, predicate: number, object: number, graph: number): number {
    const { cells } = this;
    const slots = this.#slots;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot] as number;
      if (entry === 0) return slot;
      if (((entry ^ hash) & ~mask) !== 0) continue;
      const at = ((entry & mask) - 1) * Column.Count;
      if (cells[at] === subject && cells[at + 1] === predicate && cells[at + 2] === object && cells[at + 3] === graph) {
        return slot;
      }
    }
  }

  /** `erased` comes last, as its length says that there is room: a failure before then leaves the table sound. */
  #grow(): void {
    const budget = this.#budget;
    const rows = nextSize(this.erased.length);
    this.cells = budget.grow(this.cells, rows * Column.Count);
    this.carets &&= budget.grow(this.carets, rows * CARET_SIZE);
    const slots = budget.take(Int32Array, 2 * rows, this.#slots.byteLength);
    const mask = slots.length - 1;
    const { cells, erased, length } = this;
    for (let row = 0, at = 0; row < length; row++, at += Column.Count) {
      if (erased[row] !== 0) continue;
      const hash = hashOf(
        cells[at] as number,
        cells[at + 1] as number,
        cells[at + 2] as number,
        cells[at + 3] as number,
      );
      let slot = hash & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = (hash & ~mask) | (row + 1);
    }
    this.#slots = slots;
    this.erased = budget.grow(erased, rows);
  }
}
