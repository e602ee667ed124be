// What the parts of this binary do to a record. It imports the core's memory, so it has no static data and no globals.

import { fingerprint } from "../companion/fingerprint";
import { Event, Flag, Kind, RecordField, TermField } from "../layout";
import { eventOf, isStatement, kindOf, lengthOf, startOf } from "../selection/terms";

export const SUBJECT_FLAGS = Flag.EmptySubject | Flag.AnonSubject | Flag.ListSubject;
export const OBJECT_FLAGS = Flag.EmptyObject | Flag.AnonObject | Flag.ListObject;
/** Vector loads may reach this far past a text. */
export const PADDING: usize = 128;
const SLASH = 0x2f;
const HASH = 0x23;

/** @inline */
export function flagsOf(record: usize): i32 {
  return load<i32>(record, RecordField.Flags);
}

/** @inline */
export function setFlags(record: usize, flags: i32): void {
  store<i32>(record, flags, RecordField.Flags);
}

/** @inline */
export function isDirective(record: usize): bool {
  return eventOf(record) > Event.End && eventOf(record) <= Event.Version;
}

/** @inline */
export function subjectHash(record: usize): u64 {
  const subject = record + RecordField.Subject;
  return fingerprint(<u64>kindOf(subject), startOf(subject), lengthOf(subject));
}

/** @inline */
export function copyRecord(target: usize, record: usize): void {
  v128.store(target, v128.load(record));
  v128.store(target, v128.load(record, RecordField.Subject), RecordField.Subject);
  v128.store(target, v128.load(record, RecordField.Predicate), RecordField.Predicate);
  v128.store(target, v128.load(record, RecordField.Object), RecordField.Object);
  v128.store(target, v128.load(record, RecordField.Suffix), RecordField.Suffix);
  v128.store(target, v128.load(record, RecordField.Graph), RecordField.Graph);
}

/**
 * The size of a term's text. In an end or a directive, the unused terms hold whatever was there before.
 * @inline
 */
function sizeAt(record: usize, field: usize): usize {
  const event = eventOf(record);
  const isUsed =
    isStatement(record) ||
    (field === RecordField.Subject && (event === Event.End || event === Event.Prefix)) ||
    (field === RecordField.Object && event !== Event.End);
  const term = record + field;
  return isUsed && kindOf(term) !== Kind.None ? lengthOf(term) + load<usize>(term, TermField.Spelling) : 0;
}

/** The bytes of all the terms of a statement, an end or a directive. */
export function textSize(record: usize): usize {
  let size: usize = 0;
  for (let field: usize = RecordField.Subject; field < <usize>RecordField.Size; field += TermField.Size) {
    size += sizeAt(record, field);
  }
  return size;
}

/** About the fewest bytes in which a term can be written. A prefix may stand for all but the last step of an IRI. */
export function shortestSize(term: usize): usize {
  if (kindOf(term) !== Kind.Iri) return kindOf(term) === Kind.Literal ? lengthOf(term) : 0;
  const end = startOf(term) + lengthOf(term);
  let at = end;
  while (at > startOf(term) && load<u8>(at - 1) !== SLASH && load<u8>(at - 1) !== HASH) at--;
  return end - at;
}

/** Points a record's terms at consecutive texts from `start` on, and returns their end. With `copies`, it puts them there. */
export function placeTexts(record: usize, start: usize, copies: bool): usize {
  let cursor = start;
  for (let field: usize = RecordField.Subject; field < <usize>RecordField.Size; field += TermField.Size) {
    const size = sizeAt(record, field);
    if (copies && size > 0) memory.copy(cursor, startOf(record + field), size);
    store<usize>(record + field, cursor, TermField.Start);
    cursor += size;
  }
  store<i32>(record, 0, RecordField.LineLength);
  return cursor;
}
