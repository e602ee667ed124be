// Holds the part of some bzip2 data that has arrived and is not yet decoded. Positions count bits from its very start.

import type { Chunks } from "../source.js";
import { bitsAt, findMark } from "./marks.js";

export class BitWindow {
  /** Where the bits that have arrived end. */
  end = 0;
  /** The bits before this are no longer needed. */
  used = 0;
  readonly #source: Chunks;
  #bytes = new Uint8Array();
  /** The position of the first byte held. */
  #start = 0;
  /** The read that is under way. The one that ends the source or fails stays here. */
  #reading: Promise<boolean> | undefined;

  constructor(source: Chunks) {
    this.#source = source;
  }

  /** Takes another chunk, and returns false if there is none. Views from before are then invalid. */
  extend(): Promise<boolean> {
    this.#reading ??= this.#source.next().then((chunk) => {
      if (chunk === undefined) return false;
      if (typeof chunk === "string") throw new TypeError("The chunks of bzip2 data must all be bytes");
      this.#append(chunk);
      this.#reading = undefined;
      return true;
    });
    return this.#reading;
  }

  /** Waits for the bits up to `end`, and returns false if the data stops sooner. */
  async reach(end: number): Promise<boolean> {
    while (this.end < end) if (!(await this.extend())) return false;
    return true;
  }

  /** The bytes that hold the bits between two positions. */
  view(start: number, end = this.end): Uint8Array {
    return this.#bytes.subarray(Math.floor((start - this.#start) / 8), Math.ceil((end - this.#start) / 8));
  }

  bits(position: number, count: number): number {
    return bitsAt(this.view(position), position % 8, count);
  }

  /** The first mark from `start` on that has arrived. */
  findMark(start: number): number | undefined {
    const found = findMark(this.view(start), start % 8);
    return found < 0 ? undefined : start - (start % 8) + found;
  }

  #append(chunk: Uint8Array): void {
    if ((this.end - this.#start) / 8 + chunk.length > this.#bytes.length) {
      const kept = this.view(this.used);
      const size = 2 * kept.length + chunk.length;
      if (size > this.#bytes.length) this.#bytes = new Uint8Array(size + kept.length);
      this.#bytes.set(kept);
      this.#start = this.end - 8 * kept.length;
    }
    this.#bytes.set(chunk, (this.end - this.#start) / 8);
    this.end += 8 * chunk.length;
  }
}
