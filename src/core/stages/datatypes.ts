// The XSD datatypes that have a canonical form, by local name.

import { canonicalBase64 } from "../runtime/base64.js";
import { canonicalDecimal, canonicalFloating, canonicalInteger } from "./numbers.js";
import {
  canonicalDate,
  canonicalDateTime,
  canonicalDuration,
  canonicalTime,
  canonicalYear,
  type Form,
  partOfDate,
  zoned,
} from "./times.js";

function integer(least?: bigint, most?: bigint): Form {
  return (text) => canonicalInteger(text, least, most);
}

function signed(bits: bigint): Form {
  return integer(-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n);
}

function unsigned(bits: bigint): Form {
  return integer(0n, (1n << bits) - 1n);
}

function canonicalBoolean(text: string): string | undefined {
  return text === "true" || text === "1" ? "true" : text === "false" || text === "0" ? "false" : undefined;
}

function defineForms(): Map<string, Form> {
  return new Map(
    Object.entries<Form>({
      boolean: canonicalBoolean,
      decimal: canonicalDecimal,
      double: (text) => canonicalFloating(text, false),
      float: (text) => canonicalFloating(text, true),
      integer: integer(),
      nonPositiveInteger: integer(undefined, 0n),
      negativeInteger: integer(undefined, -1n),
      nonNegativeInteger: integer(0n),
      positiveInteger: integer(1n),
      long: signed(64n),
      int: signed(32n),
      short: signed(16n),
      byte: signed(8n),
      unsignedLong: unsigned(64n),
      unsignedInt: unsigned(32n),
      unsignedShort: unsigned(16n),
      unsignedByte: unsigned(8n),
      dateTime: zoned(canonicalDateTime),
      dateTimeStamp: zoned(canonicalDateTime, true),
      date: zoned(canonicalDate),
      time: zoned(canonicalTime),
      gYear: zoned(canonicalYear),
      gYearMonth: zoned(partOfDate("", "", "-01")),
      gMonthDay: zoned(partOfDate("--", "2000-", "")),
      gMonth: zoned(partOfDate("--", "2000-", "-01")),
      gDay: zoned(partOfDate("---", "2000-01-", "")),
      duration: canonicalDuration,
      yearMonthDuration: (text) => (/[DT]/.test(text) ? undefined : canonicalDuration(text, "P0M")),
      dayTimeDuration: (text) => (/^[^T]*[YM]/.test(text) ? undefined : canonicalDuration(text)),
      hexBinary: (text) => (text.length % 2 === 0 && /^[0-9A-Fa-f]*$/.test(text) ? text.toUpperCase() : undefined),
      base64Binary: canonicalBase64,
    }),
  );
}

export const FORMS: ReadonlyMap<string, Form> = /* @__PURE__ */ defineForms();

/** Without XML's white space at either end. `trim` would take more kinds. */
function collapse(text: string): string {
  const isSpace = (index: number): boolean => " \t\r\n".includes(text.charAt(index));
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return text.slice(start, end);
}

/** The canonical form of `text` in the datatype `xsd:name`: `undefined` if it is invalid, and itself if none is known. */
export function canonicalForm(name: string, text: string): string | undefined {
  const form = FORMS.get(name);
  return form ? form(collapse(text)) : text;
}

/** What lax reading keeps of an invalid text: all of it, but for the white space of base64 with stray padding bits. */
export function keptForm(name: string, text: string): string {
  const isBase64 = name === "base64Binary" && canonicalBase64(text.replace(/[A-Za-z0-9+/]/g, "A")) !== undefined;
  return isBase64 ? text.replace(/\s+/g, "") : text;
}
