// Tells whether a date or a time is valid and canonical as it stands. Rare forms, such as years before 0, do not pass.

import { Ascii, byteAt, isDigit, skipDigits } from "./ascii";
import { Rule } from "./rules";

/** More than any field can be. */
const NO_NUMBER = 10000;
/** A bit for each month of 30 days. */
const SHORT_MONTHS = (1 << 4) | (1 << 6) | (1 << 9) | (1 << 11);
const LAST_ZONE = 14 * 60;

/** @inline */
function pairAt(at: usize): i32 {
  return isDigit(at) && isDigit(at + 1) ? 10 * byteAt(at) + byteAt(at + 1) - 11 * Ascii.Zero : NO_NUMBER;
}

/** @inline */
function pairAfter(mark: i32, at: usize): i32 {
  return byteAt(at) === mark ? pairAt(at + 1) : NO_NUMBER;
}

function daysIn(year: i32, month: i32): i32 {
  if (month !== 2) return 31 - ((SHORT_MONTHS >> month) & 1);
  return year % (year % 100 === 0 ? 400 : 4) === 0 ? 29 : 28;
}

/** `Z`, or an offset other than zero. */
function isCanonicalZone(start: usize, end: usize): bool {
  const first = byteAt(start);
  if (first === Ascii.UpperZ) return start + 1 === end;
  if (start + 6 !== end || (first !== Ascii.Plus && first !== Ascii.Minus)) return false;
  const minutes = pairAfter(Ascii.Colon, start + 3);
  const offset = 60 * pairAt(start + 1) + minutes;
  return minutes < 60 && offset > 0 && offset <= LAST_ZONE;
}

/** `fields` has bits of `Rule`. The fields may be read from past `end`, and the last test then fails. */
export function isCanonicalTime(start: usize, end: usize, fields: i32): bool {
  let cursor = start;
  if ((fields & Rule.Year) !== 0) {
    const year = 100 * pairAt(start) + pairAt(start + 2);
    if (year >= NO_NUMBER) return false;
    cursor += 4;
    if ((fields & Rule.Month) !== 0) {
      const month = pairAfter(Ascii.Minus, cursor);
      if (month === 0 || month > 12) return false;
      cursor += 3;
      if ((fields & Rule.Day) !== 0) {
        const day = pairAfter(Ascii.Minus, cursor);
        if (day === 0 || day > daysIn(year, month)) return false;
        cursor += 3;
      }
    }
  }
  if ((fields & Rule.Time) !== 0) {
    if (cursor > start && byteAt(cursor++) !== Ascii.UpperT) return false;
    if (pairAt(cursor) > 23 || pairAfter(Ascii.Colon, cursor + 2) > 59) return false;
    if (pairAfter(Ascii.Colon, cursor + 5) > 59) return false;
    cursor += 8;
    if (cursor < end && byteAt(cursor) === Ascii.Dot) {
      cursor = skipDigits(cursor + 1, end);
      if (byteAt(cursor - 1) === Ascii.Dot || byteAt(cursor - 1) === Ascii.Zero) return false;
    }
  }
  return cursor === end ? (fields & Rule.Zone) === 0 : isCanonicalZone(cursor, end);
}
