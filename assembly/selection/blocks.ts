// Makes the keys of a block of records, and carries out their verdicts.
//
// A statement's verdict waits in its flags. Those are dropped anyway, with the ends, since any statement of a `[ ]` or
// `( )` may be missing or come later.

import { Event, Kind, RecordField, TermField, TripleField } from "../layout";
import { sameBytes } from "../memory/comparison";
import { KeyField, OBJECT_BIT, Verdict } from "./key-layout";
import { Key } from "./keys";
import { eventOf, isStatement, kindOf, lengthOf, nextPart, startOf } from "./terms";

const VECTOR: usize = 16;

/** What the last `makeKeys` has made, and the last `keepRecords` has left. */
let keys: i32 = 0;
let blankKeys: i32 = 0;
let statements: i32 = 0;

export function keysMade(): i32 {
  return keys;
}

export function blankKeysMade(): i32 {
  return blankKeys;
}

export function statementsKept(): i32 {
  return statements;
}

/**
 * Writes a key if it ends by `limit`, and returns its end in any case.
 * @inline
 */
function putKey(at: usize, limit: usize, role: i32, start: usize, length: usize, record: usize, scope: u32): usize {
  const end = at + KeyField.Text + length;
  keys++;
  if ((role & ~OBJECT_BIT) === Kind.Blank) blankKeys++;
  if (end > limit) return end;
  const key = changetype<Key>(at);
  key.length = length;
  key.scope = scope;
  key.record = record;
  key.role = <u8>role;
  key.verdict = <u8>Verdict.Kept;
  for (let done: usize = 0; done < length; done += 4 * VECTOR) {
    v128.store(key.text + done, v128.load(start + done));
    v128.store(key.text + done, v128.load(start + done, 16), 16);
    v128.store(key.text + done, v128.load(start + done, 32), 32);
    v128.store(key.text + done, v128.load(start + done, 48), 48);
  }
  return end;
}

/** Writes the keys of the blank nodes in an object, which is one or is a triple term. */
function putObjectKeys(start: usize, limit: usize, object: usize, scope: u32): usize {
  const role = Kind.Blank | OBJECT_BIT;
  if (kindOf(object) === Kind.Blank) return putKey(start, limit, role, startOf(object), lengthOf(object), 0, scope);
  let at = start;
  const end = startOf(object) + lengthOf(object);
  for (let part = startOf(object) + TripleField.Parts; part < end; part = nextPart(part)) {
    if (kindOf(part) !== Kind.Blank) continue;
    at = putKey(at, limit, role, part + TermField.Size, lengthOf(part), 0, scope);
  }
  return at;
}

/** @inline */
function isSameNode(term: usize, other: usize): bool {
  const length = lengthOf(term);
  if (length !== lengthOf(other) || kindOf(term) !== kindOf(other)) return false;
  return startOf(term) === startOf(other) || sameBytes(startOf(term), startOf(other), length);
}

/**
 * Makes the keys of the statements from `start` to `end`, and returns the end of the keys. If that is past `limit`, the
 * call must be repeated with more room. `marks` is 0, or has a byte for each record, which is 0 to leave it out.
 */
export function makeKeys(
  start: usize,
  end: usize,
  marks: usize,
  scope: u32,
  hasObjects: bool,
  target: usize,
  limit: usize,
): usize {
  let at = target;
  let last: usize = 0;
  keys = blankKeys = 0;
  for (let record = start, mark = marks; record < end; record += RecordField.Size, mark++) {
    if (!isStatement(record) || (marks !== 0 && load<u8>(mark) === 0)) continue;
    const subject = record + RecordField.Subject;
    if (last === 0 || !isSameNode(subject, last)) {
      at = putKey(at, limit, kindOf(subject), startOf(subject), lengthOf(subject), record, scope);
      last = subject;
    }
    const kind = kindOf(record + RecordField.Object);
    if (hasObjects && (kind === Kind.Blank || kind === Kind.Triple)) {
      at = putObjectKeys(at, limit, record + RecordField.Object, scope);
    }
  }
  return at;
}

/** Gives each statement before `end` the verdict of its subject's key. */
export function noteVerdicts(first: Key, keysEnd: usize, end: usize): void {
  for (let key = first; key.isBefore(keysEnd); ) {
    const verdict = <i32>key.verdict;
    let record = key.record;
    do key = key.next;
    while (key.isBefore(keysEnd) && key.isObject);
    for (const runEnd = key.isBefore(keysEnd) ? key.record : end; record < runEnd; record += RecordField.Size) {
      if (isStatement(record)) store<i32>(record, verdict, RecordField.Flags);
    }
  }
}

/** @inline */
export function verdictOf(statement: usize): i32 {
  return load<i32>(statement, RecordField.Flags);
}

/** Takes out of the block the statements that are not kept, with their carets. Returns the new end of the block. */
export function keepRecords(start: usize, end: usize): usize {
  let kept = start;
  statements = 0;
  for (let record = start; record < end; record += RecordField.Size) {
    if (isStatement(record)) {
      if (verdictOf(record) !== Verdict.Kept) {
        if (kept !== start && eventOf(kept - RecordField.Size) === Event.Caret) kept -= RecordField.Size;
        continue;
      }
      store<i32>(record, 0, RecordField.Flags);
      statements++;
    } else if (eventOf(record) === Event.End) {
      continue;
    }
    for (let at: usize = 0; at < <usize>RecordField.Size; at += VECTOR) v128.store(kept + at, v128.load(record + at));
    kept += RecordField.Size;
  }
  return kept;
}
