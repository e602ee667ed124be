// Joins bzip2 streams of one level into a single stream, as some readers stop quietly after the first of several.

import { bitsAt, combineChecksums, END_MARK, findMark, HEAD_BITS, MARK_BITS } from "../../core/internal/bzip2.js";

const HEADER_SIZE = 4;
const CHECKSUM_BITS = 32;

export class StreamJoiner {
  #parts: Uint8Array[] = [];
  /** The bits that do not fill a byte yet. */
  #held = 0;
  #heldCount = 0;
  /** The checksum of the blocks so far, if a stream has been begun. */
  #checksum: number | undefined;

  /** What to write for one more whole stream. */
  add(stream: Uint8Array, isLast: boolean): Uint8Array {
    const marks: number[] = [];
    for (let mark = findMark(stream, 0); mark >= 0; mark = findMark(stream, mark + 1)) marks.push(mark);
    const checksums = marks.map((mark) => bitsAt(stream, mark + MARK_BITS, CHECKSUM_BITS));
    const whole = checksums.pop();
    if (checksums.reduce(combineChecksums, 0) === whole) {
      if (this.#checksum === undefined) this.#parts.push(stream.subarray(0, HEADER_SIZE));
      this.#checksum = checksums.reduce(combineChecksums, this.#checksum ?? 0);
      this.#append(stream.subarray(HEADER_SIZE), (marks.at(-1) as number) - 8 * HEADER_SIZE);
      if (isLast) this.#end();
    } else {
      // A mark has occurred by chance, so the blocks are not known, and this stream stays one of its own.
      this.#end();
      this.#parts.push(stream);
    }
    return Buffer.concat(this.#parts.splice(0));
  }

  #append(bytes: Uint8Array, bitCount: number): void {
    const part = new Uint8Array((this.#heldCount + bitCount) >> 3);
    let [held, heldCount] = [this.#held, this.#heldCount];
    for (let index = 0, length = 0; 8 * index < bitCount; index++) {
      const count = Math.min(8, bitCount - 8 * index);
      held = (held << count) | ((bytes[index] as number) >> (8 - count));
      heldCount += count;
      if (heldCount < 8) continue;
      heldCount -= 8;
      part[length++] = held >> heldCount;
    }
    [this.#held, this.#heldCount] = [held, heldCount];
    this.#parts.push(part);
  }

  #end(): void {
    if (this.#checksum === undefined) return;
    // With a byte of zeros to pad from.
    const trailer = Buffer.alloc(HEAD_BITS / 8 + 1);
    trailer.writeUInt32BE(this.#checksum, trailer.writeUIntBE(END_MARK, 0, MARK_BITS / 8));
    this.#append(trailer, HEAD_BITS + (-this.#heldCount & 7));
    this.#checksum = undefined;
  }
}
