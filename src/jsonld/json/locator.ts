// Finds lines and columns. Line ends are counted in bulk, as most text needs no caret.

import type { Caret } from "ridley";
import { Char, isContinuation } from "./characters.js";

const LINE_END = /\r\n?|\n/g;
const PIECE_SIZE = 16 * 1024;

/** The bytes at hand, and a character for each of some. */
interface Source {
  readonly bytes: Uint8Array;
  ascii(start: number, end: number): string;
}

/** A caret, its index in the bytes at hand, and the byte before it. */
export interface Mark extends Caret {
  readonly index: number;
  readonly previous: number;
}

/** A line ends at a line feed, a carriage return, or the two together. The engine searches text faster than a loop can. */
function countLines(source: Source, { index, previous }: Mark, end: number): number {
  let count = 0;
  for (let start = index; start < end; start += PIECE_SIZE) {
    const text = source.ascii(start, Math.min(end, start + PIECE_SIZE));
    if (text.includes("\r")) while (LINE_END.test(text)) count++;
    else for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
    if (text.startsWith("\n") && (start > index ? source.bytes[start - 1] : previous) === Char.Return) count--;
  }
  return count;
}

/** The mark at a later index. */
export function advance(source: Source, mark: Mark, index: number): Mark {
  if (index <= mark.index) return mark;
  const { bytes } = source;
  let columns = 0;
  let at = index;
  for (; at > mark.index; at--) {
    const byte = bytes[at - 1] as number;
    if (byte === Char.LineFeed || byte === Char.Return) break;
    if (!isContinuation(byte)) columns++;
  }
  return {
    line: mark.line + countLines(source, mark, at),
    column: (at > mark.index ? 1 : mark.column) + columns,
    offset: mark.offset + index - mark.index,
    index,
    previous: bytes[index - 1] as number,
  };
}
