// Packs the statements that are set aside into bytes that hold no pointers, and makes records of them again.
//
// Each record is followed by the texts of its terms. Spellings are left out, as a prefix or the base may mean something
// else by the time that the statement is written.

import { Event, Kind, RecordField, TermField, TripleField } from "../layout";
import { verdictOf } from "./blocks";
import { Verdict } from "./key-layout";
import { eventOf, isStatement, kindOf, lengthOf, nextPart, startOf } from "./terms";

/** The end of the room to pack in. */
let limit: usize = 0;

/** Copies bytes if there is room, and returns their end in any case. */
function put(at: usize, start: usize, length: usize): usize {
  if (at + length <= limit) memory.copy(at, start, length);
  return at + length;
}

/** Gives a packed term its length, and no spelling. */
function settle(term: usize, length: usize): void {
  if (term + TermField.Size > limit) return;
  store<usize>(term, length, TermField.Length);
  store<usize>(term, 0, TermField.Spelling);
}

function putText(start: usize, term: usize): usize {
  if (kindOf(term) === Kind.None) return start;
  if (kindOf(term) !== Kind.Triple) return put(start, startOf(term), lengthOf(term));
  let at = put(start, startOf(term), TripleField.Parts);
  const end = startOf(term) + lengthOf(term);
  for (let part = startOf(term) + TripleField.Parts; part < end; part = nextPart(part)) {
    const packed = at;
    at = put(at, part, lengthOf(part) + TermField.Size);
    settle(packed, lengthOf(part));
  }
  return at;
}

/**
 * Packs the statements whose verdict is `Aside`, with their carets, and returns the end. If that is past `roomEnd`, the
 * call must be repeated with more room.
 */
export function packAsides(start: usize, end: usize, target: usize, roomEnd: usize): usize {
  limit = roomEnd;
  let at = target;
  for (let record = start; record < end; record += RecordField.Size) {
    if (!isStatement(record) || verdictOf(record) !== Verdict.Aside) continue;
    const before = record - RecordField.Size;
    if (record !== start && eventOf(before) === Event.Caret) at = put(at, before, RecordField.Size);
    const packed = at;
    at = put(at, record, RecordField.Size);
    for (let field: usize = RecordField.Subject; field < <usize>RecordField.Size; field += TermField.Size) {
      const text = at;
      at = putText(at, record + field);
      settle(packed + field, at - text);
    }
  }
  return at;
}

/** Makes records at `target` of what one call has packed, and returns their end. Their terms point into the packing. */
export function unpackAsides(start: usize, end: usize, target: usize): usize {
  let record = target;
  for (let at = start; at < end; record += RecordField.Size) {
    memory.copy(record, at, RecordField.Size);
    at += RecordField.Size;
    if (!isStatement(record)) continue;
    store<usize>(record, 0, RecordField.LineLength);
    for (let term = record + RecordField.Subject; term < record + RecordField.Size; term += TermField.Size) {
      store<usize>(term, at, TermField.Start);
      at += lengthOf(term);
    }
  }
  return record;
}
