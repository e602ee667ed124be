// Turns UTF-16, or an encoding with one byte for each character, into UTF-8 at the end of the window.

import { Inbox } from "../bridge/inbox";
import { Recoding } from "../layout";
import { byteAt } from "../memory/bytes";
import { Char } from "../text/characters";
import { encode, FIRST_ASTRAL, FIRST_LOW_SURROGATE, FIRST_SURROGATE, isSurrogate, LAST_CODE_POINT } from "../text/utf8";
import { splat } from "../text/vectors";
import { commitInput, Window } from "./window";

const SURROGATE_BITS = 10;

/**
 * Every second byte of the 32 at `at`.
 * @inline
 */
function alternateBytes(at: usize): v128 {
  return i8x16.shuffle(v128.load(at), v128.load(at, 16), 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
}

/**
 * The unit of UTF-16 whose low byte is `low` bytes after `at`.
 * @inline
 */
function unitAt(at: usize, low: usize): i32 {
  return byteAt(at + low) | (byteAt(at + (low ^ 1)) << 8);
}

/**
 * Takes `length` bytes from the inbox: a table, and then input. The window must have room for three times as many.
 * Returns how many were used: a last odd byte or high surrogate must be given again, with the bytes that follow it.
 */
export function recodeInput(length: usize): usize {
  const table = Inbox.start;
  const recoding = byteAt(table);
  /** A unit has `1 << shift` bytes. */
  const shift = usize(recoding !== Recoding.SingleByte);
  const low = usize(recoding === Recoding.BigEndian);
  let end = table + (length & ~shift);
  let cursor = table + Recoding.TableSize;
  let target = Window.end;
  while (cursor < end) {
    let bytes = v128.load(cursor);
    let others = bytes;
    if (shift !== 0) {
      bytes = alternateBytes(cursor + low);
      others = v128.or(bytes, i8x16.ne(alternateBytes(cursor + (low ^ 1)), splat(0)));
    }
    v128.store(target, bytes);
    const stops = i8x16.bitmask(others);
    const left = (end - cursor) >> shift;
    // A constant step lets the next load begin before this one has its answer.
    if (stops === 0 && left >= 16) {
      target += 16;
      cursor += 16 << shift;
      continue;
    }
    const run = min(<usize>ctz(stops), left);
    target += run;
    for (cursor += run << shift; cursor < end; cursor += 1 << shift) {
      let code = shift !== 0 ? unitAt(cursor, low) : <i32>load<u16>(table + 2 * byteAt(cursor));
      if (code < Char.NonAscii) break;
      if (shift !== 0 && code >> SURROGATE_BITS === FIRST_SURROGATE >> SURROGATE_BITS) {
        if (cursor + 2 === end) {
          end = cursor;
          break;
        }
        const trail = unitAt(cursor + 2, low) - FIRST_LOW_SURROGATE;
        if (trail >> SURROGATE_BITS === 0) {
          code = FIRST_ASTRAL + ((code - FIRST_SURROGATE) << SURROGATE_BITS) + trail;
          cursor += 2;
        }
      }
      // A lone surrogate becomes three bytes of a sequence of four, as `Feed` makes it in text.
      const isLone = isSurrogate(code);
      target = encode(target, isLone ? LAST_CODE_POINT : code) - usize(isLone);
    }
  }
  commitInput(target - Window.end);
  return end - table;
}
