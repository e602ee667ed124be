// Sorts integers by keys of 32 bits, and rows by their columns.

import { allocate } from "./budget.js";
import { Column } from "./quad-table.js";

/** Up to this many items are sorted by insertion. */
const FEW = 40;
/** From this many items on, a pass takes a wide digit. */
const MANY = 2048;
const NARROW_BITS = 8;
const WIDE_BITS = 11;

const COUNTS = /* @__PURE__ */ new Int32Array(1 << WIDE_BITS);

/** Compares as unsigned, with no number that the engine would have to box. */
function isAbove(left: number, right: number): boolean {
  return (left ^ (1 << 31)) > (right ^ (1 << 31));
}

/** Sorts spans of `items` by the `keys` beside them, which the caller fills. It is stable, and keys are unsigned. */
export class RadixSorter {
  readonly items: Int32Array;
  readonly keys: Int32Array;
  #spareItems: Int32Array | undefined;
  #spareKeys: Int32Array | undefined;

  constructor(items: Int32Array) {
    this.items = items;
    this.keys = allocate(Int32Array, items.length);
  }

  sort(start: number, end: number): void {
    if (end - start <= FEW) this.#insert(start, end);
    else this.#distribute(start, end);
  }

  /** The end of the span of equal keys that begins at `start`. */
  endOfEqual(start: number, end: number): number {
    const { keys } = this;
    const key = keys[start];
    let next = start + 1;
    while (next < end && keys[next] === key) next++;
    return next;
  }

  #insert(start: number, end: number): void {
    const { items, keys } = this;
    for (let next = start + 1; next < end; next++) {
      const key = keys[next] as number;
      const item = items[next] as number;
      let at = next;
      for (; at > start && isAbove(keys[at - 1] as number, key); at--) {
        keys[at] = keys[at - 1] as number;
        items[at] = items[at - 1] as number;
      }
      keys[at] = key;
      items[at] = item;
    }
  }

  /** The bits in which keys differ, or 0 if they are in order. */
  #disorder(start: number, end: number): number {
    const { keys } = this;
    let varying = 0;
    let isSorted = true;
    for (let at = start + 1; at < end; at++) {
      varying |= (keys[at] as number) ^ (keys[at - 1] as number);
      if (isAbove(keys[at - 1] as number, keys[at] as number)) isSorted = false;
    }
    return isSorted ? 0 : varying;
  }

  #distribute(start: number, end: number): void {
    let varying = this.#disorder(start, end);
    if (varying === 0) return;
    let { items, keys } = this;
    this.#spareItems ??= allocate(Int32Array, items.length);
    this.#spareKeys ??= allocate(Int32Array, items.length);
    let toItems = this.#spareItems;
    let toKeys = this.#spareKeys;
    const bits = end - start < MANY ? NARROW_BITS : WIDE_BITS;
    const mask = (1 << bits) - 1;
    while (varying !== 0) {
      const shift = Math.min(32 - bits, 31 - Math.clz32(varying & ~(varying - 1)));
      varying &= ~(mask << shift);
      countDigits(keys, start, end, shift, mask);
      placeDigits(start, mask);
      scatter(items, keys, toItems, toKeys, start, end, shift, mask);
      [items, keys, toItems, toKeys] = [toItems, toKeys, items, keys];
    }
    if (items === this.items) return;
    toItems.set(items.subarray(start, end), start);
    toKeys.set(keys.subarray(start, end), start);
  }
}

// Each loop of a pass is a function: one that is optimised while its first loop runs would know nothing of the others.

function countDigits(keys: Int32Array, start: number, end: number, shift: number, mask: number): void {
  COUNTS.fill(0, 0, mask + 1);
  for (let at = start; at < end; at++) (COUNTS[((keys[at] as number) >> shift) & mask] as number)++;
}

/** Turns each count into the place of the first item with that digit. */
function placeDigits(start: number, mask: number): void {
  for (let digit = 0, place = start; digit <= mask; digit++) {
    const count = COUNTS[digit] as number;
    COUNTS[digit] = place;
    place += count;
  }
}

function scatter(
  items: Int32Array,
  keys: Int32Array,
  toItems: Int32Array,
  toKeys: Int32Array,
  start: number,
  end: number,
  shift: number,
  mask: number,
): void {
  for (let at = start; at < end; at++) {
    const key = keys[at] as number;
    const place = (COUNTS[(key >> shift) & mask] as number)++;
    toKeys[place] = key;
    toItems[place] = items[at] as number;
  }
}

/** For each column, what to sort its terms by, indexed by their numbers. */
export type ColumnRanks = readonly Int32Array[];

function keyByColumn(
  { items, keys }: RadixSorter,
  start: number,
  end: number,
  cells: Int32Array,
  column: Column,
  ranks: Int32Array | undefined,
): void {
  for (let at = start; at < end; at++) {
    const id = cells[(items[at] as number) * Column.Count + column] as number;
    keys[at] = ranks ? (ranks[id] as number) : id;
  }
}

/** Sorts rows in place by the given columns: by the numbers of their terms, or else by `ranks`. */
export function sortRows(rows: Int32Array, cells: Int32Array, columns: readonly Column[], ranks?: ColumnRanks): void {
  const sorter = new RadixSorter(rows);
  const sortSpan = (start: number, end: number, level: number): void => {
    const column = columns[level] as Column;
    keyByColumn(sorter, start, end, cells, column, ranks?.[column]);
    sorter.sort(start, end);
    if (level + 1 === columns.length) return;
    for (let from = start, to = start; from < end; from = to) {
      to = sorter.endOfEqual(from, end);
      if (to - from > 1) sortSpan(from, to, level + 1);
    }
  };
  sortSpan(0, rows.length, 0);
}
