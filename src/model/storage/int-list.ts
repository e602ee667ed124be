// A list of integers that grows, off the JavaScript heap.

import { allocate } from "./budget.js";

export class IntList {
  length = 0;
  /** Pushing may replace the array. */
  values: Int32Array = new Int32Array(16);

  push(value: number): void {
    if (this.length === this.values.length) {
      const values = allocate(Int32Array, 2 * this.length);
      values.set(this.values);
      this.values = values;
    }
    this.values[this.length++] = value;
  }

  /** The list as it is now, without a copy. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
