// The input window: the bytes that have arrived and are not yet consumed, followed by zeros.

import { byteAt } from "../memory/bytes";
import { PADDING, reallocate, roomFor } from "../memory/heap";
import { Char, isLineEnd } from "../text/characters";
import { validate } from "../text/utf8";

/** Zeros before the first byte, as UTF-8 validation and line counting look back. */
const LEAD: usize = 16;
const WINDOW_SIZE: usize = 320 * 1024;
const WINDOW_AREA = memory.data(<i32>WINDOW_SIZE, 64);

/** How much of its line an error shows on each side. Twice as much consumed input is kept. */
export const LOOKBEHIND: usize = 256;

/** In place of an indent, where more than blanks come before a place on its line. */
export const MID_LINE: i64 = -1;

/** The indent at the start of the window. */
let droppedIndent: i64 = 0;

export class Window {
  /** Where the storage begins, and its size. It moves to the heap for a token that does not fit. */
  static area: usize = WINDOW_AREA;
  static capacity: usize = WINDOW_SIZE;

  static start: usize = 0;
  static cursor: usize = 0;
  static end: usize = 0;
  /** The bytes from the cursor to here are whole, valid characters. The fast paths stay below it. */
  static validEnd: usize = 0;
  /** How many bytes of the document came before `start`. */
  static offset: u64 = 0;
  /** Whether the document ends at `end`. */
  static closed: bool = false;

  @inline static offsetOf(address: usize): u64 {
    return Window.offset + <u64>(address - Window.start);
  }

  @inline static addressOf(offset: u64): usize {
    return Window.start + <usize>(offset - Window.offset);
  }

  /** Whether the byte at `address` has yet to arrive. */
  @inline static awaits(address: usize): bool {
    return address >= Window.end && !Window.closed;
  }
}

/** How many spaces and tabs lie between the start of its line and `address`; or `MID_LINE`. */
export function indentAt(address: usize): i64 {
  let at = address;
  while (at > Window.start && (byteAt(at - 1) === Char.Space || byteAt(at - 1) === Char.Tab)) at--;
  const before = at === Window.start ? droppedIndent : isLineEnd(byteAt(at - 1)) ? 0 : MID_LINE;
  return before === MID_LINE ? MID_LINE : before + <i64>(address - at);
}

export function openWindow(): void {
  droppedIndent = 0;
  Window.start = Window.cursor = Window.end = Window.validEnd = Window.area + LEAD;
  Window.offset = 0;
  Window.closed = false;
  memory.fill(Window.area, 0, LEAD + PADDING);
}

/** Drops input that lies well before `wanted`, and makes room for `size` more bytes. Returns how far the cursor moved. */
export function slideWindow(size: usize, wanted: usize): isize {
  const cursor = Window.cursor;
  const kept = wanted - min(wanted - Window.start, 2 * LOOKBEHIND);
  droppedIndent = indentAt(kept);
  const length = Window.end - kept;
  const ahead = Window.end - cursor;
  const valid = max(Window.validEnd, cursor) - cursor;
  Window.offset = Window.offsetOf(kept);
  if (kept !== Window.start) memory.copy(Window.start, kept, length + PADDING);

  const needed = <u64>(LEAD + length + PADDING) + <u64>size;
  if (needed > <u64>Window.capacity) {
    const capacity = roomFor(needed);
    Window.area = reallocate(Window.area, Window.capacity, LEAD + length + PADDING, capacity);
    Window.capacity = <usize>capacity;
  }
  Window.start = Window.area + LEAD;
  Window.end = Window.start + length;
  Window.cursor = Window.end - ahead;
  Window.validEnd = Window.cursor + valid;
  return <isize>(Window.cursor - cursor);
}

/** Takes in `size` bytes that were written at the end of the window. */
export function commitInput(size: usize): void {
  Window.end += size;
  memory.fill(Window.end, 0, PADDING);
  revalidate();
}

/** Moves `validEnd` as far as it can go. */
export function revalidate(): void {
  Window.validEnd = validate(max(Window.validEnd, Window.cursor), Window.end);
}

export function closeInput(): void {
  Window.closed = true;
}

/** The span of the window that a parked session must keep beside its heap. */
export function windowStart(): usize {
  return WINDOW_AREA;
}

export function windowEnd(): usize {
  return Window.area === WINDOW_AREA && Window.end !== 0 ? Window.end + PADDING : WINDOW_AREA;
}
