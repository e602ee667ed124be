// The vector scans. Each finds the first byte that ends a run, and relies on one to come: the input ends with zeros.

import { byteAt } from "../memory/bytes";
import { Char } from "./characters";

// V8 builds a constant vector with four instructions at each use. Loading it takes one.
const SPLATS = memory.data(256 * 16, 64);
for (let byte = 0; byte < 256; byte++) v128.store(SPLATS + 16 * byte, i8x16.splat(<i8>byte));

/** @inline */
export function splat(byte: i32): v128 {
  return v128.load(SPLATS + 16 * byte);
}

/** @inline */
export function equalTo(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, splat(byte));
}

/** @inline */
export function atLeast(bytes: v128, byte: i32): v128 {
  return i8x16.eq(i8x16.max_u(bytes, splat(byte)), bytes);
}

/** @inline */
export function atMost(bytes: v128, byte: i32): v128 {
  return i8x16.eq(i8x16.min_u(bytes, splat(byte)), bytes);
}

// A set of ASCII characters is a table of 16 bytes: bit `row` of byte `column` stands for the character
// `16 * row + column`. Two shuffles then test 16 bytes at once against any such set.
const ROW_BITS = memory.data<u8>([1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0], 16);
const IRI_STOPS = memory.data(16, 16);
const NAME_CHARACTERS = memory.data(16, 16);
const SPACES = memory.data(16, 16);

function include(set: usize, characters: string): void {
  for (let index = 0; index < characters.length; index++) {
    const code = characters.charCodeAt(index);
    store<u8>(set + (code & 0xf), byteAt(set + (code & 0xf)) | (1 << (code >> 4)));
  }
}

