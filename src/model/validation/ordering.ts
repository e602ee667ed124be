// Compares two texts as values of an XSD datatype, for the facets that bound one.

import { canonicalForm, durationParts } from "../../core/internal/stages.js";

/** Gives a negative number, zero or a positive one; or NaN, if either text is not a value or they have no order. */
type Comparison = (left: string, right: string) => number;

const DAY = 86_400;
/** The calendar repeats every 400 years, which are this many seconds. */
const ERA = 146_097 * DAY;
const MEAN_MONTH = ERA / 4800;

function order<Value>(left: Value, right: Value): number {
  return left === right ? 0 : left < right ? -1 : left > right ? 1 : Number.NaN;
}

/** In the order of code points, which that of UTF-16 is not. */
function compareStrings(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

function floating(name: string, text: string): number {
  return Number(canonicalForm(name, text)?.replace("INF", "Infinity"));
}

/** Exactly, whatever their size, unless one is written as a double. */
function compareDecimals(left: string, right: string): number {
  const [one, other] = [canonicalForm("decimal", left), canonicalForm("decimal", right)];
  if (!one || !other) return order(floating("double", left), floating("double", right));
  const sign = (form: string): number => (/^-?0\.0$/.test(form) ? 0 : form.startsWith("-") ? -1 : 1);
  if (sign(one) !== sign(other)) return sign(one) - sign(other);
  return sign(one) * (one.indexOf(".") - other.indexOf(".") || order(one, other));
}

/** The seconds from the start of year 2000 to a date or a time. One with no time zone is taken to be in UTC. */
function instant(name: string, text: string): number {
  const form = [name, "dateTime", "date"].map((type) => canonicalForm(type, text)).find(Boolean);
  if (!form) return Number.NaN;
  const [, local = "", sign = "", zoneHours = 0, zoneMinutes = 0] =
    /^(.*?)(?:Z|([+-])(\d\d):(\d\d))?$/.exec(form) ?? [];
  const [date = "", time = ""] = local.includes(":") && !local.includes("T") ? ["", local] : local.split("T");
  const [, year = 2000, month = 1, day = 1] = /^(?:(-?\d{4,})|-)?(?:-(\d\d)?)?(?:-(\d\d))?$/.exec(date) ?? [];
  const [hours = 0, minutes = 0, seconds = 0] = time.split(":").map(Number);
  const eras = Math.floor(Number(year) / 400);
  const days = (Date.UTC(2000 + Number(year) - 400 * eras, Number(month) - 1, Number(day)) - Date.UTC(2000)) / 1000;
  const zone = Number(`${sign}60`) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return (eras - 5) * ERA + days + hours * 3600 + minutes * 60 - zone + seconds;
}

/** In seconds, with months of the mean length. */
function span(text: string): number {
  const form = canonicalForm("duration", text) ?? "";
  const [months, seconds, fraction] = durationParts(form) ?? [];
  return (form.startsWith("-") ? -1 : 1) * (Number(months) * MEAN_MONTH + Number(`${seconds}.${fraction}0`));
}

/** `primitive` is the local name of a primitive XSD datatype. Any other is compared as text. */
export function comparisonOf(primitive: string): Comparison {
  const by =
    (value: (text: string) => number): Comparison =>
    (left, right) =>
      order(value(left), value(right));
  if (primitive === "decimal") return compareDecimals;
  if (primitive === "double" || primitive === "float") return by((text) => floating(primitive, text));
  if (primitive === "duration") return by(span);
  if (/^(date|time|g[A-Z])/.test(primitive)) return by((text) => instant(primitive, text));
  return compareStrings;
}
