// The canonical forms of XSD numbers. They work on digits, so integers and decimals can be of any size.

const INTEGER = /^([+-]?)(\d+)$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;
const FLOATING = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const ZERO = 0x30;
/** No bound of an integer type has more characters. */
const LONGEST_BOUND = 20;
/** Where the next float would be, after the largest. */
const FLOAT_OVERFLOW = 3.402823669209385e38;

/** At least one digit is left. */
export function dropLeadingZeros(digits: string): string {
  let start = 0;
  while (digits.charCodeAt(start) === ZERO) start++;
  return digits.slice(start) || "0";
}

export function dropTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits.charCodeAt(end - 1) === ZERO) end--;
  return digits.slice(0, end);
}

export function canonicalInteger(text: string, least?: bigint, most?: bigint): string | undefined {
  const [, sign, digits] = INTEGER.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const magnitude = dropLeadingZeros(digits);
  const form = sign === "-" && magnitude !== "0" ? `-${magnitude}` : magnitude;
  if (least === undefined && most === undefined) return form;
  // A number that is cut to this length is still beyond every bound.
  const value = BigInt(form.slice(0, LONGEST_BOUND + 2));
  return value < (least ?? value) || value > (most ?? value) ? undefined : form;
}

/** There is a digit on each side of the point, so that Turtle can write it bare. */
export function canonicalDecimal(text: string): string | undefined {
  const [, sign, whole, fraction = ""] = DECIMAL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  return `${sign === "-" ? "-" : ""}${dropLeadingZeros(whole)}.${dropTrailingZeros(fraction) || "0"}`;
}

/** The float nearest to a numeral. Rounding to a double first can land exactly between two, and then the digits decide. */
function nearestFloat(numeral: string): number {
  const double = Math.abs(Number(numeral));
  const float = Math.min(Math.fround(double), FLOAT_OVERFLOW);
  const other = 2 * double - float;
  if (float === double || Math.fround(other) !== other || other === Infinity) return Math.fround(double);
  const [, whole = "", fraction = "", exponent = "0"] = FLOATING.exec(numeral) ?? [];
  // Every such midpoint is a whole multiple of 2^-150.
  const power = Number(exponent) - fraction.length;
  const written = (BigInt(whole + fraction) << 150n) * 10n ** BigInt(Math.max(power, 0));
  const midpoint = BigInt(double * 2 ** 150) * 10n ** BigInt(Math.max(-power, 0));
  if (written === midpoint) return Math.fround(double);
  return Math.fround(written > midpoint ? Math.max(float, other) : Math.min(float, other));
}

function shortestFloat(float: number): string {
  for (let digits = 0; ; digits++) {
    const numeral = float.toExponential(digits);
    if (nearestFloat(numeral) === float) return numeral;
  }
}

/** The fewest digits that give the same double or float, as in `1.5E3`. */
export function canonicalFloating(text: string, isSingle: boolean): string | undefined {
  if (text === "NaN") return text;
  const sign = text.startsWith("-") ? "-" : "";
  if (/^[+-]?INF$/.test(text)) return `${sign}INF`;
  if (!FLOATING.test(text)) return undefined;
  const magnitude = isSingle ? nearestFloat(text) : Math.abs(Number(text));
  if (magnitude === Infinity) return `${sign}INF`;
  const [mantissa = "", exponent] = (isSingle ? shortestFloat(magnitude) : magnitude.toExponential()).split("e");
  return `${sign}${mantissa}${mantissa.length === 1 ? ".0" : ""}E${Number(exponent)}`;
}
