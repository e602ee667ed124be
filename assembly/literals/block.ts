// Makes the common literals of a block canonical, and stops at each other one, for TypeScript's `canonicalForm`.
//
// It passes or respells only what `canonicalForm` would, in the same way, and never finds a literal invalid.
// `test/properties/literals.test.ts` checks that.

import { Kind, RecordField, TermField } from "../layout";
import { sameBytes } from "../memory/comparison";
import { isStatement, kindOf, lengthOf, nextPart, startOf } from "../selection/terms";
import { byteAt } from "./ascii";
import { reserveInbox } from "./core";
import { Datatype, findDatatype } from "./datatypes";
import { innermostPart, lowerTag, respellLiteral, setTerm } from "./editing";
import { UNSURE, writeDecimal, writeFloating, writeInteger } from "./numbers";
import { Rule } from "./rules";
import { isCanonicalTime } from "./times";

const LONGEST_NUMBER: usize = 96;
/** Room for a number, its new point and exponent, and the excess of a vector store. */
const ROOM: usize = 2 * LONGEST_NUMBER;

// As little-endian words.
const TRUE: u32 = 0x65757274;
/** `false`, after its first letter. */
const ALSE: u32 = 0x65736c61;
const LOWER_F = 0x66;

/** @inline */
function isCanonicalBoolean(start: usize, length: usize): bool {
  if (length === 4) return load<u32>(start) === TRUE;
  return length === 5 && byteAt(start) === LOWER_F && load<u32>(start + 1) === ALSE;
}

/**
 * Whether a language tag has a capital, or is too long to tell at once. Digits and hyphens have the case bit set.
 * @inline
 */
function mayHaveCapital(start: usize, length: usize): bool {
  const lower = i8x16.bitmask(i16x8.shl(v128.load(start), 2));
  return length > 16 || <usize>ctz(~lower) < length;
}

/** Returns whether the literal of a statement is canonical, or has been made so. */
function settle(record: usize, start: usize, length: usize, datatype: Datatype, inbox: usize): bool {
  const end = start + length;
  const rule = datatype.rule;
  if (rule >= Rule.Year) return isCanonicalTime(start, end, rule);
  if (rule === Rule.Boolean) return isCanonicalBoolean(start, length);
  if (rule === Rule.None || length === 0 || length > LONGEST_NUMBER) return false;
  let formEnd: usize;
  if (rule === Rule.Integer) formEnd = writeInteger(inbox, start, end, datatype.least, datatype.most);
  else if (rule === Rule.Decimal) formEnd = writeDecimal(inbox, start, end);
  else formEnd = writeFloating(inbox, start, end, rule === Rule.Float, inbox + ROOM);
  if (formEnd === UNSURE) return false;
  if (formEnd - inbox !== length || !sameBytes(inbox, start, length)) respellLiteral(record, inbox, formEnd - inbox);
  return true;
}

/**
 * Works on the records from `start` to `end`. Returns the first statement that it must leave to TypeScript, or 0. The
 * inbox then starts with a term for the literal's text, and after that the `index` of its datatype.
 */
export function respellRecords(datatypes: usize, start: usize, end: usize): usize {
  const inbox = reserveInbox(<f64>(2 * ROOM));
  for (let record = start; record < end; record += RecordField.Size) {
    if (!isStatement(record)) continue;
    let object = record + RecordField.Object;
    let suffix = record + RecordField.Suffix;
    let text = startOf(object);
    let name = startOf(suffix);
    if (kindOf(object) === Kind.Triple) {
      object = innermostPart(object);
      suffix = nextPart(object);
      text = object + TermField.Size;
      name = suffix + TermField.Size;
    }
    if (kindOf(suffix) === Kind.Language) {
      if (mayHaveCapital(name, lengthOf(suffix))) lowerTag(record, name, lengthOf(suffix));
    } else if (kindOf(suffix) === Kind.Iri) {
      const datatype = changetype<Datatype>(findDatatype(datatypes, name, lengthOf(suffix)));
      if (changetype<usize>(datatype) === 0 || settle(record, text, lengthOf(object), datatype, inbox)) continue;
      setTerm(inbox, Kind.Literal, text, lengthOf(object));
      store<i32>(inbox, datatype.index, TermField.Size);
      return record;
    }
  }
  return 0;
}
