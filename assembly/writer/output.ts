// The output area, which TypeScript drains.

import { copyBytes, copyText } from "../memory/bytes";
import { PADDING, reallocate, roomFor } from "../memory/heap";

/** No block is begun once there is this much. */
const DRAIN_SIZE: usize = 224 * 1024;
/**
 * The writer stops within a block once it has this much, so that the area only grows for one huge statement. A block of
 * ordinary statements must fit between the two, as a session that waits within one is ten times the size to move.
 */
const FULL_SIZE: usize = 768 * 1024;
const OUTPUT_SIZE: usize = 1024 * 1024;
const OUTPUT_AREA = memory.data(<i32>OUTPUT_SIZE, 64);

/** Room left after each reservation, for punctuation and indentation. */
const SLACK: usize = 512 + PADDING;

export class Output {
  static start: usize = OUTPUT_AREA;
  static cursor: usize = OUTPUT_AREA;
  static capacity: usize = OUTPUT_SIZE;

  @inline static get length(): usize {
    return Output.cursor - Output.start;
  }

  /** The output is full once the cursor reaches this. */
  @inline static get limit(): usize {
    return Output.start + FULL_SIZE;
  }

  @inline static get full(): bool {
    return Output.cursor >= Output.limit;
  }

  /** Makes room for `size` bytes and some punctuation, and returns the cursor. The output may move. */
  @inline static reserve(size: u64): usize {
    if (<u64>(Output.length + SLACK) + size > <u64>Output.capacity) Output.grow(size);
    return Output.cursor;
  }

  static grow(size: u64): void {
    const length = Output.length;
    const capacity = roomFor(<u64>(length + SLACK)) + roomFor(size >> 3) + size;
    Output.start = reallocate(Output.start, Output.capacity, length, capacity & ~15);
    Output.capacity = <usize>(capacity & ~15);
    Output.cursor = Output.start + length;
  }
}

/** @inline */
export function put(byte: i32): void {
  store<u8>(Output.cursor++, byte);
}

/** @inline */
export function putPair(first: i32, second: i32): void {
  store<u16>(Output.cursor, first | (second << 8));
  Output.cursor += 2;
}

/** Writes punctuation or a keyword. */
export function putText(text: string): void {
  Output.cursor = copyText(Output.cursor, text);
}

export function putBytes(start: usize, length: usize): void {
  Output.cursor = copyBytes(Output.reserve(<u64>length), start, length);
}

export function outputStart(): usize {
  return Output.start;
}

/** Whether to drain the output before the next block. */
export function outputIsFull(): bool {
  return Output.length >= DRAIN_SIZE;
}

/** Empties the output, and returns the length it had. Its bytes stay until more is written. */
export function takeOutput(): usize {
  const length = Output.length;
  Output.cursor = Output.start;
  return length;
}
