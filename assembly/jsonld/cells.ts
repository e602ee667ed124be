// Makes the terms of plain nodes from tokens. Each function returns the address of a cell, or 0 if the term is not plain.

import { Kind } from "../layout";
import { Char } from "../text/char";
import { Area, CellField, NameField, State, Token, TokenField, Use } from "./layout";
import { nameAt, numberOf } from "./names";
import { add, byteAt, get, kindOf, put, set } from "./state";

/** A label may take six bytes for each of its identifier, and must fit `Limit.Text`. */
const LONGEST_BLANK_ID: i32 = 80;
const TWO_SLASHES: u16 = 0x2f2f;

/** @inline */
export function newCell(kind: i32, tail: i32, end: i32): i32 {
  const cell = Area.Cells + add(State.Cells, CellField.Size);
  v128.store(cell, i32x4(kind, 0, 0, tail));
  v128.store(cell, i32x4(end - tail, 0, 0, 0), 16);
  return cell;
}

/**
 * The address of a name whose meaning is known. Otherwise 0, and the meaning is asked for.
 * @inline
 */
export function known(number: i32): i32 {
  if (number !== 0 && get(nameAt(number), NameField.Context) === get(State.Context)) return nameAt(number);
  put(State.Asked, number);
  return 0;
}

/** The name that a string spells, if it has one of the `uses`. */
export function nameFor(token: i32, uses: i32): i32 {
  if (kindOf(token) !== Token.String || get(token, TokenField.Type) & Token.Escaped) return 0;
  const name = known(numberOf(get(token, TokenField.Start) + 1, get(token, TokenField.End) - 1));
  return name !== 0 && (get(name, NameField.Uses) & uses) !== 0 ? name : 0;
}

/** @inline */
export function classCell(token: i32): i32 {
  const name = nameFor(token, Use.Class);
  return name === 0 ? 0 : name + NameField.Iri;
}

/** The tail is the identifier with its `_:`, or is empty for a new node. TypeScript puts the label in its place. */
export function blankCell(start: i32, end: i32): i32 {
  const cell = newCell(Kind.Blank, start, end);
  store<i32>(Area.Blanks + 4 * add(State.Blanks, 1), cell);
  return cell;
}

/** The node of an absolute IRI, a compact IRI or a blank node identifier. */
export function nodeCell(token: i32): i32 {
  if ((get(token, TokenField.Type) & ~Token.NotAscii) !== Token.String) return 0;
  const start = get(token, TokenField.Start) + 1;
  const end = get(token, TokenField.End) - 1;
  let colon = start + 1;
  while (colon < end && byteAt(colon) !== Char.Colon) colon++;
  if (colon >= end) return 0;
  if (colon === start + 1 && byteAt(start) === Char.Underscore)
    return end - start > LONGEST_BLANK_ID ? 0 : blankCell(start, end);
  const name = known(numberOf(start, colon));
  if (name === 0) return 0;
  const uses = get(name, NameField.Uses);
  if (load<u16>(colon, 1) === TWO_SLASHES) return uses & Use.Scheme ? newCell(Kind.Iri, start, end) : 0;
  if ((uses & Use.Prefix) === 0) return 0;
  const cell = newCell(Kind.Iri, colon + 1, end);
  set(cell, CellField.Head, get(name + NameField.Namespace, CellField.Head));
  set(cell, CellField.HeadLength, get(name + NameField.Namespace, CellField.HeadLength));
  return cell;
}

/** @inline */
export function stringCell(token: i32, kind: i32): i32 {
  const cell = newCell(kind, get(token, TokenField.Start) + 1, get(token, TokenField.End) - 1);
  set(cell, CellField.IsEscaped, get(token, TokenField.Type) & Token.Escaped);
  return cell;
}
