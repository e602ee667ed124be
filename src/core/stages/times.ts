// The canonical forms of XSD dates, times and durations, by XSD 1.1: a time zone is kept, and `Z` stands for zero.

import { dropLeadingZeros, dropTrailingZeros } from "./numbers.js";

const YEAR = /^(-?)(\d{4,})$/;
const DATE = /^(-?\d{4,})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;
const TIME = /^((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d|24:00:00(?=(?:\.0+)?$))(?:\.(\d+))?$/;
const ZONE = /(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))$/;
const DURATION =
  /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(?=\.?\d)(\d*)(?:\.(\d*))?S)?)?$/;

/** Gives the canonical form of a text, or `undefined` if it is invalid. */
export type Form = (text: string) => string | undefined;

export function canonicalYear(text: string): string | undefined {
  const [, sign, digits] = YEAR.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const magnitude = dropLeadingZeros(digits);
  return (magnitude === "0" ? "" : sign) + magnitude.padStart(4, "0");
}

function daysIn(year: string, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  // The calendar repeats every 400 years, so the last four digits decide.
  const number = Number(year.slice(-4));
  return number % (number % 100 === 0 ? 400 : 4) === 0 ? 29 : 28;
}

export function canonicalDate(text: string): string | undefined {
  const [, year, month, day] = DATE.exec(text) ?? [];
  return year && Number(day) <= daysIn(year, Number(month)) ? `${canonicalYear(year)}-${month}-${day}` : undefined;
}

function dayAfter(date: string): string | undefined {
  const [, year = "", month, day] = DATE.exec(date) ?? [];
  const next = (field: string | undefined): string => String(Number(field) + 1).padStart(2, "0");
  return (
    canonicalDate(`${year}-${month}-${next(day)}`) ??
    canonicalDate(`${year}-${next(month)}-01`) ??
    canonicalDate(`${String(BigInt(year) + 1n).replace(/\d/, "000$&")}-01-01`)
  );
}

function fractionOf(digits = ""): string {
  const kept = dropTrailingZeros(digits);
  return kept && `.${kept}`;
}

export function canonicalTime(text: string): string | undefined {
  const [, whole, fraction] = TIME.exec(text) ?? [];
  return whole && whole.replace(/^24/, "00") + fractionOf(fraction);
}

export function canonicalDateTime(text: string): string | undefined {
  const [before = "", after = "", excess] = text.split("T", 3);
  const date = canonicalDate(before);
  const time = canonicalTime(after);
  if (!date || !time || excess !== undefined) return undefined;
  return `${after.startsWith("24") ? dayAfter(date) : date}T${time}`;
}

/** The form of a part of a date, which is checked as the date that `before` and `after` complete. */
export function partOfDate(mark: string, before: string, after: string): Form {
  return (text) => {
    const date = text.startsWith(mark) ? canonicalDate(before + text.slice(mark.length) + after) : undefined;
    return date?.startsWith(before) ? mark + date.slice(before.length, date.length - after.length) : undefined;
  };
}

/** Extends a form by a time zone. */
export function zoned(form: Form, isRequired = false): Form {
  return (text) => {
    const zone = ZONE.exec(text.slice(-6))?.[0] ?? "";
    const local = zone || !isRequired ? form(text.slice(0, text.length - zone.length)) : undefined;
    return local && local + (zone.endsWith("00:00") ? "Z" : zone);
  };
}

/** The months and the whole seconds of a duration, without its sign, and the digits of its fraction. */
export function durationParts(text: string): [months: bigint, seconds: bigint, fraction: string] | undefined {
  const match = DURATION.exec(text);
  if (!match) return undefined;
  const field = (index: number): bigint => BigInt(match[index] ?? 0);
  return [field(2) * 12n + field(3), ((field(4) * 24n + field(5)) * 60n + field(6)) * 60n + field(7), match[8] ?? ""];
}

/** Months carry into years, and seconds as far as days. */
export function canonicalDuration(text: string, zero = "PT0S"): string | undefined {
  const parts = durationParts(text);
  if (!parts) return undefined;
  const [months, seconds] = parts;
  const fraction = fractionOf(parts[2]);
  const field = (value: bigint, letter: string): string => (value > 0n ? value + letter : "");
  const date = field(months / 12n, "Y") + field(months % 12n, "M") + field(seconds / 86400n, "D");
  const last = fraction ? `${seconds % 60n}${fraction}S` : field(seconds % 60n, "S");
  const time = field((seconds / 3600n) % 24n, "H") + field((seconds / 60n) % 60n, "M") + last;
  return date || time ? `${text.startsWith("-") ? "-" : ""}P${date}${time && `T${time}`}` : zero;
}
