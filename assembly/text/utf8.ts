// Validates, decodes and encodes UTF-8.

import { byteAt } from "../memory/bytes";
import { Char } from "./characters";
import { atLeast, equalTo, splat } from "./vectors";

export const LAST_CODE_POINT = 0x10ffff;
export const FIRST_SURROGATE = 0xd800;
export const FIRST_LOW_SURROGATE = 0xdc00;
export const FIRST_ASTRAL = 0x10000;

/** What `decode` returns for a malformed sequence. */
export const MALFORMED = -1;

const LEAD_2 = 0xc0;
const LEAD_3 = 0xe0;
const LEAD_4 = 0xf0;
const BLOCK: usize = 64;

export class Decoded {
  /** The length of the last sequence decoded. If malformed, that of its longest prefix that could have been valid. */
  static length: usize = 0;
}

/** @inline */
export function isContinuation(byte: i32): bool {
  return (byte & 0xc0) === 0x80;
}

/**
 * The length that a first byte announces.
 * @inline
 */
export function sequenceLength(lead: i32): usize {
  return <usize>(1 + i32(lead >= LEAD_2) + i32(lead >= LEAD_3) + i32(lead >= LEAD_4));
}

export function isSurrogate(code: i32): bool {
  return (code & ~0x7ff) === FIRST_SURROGATE;
}

/** Returns the code point at `at`, or `MALFORMED`, and sets `Decoded.length`. */
export function decode(at: usize): i32 {
  const lead = byteAt(at);
  Decoded.length = 1;
  if (lead < Char.NonAscii) return lead;
  if (lead < 0xc2 || lead > 0xf4) return MALFORMED;

  // The range of the second byte rules out overlong forms, surrogates and values past U+10FFFF.
  const second = byteAt(at + 1);
  if (second < (lead === LEAD_3 ? 0xa0 : lead === LEAD_4 ? 0x90 : 0x80)) return MALFORMED;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return MALFORMED;

  const length = sequenceLength(lead);
  let code = lead & (0x7f >> <i32>length);
  for (let index: usize = 1; index < length; index++) {
    const byte = byteAt(at + index);
    if (!isContinuation(byte)) return MALFORMED;
    code = (code << 6) | (byte & 0x3f);
    Decoded.length++;
  }
  return code;
}

/** Writes a code point, and returns its end. */
export function encode(target: usize, code: i32): usize {
  if (code < Char.NonAscii) {
    store<u8>(target, code);
    return target + 1;
  }
  const length = code < 0x800 ? 2 : code < FIRST_ASTRAL ? 3 : 4;
  store<u8>(target, (0xff00 >> length) | (code >> (6 * (length - 1))));
  for (let index = 1; index < length; index++) {
    store<u8>(target + index, 0x80 | ((code >> (6 * (length - 1 - index))) & 0x3f));
  }
  return target + length;
}

/**
 * Marks the continuation bytes, which are the lowest as signed numbers.
 * @inline
 */
export function continuations(bytes: v128): v128 {
  return i8x16.lt_s(bytes, splat(LEAD_2));
}

/**
 * Marks each of 16 bytes that cannot follow the three before it.
 * @inline
 */
function violations(at: usize): v128 {
  const bytes = v128.load(at);
  const previous = v128.load(at - 1);
  const due = v128.or(
    atLeast(previous, LEAD_2),
    v128.or(atLeast(v128.load(at - 2), LEAD_3), atLeast(v128.load(at - 3), LEAD_4)),
  );
  const badLead = v128.or(equalTo(v128.and(bytes, splat(0xfe)), LEAD_2), atLeast(bytes, 0xf5));
  const badSecond = v128.or(
    v128.bitselect(equalTo(previous, 0xed), equalTo(previous, LEAD_3), atLeast(bytes, 0xa0)),
    v128.bitselect(equalTo(previous, 0xf4), equalTo(previous, LEAD_4), atLeast(bytes, 0x90)),
  );
  return v128.or(v128.xor(due, continuations(bytes)), v128.or(badLead, badSecond));
}

/** @inline */
function isValidBlock(at: usize): bool {
  // The byte before the block is included, as it may begin a sequence that the block fails to continue.
  const front = v128.or(v128.or(v128.load(at - 1), v128.load(at)), v128.load(at, 16));
  if (i8x16.bitmask(v128.or(front, v128.or(v128.load(at, 32), v128.load(at, 48)))) === 0) return true;
  let found = i8x16.splat(0);
  for (let offset: usize = 0; offset < BLOCK; offset += 16) found = v128.or(found, violations(at + offset));
  return !v128.any_true(found);
}

/** Returns the start of the first malformed or unfinished sequence, or `end`. Zeros must follow `end`. */
export function validate(start: usize, end: usize): usize {
  // The vectors look back, and would take this byte for the end of a malformed sequence that was skipped.
  if (isContinuation(byteAt(start))) return start;
  let block = start;
  while (block <= end) {
    if (isValidBlock(block)) {
      block += BLOCK;
      continue;
    }
    let cursor = block > start ? block - 1 : start;
    while (cursor > start && isContinuation(byteAt(cursor))) cursor--;
    for (const stop = min(block + BLOCK, end); cursor < stop; cursor += Decoded.length) {
      if (decode(cursor) === MALFORMED) return cursor;
    }
    if (cursor >= end) break;
    block = cursor;
  }
  return end;
}

export const BYTE_ORDER_MARK_LENGTH: usize = 3;
const BYTE_ORDER_MARK: u32 = 0xbfbbef;

/** @inline */
export function isByteOrderMark(at: usize): bool {
  return (load<u32>(at) & 0xffffff) === BYTE_ORDER_MARK;
}
