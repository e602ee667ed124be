// Literals from JavaScript values.

import {
  base64Literal,
  booleanLiteral,
  decimalLiteral,
  doubleLiteral,
  factory,
  hexLiteral,
  integerLiteral,
  literalBytes,
} from "ridley";
import { expect, it } from "vitest";
import { show, XSD } from "../../support/notation.js";

it.each([
  [integerLiteral(-42), '"-42"^^xsd:integer'],
  [integerLiteral(-0), '"0"^^xsd:integer'],
  [integerLiteral(1e21), '"1000000000000000000000"^^xsd:integer'],
  [integerLiteral(2n ** 64n + 1n), '"18446744073709551617"^^xsd:integer'],
  [decimalLiteral(0), '"0.0"^^xsd:decimal'],
  [decimalLiteral(-12.5), '"-12.5"^^xsd:decimal'],
  [decimalLiteral(1.5e-9), '"0.0000000015"^^xsd:decimal'],
  [decimalLiteral(1e21), '"1000000000000000000000.0"^^xsd:decimal'],
  [decimalLiteral(2 / 3, 3), '"0.667"^^xsd:decimal'],
  [decimalLiteral(-0.001, 2), '"0.0"^^xsd:decimal'],
  [doubleLiteral(1500), '"1.5E3"^^xsd:double'],
  [doubleLiteral(0.01), '"1.0E-2"^^xsd:double'],
  [doubleLiteral(-0), '"-0.0E0"^^xsd:double'],
  [doubleLiteral(-Infinity), '"-INF"^^xsd:double'],
  [doubleLiteral(NaN), '"NaN"^^xsd:double'],
  [booleanLiteral(true), '"true"^^xsd:boolean'],
  [booleanLiteral(false), '"false"^^xsd:boolean'],
  [hexLiteral(Uint8Array.of(0, 10, 255)), '"000AFF"^^xsd:hexBinary'],
  [base64Literal(Uint8Array.of(0, 10, 255, 1)), '"AAr/AQ=="^^xsd:base64Binary'],
  [base64Literal(new Uint8Array(58), { wrapLines: true }), `"${"A".repeat(76)}\nAA=="^^xsd:base64Binary`],
])("spells value %# as $1", (literal, expected) => {
  expect(show(literal)).toBe(expected);
});

it("refuses a number that the datatype cannot hold", () => {
  expect(() => integerLiteral(1.5)).toThrow(RangeError);
  expect(() => decimalLiteral(Infinity)).toThrow(RangeError);
  expect(() => decimalLiteral(NaN)).toThrow(RangeError);
});

it.each([0, 1, 57, 256])("gives %i bytes back", (length) => {
  const bytes = Uint8Array.from({ length }, (_, index) => 255 - index);
  const literals = [hexLiteral(bytes), base64Literal(bytes), base64Literal(bytes, { wrapLines: true })];
  expect(literals.map(literalBytes)).toEqual([bytes, bytes, bytes]);
});

it.each([
  ["ABC", "hexBinary"],
  ["GG", "hexBinary"],
  ["A!==", "base64Binary"],
  ["AB==", "base64Binary"],
  ["AAAA", "string"],
])("finds no bytes in %j as xsd:%s", (value, type) => {
  expect(() => literalBytes(factory.literal(value, factory.namedNode(XSD + type)))).toThrow(TypeError);
});
