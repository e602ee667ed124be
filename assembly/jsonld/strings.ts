// Scans and decodes JSON's strings. The slice ends in a NUL, which stops every scan.

import { CASE_BIT, Char } from "../text/char";
import { Token, TokenField } from "./layout";
import { byteAt, matches, set } from "./state";

const BACKQUOTE = 0x60;
/** The length of `\uXXXX`. */
const UNICODE_ESCAPE: i32 = 6;

/** The character that a backslash and `letter` stand for, or 0. */
function shortEscape(letter: i32): i32 {
  if (letter === Char.Quote || letter === Char.Backslash || letter === Char.Slash) return letter;
  if (letter === Char.LowerN) return Char.LineFeed;
  if (letter === Char.LowerT) return Char.Tab;
  if (letter === Char.LowerR) return Char.Return;
  if (letter === Char.LowerB) return Char.Backspace;
  return letter === Char.LowerF ? Char.FormFeed : 0;
}

/** The code unit of the `\uXXXX` at `at`, or -1. */
function escapedUnit(at: i32): i32 {
  if (byteAt(at) !== Char.Backslash || byteAt(at + 1) !== Char.LowerU) return -1;
  let unit = 0;
  for (let index: i32 = 2; index < UNICODE_ESCAPE; index++) {
    const digit = <u32>(byteAt(at + index) - Char.Zero);
    const letter = <u32>((byteAt(at + index) | CASE_BIT) - Char.LowerA);
    if (digit > 9 && letter > 5) return -1;
    unit = 16 * unit + (digit <= 9 ? digit : letter + 10);
  }
  return unit;
}

/** The character of the `\uXXXX` at `at`, or of a pair of them that are surrogates; or -1. */
function escapedCode(at: i32): i32 {
  const high = escapedUnit(at);
  if (high < 0xd800 || high > 0xdfff) return high;
  const low = escapedUnit(at + UNICODE_ESCAPE);
  return high < 0xdc00 && low >> 10 === 0xdc00 >> 10 ? 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff) : -1;
}

/** The length of the escape at `at`, or 0 if it is none. */
function escapeLength(at: i32): i32 {
  if (shortEscape(byteAt(at + 1)) !== 0) return 2;
  const code = escapedCode(at);
  return code < 0 ? 0 : code > 0xffff ? 2 * UNICODE_ESCAPE : UNICODE_ESCAPE;
}

/**
 * The length of the UTF-8 sequence at `at`, or 0 if it is malformed or is ASCII.
 * @inline
 */
function wellFormedLength(at: i32): i32 {
  const word = load<u32>(at);
  if ((word & 0xc0e0) === 0x80c0) return (word & 0x1e) !== 0 ? 2 : 0;
  // These bits tell overlong forms, surrogates, and what is beyond U+10FFFF.
  const high = word & 0x200f;
  if ((word & 0xc0c0f0) === 0x8080e0) return high !== 0 && high !== 0x200d ? 3 : 0;
  const plane = ((word & 0x7) << 2) | ((word >> 12) & 0x3);
  return (word & 0xc0c0c0f8) === 0x808080f0 && plane >= 1 && plane <= 16 ? 4 : 0;
}

/**
 * A bit for each byte that is a space or one of `<>{}|^` and the backquote.
 * @inline
 */
function notInIri(bytes: v128): u32 {
  const angles = matches(v128.or(bytes, i8x16.splat(2)), Char.Greater);
  const braces = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(<i8>Char.OpenBrace)), i8x16.splat(3));
  const accents = v128.or(matches(bytes, Char.Caret), matches(bytes, BACKQUOTE));
  return i8x16.bitmask(v128.or(v128.or(angles, braces), v128.or(accents, matches(bytes, Char.Space))));
}

/**
 * Returns the end of the string at `start`, and gives `token` its type; or returns 0 if it is not whole and well formed.
 * @inline
 */
export function scanString(start: i32, token: i32, kind: i32): i32 {
  let at = start + 1;
  let type = kind;
  while (true) {
    const bytes = v128.load(at);
    const delimiters = v128.or(matches(bytes, Char.Quote), matches(bytes, Char.Backslash));
    // As signed numbers, the bytes that are not ASCII are less than a space too.
    const stops = i8x16.bitmask(v128.or(delimiters, i8x16.lt_s(bytes, i8x16.splat(<i8>Char.Space))));
    if (kind === Token.String && (type & Token.NotIri) === 0 && (notInIri(bytes) & (stops - 1) & ~stops) !== 0)
      type |= Token.NotIri;
    if (stops === 0) {
      at += 16;
      continue;
    }
    at += ctz(stops);
    const code = byteAt(at);
    if (code === Char.Quote) break;
    const length = code === Char.Backslash ? escapeLength(at) : wellFormedLength(at);
    if (length === 0) return 0;
    type |= code === Char.Backslash ? Token.Escaped : Token.NotAscii;
    at += length;
  }
  set(token, TokenField.Type, type);
  return at + 1;
}

function encode(target: i32, code: i32): i32 {
  if (code < Char.NonAscii) {
    store<u8>(target, <u8>code);
    return target + 1;
  }
  const more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  store<u8>(target, <u8>((0xff80 >> more) | (code >> (6 * more))));
  for (let index = 1; index <= more; index++)
    store<u8>(target + index, <u8>(0x80 | ((code >> (6 * (more - index))) & 0x3f)));
  return target + 1 + more;
}

/** Copies the text of a string that has been scanned, with its escapes decoded. Returns the end of the copy. */
export function decodeString(start: i32, end: i32, target: i32): i32 {
  let at = start;
  let cursor = target;
  while (at < end) {
    const bytes = v128.load(at);
    v128.store(cursor, bytes);
    const run = min<i32>(ctz(i8x16.bitmask(matches(bytes, Char.Backslash)) | 0x10000), end - at);
    at += run;
    cursor += run;
    if (at === end || byteAt(at) !== Char.Backslash) continue;
    const short = shortEscape(byteAt(at + 1));
    cursor = encode(cursor, short !== 0 ? short : escapedCode(at));
    at += escapeLength(at);
  }
  return cursor;
}
