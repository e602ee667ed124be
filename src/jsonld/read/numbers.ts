// Gives JSON numbers their lexical forms, and warns where that changes a value, as JSON-LD reads numbers as doubles.

import { quote } from "../../core/internal/errors.js";
import { XSD } from "../../core/internal/terms.js";
import { type Json, JsonKind, unfolded } from "../json/tree.js";
import type { Findings } from "./findings.js";

export const XSD_DOUBLE = `${XSD}double`;
const XSD_FLOAT = `${XSD}float`;

/** A double tells apart all numbers that have no more characters, if they are neither huge nor tiny. */
const SAFE_LENGTH = 15;
const LEAST_SAFE = 1e-300;
const GREATEST_SAFE = 1e300;
/** A dump of measurements may have millions of long numbers, and a warning costs far more than a statement. */
const MOST_WARNINGS = 1000;
const NUMERAL = /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;

/** The same text for all numerals of one value: `1.50` and `15e-1` give `15e1`, which stands for 0.15 × 10¹. */
function exactValue(numeral: string): string {
  const [, sign, whole, fraction = "", exponent = "0"] = NUMERAL.exec(numeral) ?? [];
  if (whole === undefined) return numeral;
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return "0";
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return `${sign}${digits.slice(first, end)}e${whole.length - first + Number(exponent)}`;
}

function areEqual(left: string, right: string): boolean {
  return left === right || exactValue(left) === exactValue(right);
}

function isSafe(text: string, number: number): boolean {
  return text.length <= SAFE_LENGTH && Math.abs(number) > LEAST_SAFE && Math.abs(number) < GREATEST_SAFE;
}

function canonicalDouble(number: number): string {
  if (!Number.isFinite(number)) return number > 0 ? "INF" : "-INF";
  return number.toExponential(15).replace(/(\d)0*e\+?/, "$1E");
}

export class Numbers {
  readonly #findings: Findings;
  /** The numerals that were found to change. A member that is read again warns of the same ones. */
  readonly #changed = new Set<string>();

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  integer(json: Json, number: number): string {
    const digits = number.toFixed(0);
    if (digits !== json.text && this.#isWatched(json) && !areEqual(digits, json.text)) this.#warn(json, digits);
    return digits;
  }

  /** The form of a double, whatever the datatype. */
  double(json: Json, number: number, datatype: string): string {
    const { text } = json;
    const form = canonicalDouble(number);
    const isBinary = datatype === XSD_DOUBLE || datatype === XSD_FLOAT;
    if ((isBinary && isSafe(text, number)) || !this.#isWatched(json)) return form;
    // 9.95 has the form 9.949999999999999E0. As a double that is the same value, and it prints as 9.95 again.
    const isSameDouble = isBinary && Number(form) === number && areEqual(String(number), text);
    if (!isSameDouble && !areEqual(form, text)) this.#warn(json, form);
    return form;
  }

  /** Checks the numbers of a JSON literal, each of which gets the shortest form of its double. */
  checkWithin(json: Json): void {
    const { first } = json;
    for (let part = unfolded(json).first; part; part = part.next) this.checkWithin(part);
    json.first = first;
    if (json.kind !== JsonKind.Number) return;
    const number = Number(json.text);
    if (isSafe(json.text, number) || !this.#isWatched(json)) return;
    if (!areEqual(String(number), json.text)) this.#warn(json, String(number));
  }

  #isWatched({ text }: Json): boolean {
    return this.#changed.size < MOST_WARNINGS || this.#changed.has(text);
  }

  #warn({ text, start }: Json, form: string): void {
    // The numeral may be cut from a long text, which its copy does not keep alive.
    const numeral = ` ${text}`.slice(1);
    const isLast = this.#changed.add(numeral).size === MOST_WARNINGS;
    const shown = numeral.length > 2 * SAFE_LENGTH ? quote(numeral) : numeral;
    this.#findings.warn("number", numeral, start, () => ({
      code: "invalid-literal",
      reason: `JSON-LD reads numbers as doubles, so ${shown} is ${form}${isLast ? ", and later numbers are not checked" : ""}`,
      hint: "write it as a string with a datatype",
      recovery: "repaired",
    }));
  }
}
