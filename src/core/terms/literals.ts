// Makes XSD literals from JavaScript values.

import type * as RDF from "@rdfjs/types";
import { canonicalBase64, decodeBase64 } from "../runtime/base64.js";
import { Literal, NamedNode, XSD } from "./terms.js";

/** RFC 2045's line of 76 characters holds this many bytes. */
const BASE64_LINE = 57;

function typed(value: string, type: string): Literal {
  return new Literal(value, "", "", new NamedNode(XSD + type));
}

/** An `xsd:integer`. Throws a `RangeError` for a number that is not whole. */
export function integerLiteral(value: number | bigint): Literal {
  return typed(BigInt(value).toString(), "integer");
}

/** The digits of a finite, positive number, with a point and without an exponent. */
function positional(value: number): string {
  const [mantissa, exponent] = value.toExponential().split("e") as [string, string];
  const digits = mantissa.replace(".", "");
  const point = Number(exponent) + 1;
  if (point <= 0) return `0.${"0".repeat(-point)}${digits}`;
  return `${digits.slice(0, point).padEnd(point, "0")}.${digits.slice(point) || "0"}`;
}

/**
 * An `xsd:decimal`, with a digit on each side of its point. It has the fewest digits that give the same number back,
 * after rounding to `fractionDigits` if that is given. Throws a `RangeError` for NaN and the infinities.
 */
export function decimalLiteral(value: number, fractionDigits?: number): Literal {
  if (!Number.isFinite(value)) throw new RangeError(`${value} is not a decimal`);
  const rounded = fractionDigits === undefined ? value : Number(value.toFixed(fractionDigits));
  return typed((rounded < 0 ? "-" : "") + positional(Math.abs(rounded)), "decimal");
}

/** An `xsd:double` in canonical form, such as `1.5E3`, `-INF` or `NaN`. */
export function doubleLiteral(value: number): Literal {
  if (!Number.isFinite(value)) return typed(String(value).replace("Infinity", "INF"), "double");
  const [mantissa, exponent] = value.toExponential().split("e") as [string, string];
  const sign = Object.is(value, -0) ? "-" : "";
  return typed(`${sign}${mantissa}${mantissa.includes(".") ? "" : ".0"}E${Number(exponent)}`, "double");
}

/** An `xsd:boolean`. */
export function booleanLiteral(value: boolean): Literal {
  return typed(value ? "true" : "false", "boolean");
}

/** An `xsd:base64Binary`. `wrapLines` breaks it into lines of 76 characters. */
export function base64Literal(bytes: Uint8Array, options: { wrapLines?: boolean } = {}): Literal {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length; start += BASE64_LINE) {
    lines.push(btoa(String.fromCharCode(...bytes.subarray(start, start + BASE64_LINE))));
  }
  return typed(lines.join(options.wrapLines ? "\n" : ""), "base64Binary");
}

/** An `xsd:hexBinary`, in upper case. */
export function hexLiteral(bytes: Uint8Array): Literal {
  return typed(Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(""), "hexBinary");
}

/** The bytes of an `xsd:base64Binary` or `xsd:hexBinary`. Throws a `TypeError` for any other literal, or a bad one. */
export function literalBytes({ value, datatype }: RDF.Literal): Uint8Array {
  const text = value.trim();
  if (datatype.value === `${XSD}hexBinary` && text.length % 2 === 0 && !/[^0-9a-f]/i.test(text)) {
    return Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  }
  const base64 = datatype.value === `${XSD}base64Binary` ? canonicalBase64(text) : undefined;
  if (base64 !== undefined) return decodeBase64(base64);
  throw new TypeError("The literal is not a valid xsd:base64Binary or xsd:hexBinary");
}