const CONTROL_ROWS: u8 = 0b11;
memory.fill(IRI_STOPS, CONTROL_ROWS, 16);
include(IRI_STOPS, ' <>"{}|^`\\\x7f');
include(SPACES, " \t\r\n");
include(NAME_CHARACTERS, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-.:");

/**
 * A bit for each of the 16 bytes at `at` that is not in the set.
 * @inline
 */
function outside(set: usize, at: usize): u32 {
  const bytes = v128.load(at);
  const columns = i8x16.swizzle(v128.load(set), v128.and(bytes, splat(0xf)));
  const rows = i8x16.swizzle(v128.load(ROW_BITS), v128.and(i16x8.shr_u(bytes, 4), splat(0xf)));
  return i8x16.bitmask(i8x16.eq(v128.and(columns, rows), i8x16.splat(0)));
}

/**
 * A bit for each of the 32 bytes at `at` that an IRI cannot hold as it is.
 * @inline
 */
export function iriStops(at: usize): u32 {
  return ~(outside(IRI_STOPS, at) | (outside(IRI_STOPS, at + 16) << 16));
}

/**
 * A bit for each of the 32 bytes at `at` but ASCII letters and digits, `_`, `-`, `.` and `:`.
 * @inline
 */
export function nameStops(at: usize): u32 {
  return outside(NAME_CHARACTERS, at) | (outside(NAME_CHARACTERS, at + 16) << 16);
}

/**
 * A bit for each of the 32 bytes at `at` that is not white space.
 * @inline
 */
export function spaceStops(at: usize): u32 {
  return outside(SPACES, at) | (outside(SPACES, at + 16) << 16);
}

/**
 * Skips up to 16 digits.
 * @inline
 */
export function skipDigits(at: usize): usize {
  return at + ctz(~i8x16.bitmask(atMost(i8x16.sub(v128.load(at), splat(Char.Zero)), 9)));
}

/** Whether an IRI can hold this byte only as an escape, if at all. */
export function isIriStop(byte: i32): bool {
  return byte < Char.NonAscii && (byteAt(IRI_STOPS + (byte & 0xf)) & (1 << (byte >> 4))) !== 0;
}

/**
 * Skips the bytes that an IRI holds as they are.
 * @inline
 */
export function skipIriText(start: usize): usize {
  let cursor = start - 32;
  let stops: u32;
  do {
    cursor += 32;
    stops = iriStops(cursor);
  } while (stops === 0);
  return cursor + ctz(stops);
}

/**
 * Whether a span that no stop need follow has a byte for which `isIriStop` holds.
 * @inline
 */
export function hasIriStop(start: usize, length: usize): bool {
  let done: usize = 0;
  let stops: u32;
  do {
    stops = iriStops(start + done);
    done += ctz(stops);
  } while (stops === 0 && done < length);
  return done < length;
}

/** Whether not even an escape can put this character in an IRI. */
export function isNeverInIri(code: i32): bool {
  return code === Char.Space || code === Char.Less || code === Char.Greater;
}

/** A run of name characters can hold many tokens, as in `:-1:-1:-1`, and must not be scanned whole for each. */
export const LONGEST_NAME_SCAN: usize = 256;

/**
 * Skips to the first of the `nameStops`, but gives up after `LONGEST_NAME_SCAN` bytes.
 * @inline
 */
export function skipNameText(start: usize): usize {
  let cursor = start - 32;
  let stops: u32;
  do {
    cursor += 32;
    stops = nameStops(cursor);
  } while (stops === 0 && cursor + 32 - start < LONGEST_NAME_SCAN);
  return cursor + ctz(stops);
}

/** The first byte of U+FFFE and U+FFFF, which canonical N-Triples escapes. */
export const NONCHARACTER_LEAD = 0xef;

/** @inline */
export function isNoncharacter(at: usize): bool {
  return (load<u32>(at) & 0xfeffff) === 0xbebfef;
}

/**
 * Marks the bytes that end a string or begin an escape.
 * @inline
 */
export function stringDelimiters(bytes: v128): v128 {
  return v128.or(equalTo(bytes, Char.Quote), equalTo(bytes, Char.Backslash));
}

/**
 * A bit for each byte that a string may have to escape.
 * @inline
 */
export function stringStops(bytes: v128): u32 {
  const rare = v128.or(equalTo(bytes, Char.Delete), equalTo(bytes, NONCHARACTER_LEAD));
  return i8x16.bitmask(v128.or(v128.or(stringDelimiters(bytes), rare), atMost(bytes, Char.Space - 1)));
}

/** Whether a span that no stop need follow has one of the `stringStops`. */
export function hasStringStop(start: usize, length: usize): bool {
  let done: usize = 0;
  let stops: u32;
  do {
    stops = stringStops(v128.load(start + done)) | (stringStops(v128.load(start + done, 16)) << 16);
    done += ctz(stops);
  } while (stops === 0 && done < length);
  return done < length;
}

/**
 * Skips the bytes that a canonical string holds as they are.
 * @inline
 */
export function skipStringText(start: usize): usize {
  let cursor = start;
  while (true) {
    const stops = stringStops(v128.load(cursor)) | (stringStops(v128.load(cursor, 16)) << 16);
    // A constant step lets the next load begin before this one has its answer.
    if (stops === 0) {
      cursor += 32;
      continue;
    }
    cursor += ctz(stops);
    if (byteAt(cursor) !== NONCHARACTER_LEAD || isNoncharacter(cursor)) break;
    cursor++;
  }
  return cursor;
}

/**
 * Skips to the next of two bytes, or to a line end or a lower control character.
 * @inline
 */
export function skipTo(start: usize, first: i32, second: i32): usize {
  let cursor = start;
  let stops: u32;
  do {
    const bytes = v128.load(cursor);
    stops = i8x16.bitmask(v128.or(v128.or(equalTo(bytes, first), equalTo(bytes, second)), atMost(bytes, Char.Return)));
    cursor += 16;
  } while (stops === 0);
  return cursor - 16 + ctz(stops);
}

/**
 * Skips spaces and tabs, and line ends too if `lineEnds` is set.
 * @inline
 */
export function skipSpace(start: usize, lineEnds: bool): usize {
  let cursor = start;
  let stops: u32;
  do {
    const bytes = v128.load(cursor);
    let spaces = v128.or(equalTo(bytes, Char.Space), equalTo(bytes, Char.Tab));
    if (lineEnds) spaces = v128.or(spaces, v128.or(equalTo(bytes, Char.LineFeed), equalTo(bytes, Char.Return)));
    stops = i8x16.bitmask(spaces) ^ 0xffff;
    cursor += 16;
  } while (stops === 0);
  return cursor - 16 + ctz(stops);
}

/**
 * Whether a span is all ASCII.
 * @inline
 */
export function isAscii(start: usize, length: usize): bool {
  let done: usize = 0;
  let high: u32;
  do {
    high = i8x16.bitmask(v128.load(start + done)) | (i8x16.bitmask(v128.load(start + done, 16)) << 16);
    done += ctz(high);
  } while (high === 0 && done < length);
  return done >= length;
}
