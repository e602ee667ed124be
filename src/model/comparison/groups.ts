// Gathers the items of two sides by a key, to find those that could be partners.

import { allocate } from "../storage/budget.js";
import { RadixSorter } from "../storage/radix.js";

/** The left items of a group are `items[start]` up to `items[middle]`, and the right ones go on up to `items[end]`. */
export type GroupVisitor = (items: Int32Array, start: number, middle: number, end: number) => void;

export class Groups {
  readonly #firstRight: number;
  #sorter = new RadixSorter(new Int32Array(16));
  #count = 0;

  /** Items from `firstRight` on are of the right side. */
  constructor(firstRight: number) {
    this.#firstRight = firstRight;
  }

  /** All left items must come before the right ones. */
  add(key: number, item: number): void {
    if (this.#count === this.#sorter.items.length) {
      const { items, keys } = this.#sorter;
      this.#sorter = new RadixSorter(allocate(Int32Array, 2 * this.#count));
      this.#sorter.items.set(items);
      this.#sorter.keys.set(keys);
    }
    this.#sorter.keys[this.#count] = key;
    this.#sorter.items[this.#count++] = item;
  }

  /** Visits each group, whose items are in the order in which they came, and then starts anew. */
  drain(visit: GroupVisitor): void {
    const sorter = this.#sorter;
    const count = this.#count;
    sorter.sort(0, count);
    for (let start = 0, end = 0; start < count; start = end) {
      end = sorter.endOfEqual(start, count);
      let middle = start;
      while (middle < end && (sorter.items[middle] as number) < this.#firstRight) middle++;
      visit(sorter.items, start, middle, end);
    }
    this.#count = 0;
  }
}
