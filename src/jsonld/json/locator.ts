// Finds lines and columns. Line ends are counted in bulk, as most text needs no caret.

import type { Caret } from "ridley";
import { theBinary } from "./binary.js";
import { Char, isContinuation } from "./characters.js";

/** A caret, its index in the bytes at hand, and the byte before it. */
export interface Mark extends Caret {
  readonly index: number;
  readonly previous: number;
}

/** A line ends at a line feed, a carriage return, or the two together. */
function countLines(bytes: Uint8Array, { index, previous }: Mark, end: number): number {
  const binary = theBinary();
  let count = 0;
  for (let start = index; start < end; ) {
    const length = binary.loadPiece(bytes, start, end);
    count += binary.exports.countLines(length, start > index ? (bytes[start - 1] as number) : previous);
    start += length;
  }
  return count;
}

/** The mark at a later index. */
export function advance(bytes: Uint8Array, mark: Mark, index: number): Mark {
  if (index <= mark.index) return mark;
  let columns = 0;
  let at = index;
  for (; at > mark.index; at--) {
    const byte = bytes[at - 1] as number;
    if (byte === Char.LineFeed || byte === Char.Return) break;
    if (!isContinuation(byte)) columns++;
  }
  return {
    line: mark.line + countLines(bytes, mark, at),
    column: (at > mark.index ? 1 : mark.column) + columns,
    offset: mark.offset + index - mark.index,
    index,
    previous: bytes[index - 1] as number,
  };
}
