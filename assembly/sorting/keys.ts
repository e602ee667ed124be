// Makes the sort keys of a block of records.

import { Event, Kind, Mark, RecordField, TermField, TripleField } from "../layout";
import { sameBytes } from "../memory/comparison";
import { COLUMN_BITS, KeyOption, KeySize, Rank } from "./key-layout";
import { endKey, putText } from "./key-parts";

/** More than the ranks, zeros and length of a key. The parts of a triple term have room for their own. */
const MOST_AROUND: u64 = 32;
const RESERVED_DIGITS: usize = 16;
const CASE_BIT = 0x20;
const RAISED_NUL = 1;

/** `text/characters.ts` has tables, which are static data. */
enum Ascii {
  Zero = 0x30,
  Nine = 0x39,
  UpperA = 0x41,
  UpperZ = 0x5a,
  Underscore = 0x5f,
}

let options = 0;
let stringType: usize = 0;
let stringTypeLength: usize = 0;
let hasOddLabel = false;
let made = 0;
let longest: usize = 0;
let nextRecord: usize = 0;
let lastKey: usize = 0;

/** @inline */
function kindOf(term: usize): i32 {
  return load<u8>(term);
}

/** @inline */
function startOf(term: usize): usize {
  return load<usize>(term, TermField.Start);
}

/** @inline */
function lengthOf(term: usize): usize {
  return load<usize>(term, TermField.Length);
}

/** @inline */
function isBetween(byte: i32, first: i32, last: i32): bool {
  return <u32>(byte - first) <= <u32>(last - first);
}

/** True of every label that has a substitute or could be one, by `model/writing/labels.ts`, and of few others. */
function isOddLabel(start: usize, length: usize): bool {
  const end = start + length;
  if ((options & KeyOption.Ascii) !== 0) {
    if (length > 1 && <i32>load<u8>(start, 1) === Ascii.Underscore) return true;
    for (let at = start; at < end; at++) if (load<i8>(at) < 0) return true;
  }
  if (length <= RESERVED_DIGITS) return false;
  let digits = start + 1;
  while (digits < end && load<u8>(digits) === load<u8>(start)) digits++;
  if (digits + RESERVED_DIGITS > end) return false;
  for (let at = digits; at < digits + RESERVED_DIGITS; at++)
    if (!isBetween(load<u8>(at), Ascii.Zero, Ascii.Nine)) return false;
  return true;
}

function putNode(target: usize, term: usize, start: usize): usize {
  const kind = kindOf(term);
  if (kind === Kind.Blank && isOddLabel(start, lengthOf(term))) hasOddLabel = true;
  const rank = kind === Kind.Iri ? Rank.Iri : kind === Kind.Blank ? Rank.Blank : Rank.Variable;
  return putText(target, rank, start, lengthOf(term));
}

/** A tag is put in lower case, and `xsd:string` as no suffix. */
function putSuffix(target: usize, term: usize, start: usize): usize {
  const length = lengthOf(term);
  if (kindOf(term) === Kind.Language) {
    let end = putText(target, Rank.Language, start, length);
    for (let at: usize = 0; at < length; at++) {
      const byte = <i32>load<u8>(start + at);
      if (isBetween(byte, Ascii.UpperA, Ascii.UpperZ)) store<u8>(target + at, (byte | CASE_BIT) + 1, 1);
    }
    if ((options & KeyOption.TagCase) !== 0) end = putText(end - 1, RAISED_NUL, start, length);
    store<u8>(end, Rank.Direction + (load<i32>(term) & Mark.Identity) / Mark.LeftToRight);
    return end + 1;
  }
  if (kindOf(term) === Kind.Iri && !(length === stringTypeLength && sameBytes(start, stringType, length))) {
    return putText(target, Rank.Iri, start, length);
  }
  store<u8>(target, Rank.None);
  return target + 1;
}

/** @inline */
function partAfter(part: usize): usize {
  return part + TermField.Size + lengthOf(part) + load<usize>(part, TermField.Spelling);
}

function putTriple(target: usize, triple: usize): usize {
  let cursor = target;
  let part = triple + TripleField.Parts;
  for (let node = 0; node < 2 * load<i32>(triple); node++) {
    if ((node & 1) === 0) store<u8>(cursor++, Rank.Triple);
    cursor = putNode(cursor, part, part + TermField.Size);
    part = partAfter(part);
  }
  if (kindOf(part) !== Kind.Literal) return putNode(cursor, part, part + TermField.Size);
  const suffix = partAfter(part);
  cursor = putText(cursor, Rank.Literal, part + TermField.Size, lengthOf(part));
  return putSuffix(cursor, suffix, suffix + TermField.Size);
}

/** @inline */
function putColumn(target: usize, record: usize, column: i32): usize {
  const isGraph = column === 3;
  const term = record + (isGraph ? RecordField.Graph : RecordField.Subject + column * TermField.Size);
  const kind = kindOf(term);
  if (kind === Kind.None || (isGraph && (options & KeyOption.DropGraphs) !== 0)) {
    store<u8>(target, Rank.None);
    return target + 1;
  }
  if (kind === Kind.Triple) return putTriple(target, startOf(term));
  if (kind !== Kind.Literal) return putNode(target, term, startOf(term));
  const suffix = record + RecordField.Suffix;
  return putSuffix(putText(target, Rank.Literal, startOf(term), lengthOf(term)), suffix, startOf(suffix));
}

/** At least the size of a statement's key, under the options `bits`. */
export function keyRoom(record: usize, bits: i32): f64 {
  let size = MOST_AROUND;
  for (let term = record + RecordField.Subject; term < record + RecordField.Size; term += TermField.Size) {
    if (kindOf(term) !== Kind.None) size += <u64>lengthOf(term);
  }
  return <f64>((bits & KeyOption.TagCase) === 0 ? size : size + size);
}

/** `type` is where the IRI of `xsd:string` is. */
export function setKeyOptions(bits: i32, type: usize, typeLength: usize): void {
  options = bits;
  stringType = type;
  stringTypeLength = typeLength;
}

/**
 * Makes keys until the records end, the next might pass `limit`, or one has an odd label. Returns the end of the keys.
 * It passes over records that are not statements.
 */
export function makeKeys(first: usize, end: usize, order: i32, target: usize, limit: usize): usize {
  let cursor = target;
  let record = first;
  hasOddLabel = false;
  made = 0;
  longest = 0;
  for (; record < end && !hasOddLabel; record += RecordField.Size) {
    if (load<i32>(record) !== Event.Statement) continue;
    if (keyRoom(record, options) > <f64>(limit - cursor)) break;
    lastKey = cursor;
    cursor += KeySize.Word;
    for (let place = 0; place < 4; place++) cursor = putColumn(cursor, record, (order >> (place * COLUMN_BITS)) & 3);
    const length = endKey(lastKey, cursor);
    cursor = lastKey + KeySize.Word + length;
    longest = max(longest, length);
    made++;
  }
  nextRecord = record;
  return cursor;
}

export function keysMade(): i32 {
  return made;
}

export function longestKey(): usize {
  return longest;
}

/** The record that `makeKeys` stopped before. */
export function recordReached(): usize {
  return nextRecord;
}

/** The last key that was made, if it has an odd label; or 0. */
export function oddKey(): usize {
  return hasOddLabel ? lastKey : 0;
}
