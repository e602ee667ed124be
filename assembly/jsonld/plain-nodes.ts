// The fast path of expansion: turns the tape of a plain member into statements, and leaves other members to TypeScript.
//
// A plain member is a node with no context of its own. Its keys are `@id`, `@type`, and properties with no container but
// `@set`. Its values are strings, short integers, booleans, value objects, plain nodes and arrays of those, and none
// gives a warning. The statements and their order must be those of `src/jsonld/read/expansion.ts`.

import { Kind } from "../layout";
import { Char } from "../text/char";
import { blankCell, classCell, known, nameFor, newCell, nodeCell, stringCell } from "./cells";
import { scan, skipSpace } from "./grammar";
import { Area, Expect, Fixed, NameField, Role, State, Stop, Token, TokenField, Use } from "./layout";
import { nameAt } from "./names";
import { addStatement } from "./packing";
import { add, byteAt, get, kindOf, put, set } from "./state";

/** The first four bytes of each keyword, as a number. */
const NULL: u32 = 0x6c6c756e;
const TRUE: u32 = 0x65757274;
const FALSE: u32 = 0x736c6166;
/** Any integer with no more digits is exact as a double. */
const MOST_DIGITS: i32 = 15;
/** A node in the queue is the token of its object, and its cell. */
const QUEUED_SIZE: i32 = 8;

/** @inline */
function after(value: i32): i32 {
  return kindOf(value) >= Token.Array ? get(value, TokenField.Link) : value + TokenField.Size;
}

function isShortInteger(start: i32, end: i32): bool {
  const first = byteAt(start) === Char.Minus ? start + 1 : start;
  if (first === end || end - first > MOST_DIGITS || (byteAt(first) === Char.Zero && end - start > 1)) return false;
  let at = first;
  while (at < end && <u32>(byteAt(at) - Char.Zero) <= 9) at++;
  return at === end;
}

function addWord(word: i32, subject: i32, property: i32): bool {
  const start = get(word, TokenField.Start);
  const end = get(word, TokenField.End);
  const head = load<u32>(start);
  if (end - start === 4 && head === NULL) return true;
  const isBoolean =
    end - start === 4 ? head === TRUE : end - start === 5 && head === FALSE && byteAt(end - 1) === Char.LowerE;
  if (get(property, NameField.Role) !== Role.Plain || !(isBoolean || isShortInteger(start, end))) return false;
  const datatype = isBoolean ? Fixed.Boolean : Fixed.Integer;
  return addStatement(subject, property + NameField.Iri, newCell(Kind.Literal, start, end), datatype);
}

function addValueObject(value: i32, type: i32, language: i32, subject: i32, property: i32): bool {
  if (kindOf(value) !== Token.String || (type !== 0 && language !== 0)) return false;
  let suffix: i32 = Fixed.None;
  if (type !== 0) {
    const datatype = nameFor(type, Use.Datatype);
    if (datatype === 0) return false;
    if ((get(datatype, NameField.Uses) & Use.String) === 0) suffix = datatype + NameField.Iri;
  } else if (language !== 0) {
    if (nameFor(language, Use.Tag) === 0) return false;
    suffix = stringCell(language, Kind.Language);
  }
  return addStatement(subject, property + NameField.Iri, stringCell(value, Kind.Literal), suffix);
}

