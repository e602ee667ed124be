// The character classes of the grammars.

import { CASE_BIT, Char } from "./char";

export { CASE_BIT, Char } from "./char";

export enum Class {
  Letter = 0x1,
  Digit = 0x2,
  /** PN_CHARS, and every byte of a character that is not ASCII. */
  Name = 0x4,
  Scheme = 0x8,
  Tag = 0x10,
  /** What PN_LOCAL_ESC can escape. */
  Escapable = 0x20,
  Space = 0x40,
  /** What can follow an object and ends it for sure. */
  Separator = 0x80,
}

const CLASSES = memory.data(2 * 256, 16);

function classify(characters: string, classes: i32): void {
  for (let index = 0; index < characters.length; index++) {
    const entry = CLASSES + 2 * characters.charCodeAt(index);
    store<u16>(entry, load<u16>(entry) | classes);
  }
}

const ALPHANUMERIC = Class.Name | Class.Scheme | Class.Tag;
classify("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", Class.Letter | ALPHANUMERIC);
classify("0123456789", Class.Digit | ALPHANUMERIC);
classify("-", ALPHANUMERIC);
classify("_", Class.Name);
classify("+.", Class.Scheme);
classify("_~.-!$&'()*+,;=/?#@%", Class.Escapable);
classify(" \t\r\n", Class.Space | Class.Separator);
classify(";,])", Class.Separator);
for (let byte: i32 = Char.NonAscii; byte < 256; byte++) store<u16>(CLASSES + 2 * byte, Class.Name);

/** @inline */
export function isOf(byte: i32, classes: i32): bool {
  return (load<u16>(<usize>(2 * byte), CLASSES) & classes) !== 0;
}

/** @inline */
export function skipClass(start: usize, classes: i32): usize {
  let cursor = start;
  while (isOf(load<u8>(cursor), classes)) cursor++;
  return cursor;
}

/** @inline */
export function isLineEnd(byte: i32): bool {
  return byte === Char.LineFeed || byte === Char.Return;
}

/** The value of a hexadecimal digit, or -1. */
export function hexValue(byte: i32): i32 {
  if (isOf(byte, Class.Digit)) return byte - Char.Zero;
  const letter = (byte | CASE_BIT) - Char.LowerA;
  return <u32>letter < 6 ? letter + 10 : -1;
}

/** Writes `value` as so many upper-case hexadecimal digits, and returns their end. */
export function writeHex(target: usize, value: i32, digits: i32): usize {
  for (let index = 0; index < digits; index++) {
    const digit = (value >> (4 * (digits - 1 - index))) & 0xf;
    store<u8>(target + index, digit < 10 ? Char.Zero + digit : Char.UpperA + digit - 10);
  }
  return target + digits;
}

const EIGHT_DIGITS: u64 = 100_000_000;
const EIGHT_ZEROS: u64 = 0x3030303030303030;

/** The digits of a number below 10⁸, one to a byte. Each step divides all its lanes at once, by a multiplication. */
function spreadDigits(value: u32): u64 {
  const fours = <u64>(value / 10_000) | ((<u64>(value % 10_000)) << 32);
  const hundreds = ((fours * 10_486) >> 20) & 0x7f0000007f;
  const pairs = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((pairs * 103) >> 10) & 0xf000f000f000f;
  return tens | ((pairs - 10 * tens) << 8);
}

/** Writes a number in decimal, and returns its end. Up to 7 bytes after it are overwritten. */
export function writeDecimal(target: usize, value: u64): usize {
  const isLong = value >= EIGHT_DIGITS;
  let start = target;
  let rest = value;
  if (isLong) {
    start = writeDecimal(target, value / EIGHT_DIGITS);
    rest %= EIGHT_DIGITS;
  }
  const digits = spreadDigits(<u32>rest);
  const leadingZeros: u64 = isLong ? 0 : min<u64>(ctz(digits) >> 3, 7);
  store<u64>(start, (digits | EIGHT_ZEROS) >> (8 * leadingZeros));
  return start + 8 - <usize>leadingZeros;
}

/** Writes a byte as `%` and two digits, and returns their end. */
export function writePercent(target: usize, byte: i32): usize {
  store<u8>(target, Char.Percent);
  return writeHex(target + 1, byte, 2);
}

/** PERCENT ::= '%' HEX HEX, for the `%` at `at`. */
export function isPercent(at: usize, end: usize): bool {
  return at + 2 < end && hexValue(load<u8>(at, 1)) >= 0 && hexValue(load<u8>(at, 2)) >= 0;
}

/** @inline */
function within(code: i32, first: i32, last: i32): bool {
  return <u32>(code - first) <= <u32>(last - first);
}

/** PN_CHARS_BASE */
export function isNameBase(code: i32): bool {
  if (code < Char.NonAscii) return code >= 0 && isOf(code, Class.Letter);
  return (
    (within(code, 0xc0, 0x2ff) && code !== 0xd7 && code !== 0xf7) ||
    (within(code, 0x370, 0x1fff) && code !== 0x37e) ||
    within(code, 0x200c, 0x200d) ||
    within(code, 0x2070, 0x218f) ||
    within(code, 0x2c00, 0x2fef) ||
    within(code, 0x3001, 0xd7ff) ||
    within(code, 0xf900, 0xfdcf) ||
    within(code, 0xfdf0, 0xfffd) ||
    within(code, 0x10000, 0xeffff)
  );
}

/** PN_CHARS_U | [0-9] */
export function isNameStart(code: i32): bool {
  return isNameBase(code) || code === Char.Underscore || within(code, Char.Zero, Char.Zero + 9);
}

/** PN_CHARS */
export function isNameCharacter(code: i32): bool {
  return (
    isNameStart(code) ||
    code === Char.Minus ||
    code === 0xb7 ||
    within(code, 0x300, 0x36f) ||
    within(code, 0x203f, 0x2040)
  );
}
