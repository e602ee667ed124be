// Scans a start tag into its name and attributes. Nothing else is changed, so a tag that is cut short can be scanned again.

import { Kind, Mark } from "../layout";
import { Buffer } from "../memory/buffer";
import { byteAt } from "../memory/bytes";
import { Term } from "../memory/term";
import { Char, Class, isOf, skipClass } from "../text/characters";
import { equalTo, iriStops, NONCHARACTER_LEAD, skipTo } from "../text/vectors";
import { Wanted } from "./faults";
import { Name, scanName, skipNcName } from "./names";

export const ATTRIBUTE_SIZE: usize = 64;

@unmanaged
export class Attribute extends Name {
  /** The source of the value, within its quotes. */
  source: usize = 0;
  sourceEnd: usize = 0;
  /** What it says of a node: a `Says`. */
  says: i32 = 0;

  /** Unless this is marked `Unsafe`, it needs no decoding, and no escape either as an IRI or as a string. */
  @inline get value(): Term {
    return changetype<Term>(changetype<usize>(this) + 32);
  }

  @inline get predicate(): Term {
    return changetype<Term>(changetype<usize>(this) + 48);
  }

  @inline get next(): Attribute {
    return changetype<Attribute>(changetype<usize>(this) + ATTRIBUTE_SIZE);
  }
}

export const ELEMENT = changetype<Name>(memory.data(<i32>offsetof<Name>(), 16));

/** The start tag that was scanned last. Its name is `ELEMENT`. */
export class Tag {
  static attributes: Buffer = changetype<Buffer>(0);
  static isEmpty: bool = false;
  /** If it is malformed: where, and what was wanted there. */
  static flaw: usize = 0;
  static wanted: i32 = Wanted.Name;

  @inline static get first(): Attribute {
    return changetype<Attribute>(Tag.attributes.start);
  }

  @inline static holds(attribute: Attribute): bool {
    return changetype<usize>(attribute) < Tag.attributes.end;
  }

  @inline static get count(): usize {
    return Tag.attributes.length / ATTRIBUTE_SIZE;
  }
}

function flawed(wanted: i32, at: usize): usize {
  const lacksLocalName = byteAt(at) === Char.Colon && skipNcName(at + 1) === at + 1;
  Tag.wanted = lacksLocalName ? Wanted.Name : wanted;
  Tag.flaw = at + <usize>lacksLocalName;
  return 0;
}

/** @inline */
function rareInValue(bytes: v128, quote: i32): u32 {
  const markup = v128.or(equalTo(bytes, Char.Ampersand), equalTo(bytes, quote));
  return i8x16.bitmask(v128.or(markup, equalTo(bytes, NONCHARACTER_LEAD)));
}

/** @inline */
function skipPlainValue(start: usize, quote: i32): usize {
  let cursor = start - 32;
  let stops: u32;
  do {
    cursor += 32;
    stops =
      iriStops(cursor) | rareInValue(v128.load(cursor), quote) | (rareInValue(v128.load(cursor, 16), quote) << 16);
  } while (stops === 0);
  return cursor + ctz(stops);
}

/** Skips to the closing quote, or to a `<` or a zero. */
function skipAnyValue(start: usize, quote: i32): usize {
  let cursor = skipTo(start, quote, Char.Less);
  while (byteAt(cursor) !== Char.Null && byteAt(cursor) <= Char.Return) cursor = skipTo(cursor + 1, quote, Char.Less);
  return cursor;
}

/**
 * Attribute ::= Name S? '=' S? AttValue
 * @inline
 */
function scanAttribute(attribute: Attribute, start: usize): usize {
  let cursor = scanName(attribute, start);
  if (cursor === start) return flawed(Wanted.TagEnd, start);
  let quote: i32 = Char.Quote;
  if (load<u16>(cursor) === (Char.Equals | (Char.Quote << 8))) {
    cursor++;
  } else {
    cursor = skipClass(cursor, Class.Space);
    if (byteAt(cursor) !== Char.Equals) return flawed(Wanted.Equals, cursor);
    cursor = skipClass(cursor + 1, Class.Space);
    quote = byteAt(cursor);
    if (quote !== Char.Quote && quote !== Char.Apostrophe) return flawed(Wanted.Quote, cursor);
  }
  const source = cursor + 1;
  let type: i32 = Kind.Literal;
  cursor = skipPlainValue(source, quote);
  if (byteAt(cursor) !== quote) {
    type |= Mark.Unsafe;
    cursor = skipAnyValue(cursor, quote);
    if (byteAt(cursor) !== quote) return flawed(Wanted.ValueEnd, cursor);
  }
  attribute.source = source;
  attribute.sourceEnd = cursor;
  attribute.value.set(type, source, cursor - source);
  return cursor + 1;
}

/** STag ::= '<' Name (S Attribute)* S? '/'? '>'. Returns its end, or 0 if it is malformed or cut short. */
export function scanStartTag(start: usize): usize {
  const attributes = Tag.attributes;
  attributes.length = 0;
  let cursor = scanName(ELEMENT, start + 1);
  if (cursor === start + 1) return flawed(Wanted.ElementName, cursor);
  while (isOf(byteAt(cursor), Class.Space)) {
    cursor = skipClass(cursor + 1, Class.Space);
    if (byteAt(cursor) === Char.Greater || byteAt(cursor) === Char.Slash) break;
    cursor = scanAttribute(changetype<Attribute>(attributes.reserve(<u64>ATTRIBUTE_SIZE)), cursor);
    if (cursor === 0) return 0;
    attributes.length += ATTRIBUTE_SIZE;
  }
  const isEmpty = byteAt(cursor) === Char.Slash;
  Tag.isEmpty = isEmpty;
  cursor += <usize>isEmpty;
  return byteAt(cursor) === Char.Greater ? cursor + 1 : flawed(isEmpty ? Wanted.Close : Wanted.SpaceOrTagEnd, cursor);
}
