// Writes the canonical forms of those numbers whose digits need only be moved. Each function takes a text from `start`
// to `end`, and returns the end of what it has written at `target`, or `UNSURE`.

import { Ascii, byteAt, skipDigits } from "./ascii";

/** The text is invalid, or its form takes arithmetic. */
export const UNSURE: usize = 0;

/** No two numerals of so many digits round to the same double or float, so such a numeral is its own shortest form. */
const DOUBLE_DIGITS: usize = 15;
const FLOAT_DIGITS: usize = 6;
/** The powers of ten, either way, up to which that holds. */
const DOUBLE_POWER = 307;
const FLOAT_POWER = 37;
const EXPONENT_DIGITS: usize = 4;

/** @inline */
function skipSign(start: usize): usize {
  return start + usize(byteAt(start) === Ascii.Minus || byteAt(start) === Ascii.Plus);
}

/** @inline */
function writeSign(target: usize, isNegative: bool): usize {
  store<u8>(target, Ascii.Minus);
  return target + usize(isNegative);
}

/** @inline */
function skipZeros(start: usize, end: usize): usize {
  let cursor = start;
  while (cursor < end && byteAt(cursor) === Ascii.Zero) cursor++;
  return cursor;
}

/** @inline */
function dropZeros(start: usize, end: usize): usize {
  let cursor = end;
  while (cursor > start && byteAt(cursor - 1) === Ascii.Zero) cursor--;
  return cursor;
}

/** @inline */
function numberOf(start: usize, end: usize): i64 {
  let value: i64 = 0;
  for (let cursor = start; cursor < end; cursor++) value = 10 * value + <i64>(byteAt(cursor) - Ascii.Zero);
  return value;
}

/** @inline */
function copy(target: usize, start: usize, end: usize): usize {
  for (let done: usize = 0; start + done < end; done += 16) v128.store(target + done, v128.load(start + done));
  return target + (end - start);
}

/**
 * Writes digits, or a zero if there are none.
 * @inline
 */
function writeDigits(target: usize, start: usize, end: usize): usize {
  store<u8>(target, Ascii.Zero);
  return max(copy(target, start, end), target + 1);
}

/**
 * Where the fraction starts, given the end of the whole part.
 * @inline
 */
function skipPoint(point: usize, end: usize): usize {
  return point + usize(point < end && byteAt(point) === Ascii.Dot);
}

export function writeInteger(target: usize, start: usize, end: usize, least: f64, most: f64): usize {
  const whole = skipSign(start);
  if (whole >= end || skipDigits(whole, end) !== end) return UNSURE;
  const first = skipZeros(whole, end);
  const isNegative = byteAt(start) === Ascii.Minus && first < end;
  if (least > -Infinity || most < Infinity) {
    const value = <f64>numberOf(first, end) * (isNegative ? -1 : 1);
    if (end - first > DOUBLE_DIGITS || value < least || value > most) return UNSURE;
  }
  return writeDigits(writeSign(target, isNegative), first, end);
}

export function writeDecimal(target: usize, start: usize, end: usize): usize {
  const whole = skipSign(start);
  const point = skipDigits(whole, end);
  const fraction = skipPoint(point, end);
  if (skipDigits(fraction, end) !== end || (point === whole && fraction === end)) return UNSURE;
  const cursor = writeDigits(writeSign(target, byteAt(start) === Ascii.Minus), skipZeros(whole, point), point);
  store<u8>(cursor, Ascii.Dot);
  return writeDigits(cursor + 1, fraction, dropZeros(fraction, end));
}

function writeExponent(target: usize, power: i32): usize {
  store<u8>(target, Ascii.UpperE);
  let cursor = writeSign(target + 1, power < 0);
  const size = abs(power);
  if (size >= 100) store<u8>(cursor++, Ascii.Zero + size / 100);
  if (size >= 10) store<u8>(cursor++, Ascii.Zero + ((size / 10) % 10));
  store<u8>(cursor, Ascii.Zero + (size % 10));
  return cursor + 1;
}

/** `scratch` must have room for the text. */
export function writeFloating(target: usize, start: usize, end: usize, isSingle: bool, scratch: usize): usize {
  const whole = skipSign(start);
  const point = skipDigits(whole, end);
  const fraction = skipPoint(point, end);
  const mark = skipDigits(fraction, end);
  if (point === whole && fraction === mark) return UNSURE;
  let power = 0;
  if (mark < end) {
    const exponent = skipSign(mark + 1);
    if ((byteAt(mark) | Ascii.CaseBit) !== (Ascii.UpperE | Ascii.CaseBit) || exponent >= end) return UNSURE;
    if (skipDigits(exponent, end) !== end || end - exponent > EXPONENT_DIGITS) return UNSURE;
    power = <i32>numberOf(exponent, end) * (byteAt(mark + 1) === Ascii.Minus ? -1 : 1);
  }
  const digitsEnd = copy(copy(scratch, whole, point), fraction, mark);
  const first = skipZeros(scratch, digitsEnd);
  const last = dropZeros(first, digitsEnd);
  power = first === last ? 0 : power + <i32>(point - whole) - <i32>(first - scratch) - 1;
  if (last - first > (isSingle ? FLOAT_DIGITS : DOUBLE_DIGITS)) return UNSURE;
  if (abs(power) > (isSingle ? FLOAT_POWER : DOUBLE_POWER)) return UNSURE;
  const second = min(first + 1, last);
  const cursor = writeDigits(writeSign(target, byteAt(start) === Ascii.Minus), first, second);
  store<u8>(cursor, Ascii.Dot);
  return writeExponent(writeDigits(cursor + 1, second, last), power);
}