/** Checks the keys of an object, and makes it a value of `property`, unless that is 0. A node then waits in the queue. */
function addObject(object: i32, subject: i32, property: i32): bool {
  const owner = add(State.Object, 1) + 1;
  let id: i32 = 0;
  let type: i32 = 0;
  let value: i32 = 0;
  let language: i32 = 0;
  let hasProperty = false;
  for (let key = object + TokenField.Size; kindOf(key) === Token.Key; key = after(key + TokenField.Size)) {
    const name = known(get(key, TokenField.Link));
    if (name === 0 || get(name, NameField.Owner) === owner) return false;
    set(name, NameField.Owner, owner);
    const role = get(name, NameField.Role);
    const entry = key + TokenField.Size;
    if (role >= Role.Plain) hasProperty = true;
    else if (role === Role.Id && id === 0) id = entry;
    else if (role === Role.Type && type === 0) type = entry;
    else if (role === Role.Value && value === 0) value = entry;
    else if (role === Role.Language && language === 0) language = entry;
    else return false;
  }
  if (value !== 0)
    return property !== 0 && id === 0 && !hasProperty && addValueObject(value, type, language, subject, property);
  if (language !== 0) return false;
  const node = id === 0 ? blankCell(0, 0) : nodeCell(id);
  if (node === 0 || (property !== 0 && !addStatement(subject, property + NameField.Iri, node, Fixed.None)))
    return false;
  if (hasProperty || type !== 0) {
    const queued = Area.Queue + add(State.Queued, QUEUED_SIZE);
    set(queued, 0, object);
    set(queued, 4, node);
  }
  return true;
}

/** @inline */
function addValue(value: i32, subject: i32, key: i32, role: i32): bool {
  if (role === Role.Type) return addStatement(subject, Fixed.Type, classCell(value), Fixed.None);
  const kind = kindOf(value);
  if (kind === Token.Object) return addObject(value, subject, key);
  if (kind === Token.Word) return addWord(value, subject, key);
  if (kind !== Token.String) return false;
  const predicate = key + NameField.Iri;
  if (role === Role.References) return addStatement(subject, predicate, nodeCell(value), Fixed.None);
  if (role === Role.Terms) return addStatement(subject, predicate, classCell(value), Fixed.None);
  return addStatement(subject, predicate, stringCell(value, Kind.Literal), key + NameField.Suffix);
}

/** Reads the entries of a node whose keys have been checked. */
function describe(object: i32, subject: i32): bool {
  for (let key = object + TokenField.Size; kindOf(key) === Token.Key; key = after(key + TokenField.Size)) {
    const name = nameAt(get(key, TokenField.Link));
    const role = get(name, NameField.Role);
    if (role === Role.Id) continue;
    const entry = key + TokenField.Size;
    const isArray = kindOf(entry) === Token.Array;
    const end = isArray ? after(entry) - TokenField.Size : after(entry);
    for (let value = isArray ? entry + TokenField.Size : entry; value < end; value = after(value))
      if (!addValue(value, subject, name, role)) return false;
  }
  return true;
}

/** Adds the statements of the member on the tape. If it has none or is not plain, adds nothing and returns false. */
function addMember(): bool {
  const statements = get(State.Statements);
  const cells = get(State.Cells);
  const blanks = get(State.Blanks);
  put(State.Queued, 0);
  let isPlain = addObject(Area.Tape, 0, 0);
  for (let next: i32 = 0; isPlain && next < get(State.Queued); next += QUEUED_SIZE)
    isPlain = describe(get(Area.Queue + next), get(Area.Queue + next, 4));
  if (isPlain && get(State.Statements) > statements) return true;
  put(State.Statements, statements);
  put(State.Cells, cells);
  put(State.Blanks, blanks);
  return false;
}

/**
 * Adds the plain members from `start` on to the block, while they fit and have at most `mostDepth` levels of brackets.
 * Returns where the next member begins. If that only lacks the meaning of a name, `State.Asked` has its number.
 *
 * A member is taken only if a comma and another object follow it, so the checks for damage have nothing to see.
 */
export function addMembers(start: i32, mostDepth: i32): i32 {
  let at = start;
  put(State.Asked, 0);
  while (true) {
    scan(at, Expect.Value, Token.None);
    const end = get(State.Cursor);
    if (get(State.Stop) !== Stop.Ended || get(State.Deepest) > mostDepth || byteAt(end) !== Char.Comma) break;
    const next = skipSpace(end + 1);
    if (byteAt(next) !== Char.OpenBrace || !addMember()) break;
    at = next;
  }
  return at;
}
