// Finds lines and columns. Line ends are counted in bulk, as most text needs no caret.

import type { Caret } from "ridley";
import { Char, isContinuation } from "./characters.js";

const ONES = 0x01010101;
const LINE_FEEDS = 0x0a0a0a0a;
const RETURNS = 0x0d0d0d0d;
const LOW_BITS = 0x7f7f7f7f;

/** A caret, its index in the bytes at hand, and the byte before it. */
export interface Mark extends Caret {
  readonly index: number;
  readonly previous: number;
}

/** How many line feeds some words hold, or -1 if they have a carriage return. */
function countLineFeeds(words: Int32Array, start: number, end: number): number {
  let count = 0;
  let others = -1;
  for (let at = start; at < end; at++) {
    const word = words[at] as number;
    const feeds = word ^ LINE_FEEDS;
    const returns = word ^ RETURNS;
    // Adding the low bits carries into the high bit of each byte that is not zero.
    count += Math.imul((~(((feeds & LOW_BITS) + LOW_BITS) | feeds) >>> 7) & ONES, ONES) >>> 24;
    others &= ((returns & LOW_BITS) + LOW_BITS) | returns;
  }
  return (others | LOW_BITS) === -1 ? count : -1;
}

/** A line ends at a line feed, a carriage return, or the two together. `previous` is the byte before `start`. */
function countLineEnds(bytes: Uint8Array, start: number, end: number, previous: number): number {
  let count = 0;
  for (let at = start, last = previous; at < end; at++) {
    const byte = bytes[at] as number;
    if (byte === Char.Return || (byte === Char.LineFeed && last !== Char.Return)) count++;
    last = byte;
  }
  return count;
}

function countLines(bytes: Uint8Array, words: Int32Array, { index, previous }: Mark, end: number): number {
  const [first, last] = [(index >> 2) + 1, end >> 2];
  const inner = first < last && bytes[4 * first - 1] !== Char.Return ? countLineFeeds(words, first, last) : -1;
  if (inner < 0) return countLineEnds(bytes, index, end, previous);
  return countLineEnds(bytes, index, 4 * first, previous) + inner + countLineEnds(bytes, 4 * last, end, 0);
}

/** The mark at a later index. `words` is another view of `bytes`. */
export function advance(bytes: Uint8Array, words: Int32Array, mark: Mark, index: number): Mark {
  if (index <= mark.index) return mark;
  let columns = 0;
  let at = index;
  for (; at > mark.index; at--) {
    const byte = bytes[at - 1] as number;
    if (byte === Char.LineFeed || byte === Char.Return) break;
    if (!isContinuation(byte)) columns++;
  }
  return {
    line: mark.line + countLines(bytes, words, mark, at),
    column: (at > mark.index ? 1 : mark.column) + columns,
    offset: mark.offset + index - mark.index,
    index,
    previous: bytes[index - 1] as number,
  };
}
