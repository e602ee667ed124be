// Numbers and booleans, to and from literals that lose no bit of them.

import { booleanLiteral, decimalLiteral, doubleLiteral, factory, integerLiteral, type Literal } from "ridley";
import type { ScalarKind } from "../atoms/layout.js";
import type { Scalar } from "../atoms/scalars.js";
import { XSD } from "../namespaces.js";

export type NumberKind = Exclude<ScalarKind, "URID">;

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const FLOATING = /^(?:[+-]?(?:INF|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)|NaN)$/;
/** Enough to tell any two floats apart. */
const FLOAT_DIGITS = 9;

/** What each datatype is read as, and its lexical space. */
const DATATYPES = new Map<string, [NumberKind, RegExp]>([
  [`${XSD}int`, ["Int", INTEGER]],
  [`${XSD}long`, ["Long", INTEGER]],
  [`${XSD}integer`, ["Int", INTEGER]],
  [`${XSD}decimal`, ["Float", DECIMAL]],
  [`${XSD}float`, ["Float", FLOATING]],
  [`${XSD}double`, ["Double", FLOATING]],
  [`${XSD}boolean`, ["Bool", /^(?:true|false|0|1)$/]],
]);

function typed(text: string, name: string): Literal {
  return factory.literal(text, factory.namedNode(XSD + name));
}

/** The double of fewest digits that gives this float, whether a reader rounds its numeral once or by way of a double. */
function shorten(float: number): number {
  if (float === 0) return float;
  for (let digits = 1; digits <= FLOAT_DIGITS; digits++) {
    const near = Number(float.toPrecision(digits));
    const step = near * Number.EPSILON;
    if (Math.fround(near - step) === float && Math.fround(near + step) === float) return near;
  }
  return float;
}

function floatingLiteral(kind: "Float" | "Double", value: number, isPretty: boolean): Literal {
  const name = kind.toLowerCase();
  if (!Number.isFinite(value)) return typed(doubleLiteral(value).value, name);
  const number = kind === "Float" ? shorten(value) : value;
  const hasExponent = String(number).includes("e");
  // A decimal is read as a Float, so a Double that needs more bits keeps its exponent.
  if (isPretty && Math.fround(value) !== value) return doubleLiteral(value);
  if (!isPretty && hasExponent) return typed(doubleLiteral(number).value, name);
  return typed(Object.is(number, -0) ? "-0.0" : decimalLiteral(number).value, isPretty ? "decimal" : name);
}

export function numberLiteral(kind: NumberKind, value: Scalar, isPretty: boolean): Literal {
  if (kind === "Bool") return booleanLiteral(value as boolean);
  if (kind === "Float" || kind === "Double") return floatingLiteral(kind, value as number, isPretty);
  return isPretty ? integerLiteral(value as bigint) : typed(String(value), kind.toLowerCase());
}

function fits(text: string, bits: number): boolean {
  // The test on a double spares making a bigint of a huge numeral.
  return Math.abs(Number(text)) <= 2 ** bits && BigInt.asIntN(bits, BigInt(text)) === BigInt(text);
}

/** The kind of atom that a literal is by itself, if it is a number or a boolean. An integer takes the room it needs. */
export function numberKind(text: string, datatype: string): NumberKind | undefined {
  if (datatype !== `${XSD}integer` || !INTEGER.test(text) || fits(text, 32)) return DATATYPES.get(datatype)?.[0];
  return fits(text, 64) ? "Long" : undefined;
}

/** The value of a literal as a kind of atom, unless it is not valid or that kind cannot hold it. */
export function numberValue(text: string, datatype: string, kind: NumberKind): Scalar | undefined {
  const [own, lexical] = DATATYPES.get(datatype) ?? [];
  if (!lexical?.test(text) || (own === "Bool") !== (kind === "Bool")) return undefined;
  if (kind === "Bool") return text === "true" || text === "1";
  if (kind === "Float" || kind === "Double") return Number(text.replace("INF", "Infinity"));
  const whole = text.replace(/\.0*$/, "");
  if (!INTEGER.test(whole) || !fits(whole, kind === "Int" ? 32 : 64)) return undefined;
  return kind === "Int" ? Number(whole) : BigInt(whole);
}
