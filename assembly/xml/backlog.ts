// Keeps the records of a tag that makes more than a block can hold, and hands them out over the next blocks.

import { Capacity, Event, RecordField, TermField } from "../layout";
import { Buffer } from "../memory/buffer";
import { moveBytes } from "../memory/bytes";
import { Record, Records, recordsStart } from "../memory/records";

/** Each record is followed by the bytes of its terms. */
let backlog = changetype<Buffer>(0);
let drained: usize = 0;

export function openBacklog(): void {
  backlog = Buffer.create();
}

/** @inline */
export function hasBacklog(): bool {
  return backlog.length !== 0;
}

/**
 * The offset of the first field of a record that is a term. All after it are terms too, and are empty if unused.
 * @inline
 */
export function firstTerm(record: Record): i32 {
  return record.event >= Event.Caret ? RecordField.Object : RecordField.Subject;
}

/** Moves the records of the block to the backlog, and ends the block. */
export function spill(): void {
  for (let record = Records.first; Records.holds(record); record = record.next) {
    backlog.append(changetype<usize>(record), RecordField.Size);
    for (let field = firstTerm(record); field < RecordField.Size; field += TermField.Size) {
      backlog.append(record.term(field).start, record.term(field).length);
    }
  }
  Records.end = Records.limit = recordsStart();
  Records.others = Records.faults = 0;
}

/** Fills an empty block from the backlog. A caret stays with its statement. */
export function drain(): void {
  let cursor = backlog.start + drained;
  let event: i32 = Event.Statement;
  while (cursor < backlog.end && (!Records.full || event === Event.Caret)) {
    event = changetype<Record>(cursor).event;
    const record = Records.add(event);
    if (event === Event.Fault) Records.faults++;
    moveBytes(changetype<usize>(record), cursor, RecordField.Size);
    cursor += RecordField.Size;
    for (let field = firstTerm(record); field < RecordField.Size; field += TermField.Size) {
      record.term(field).start = cursor;
      cursor += record.term(field).length;
    }
  }
  drained = cursor - backlog.start;
  if (drained === backlog.length) drained = backlog.length = 0;
}

/**
 * Makes sure that two more records fit.
 * @inline
 */
export function makeRoom(): void {
  if (Records.end > recordsStart() + (Capacity.Records - 2) * RecordField.Size) spill();
}

/** Empties the terms of a new record, and returns it. */
export function cleared(record: Record): Record {
  for (let field = firstTerm(record); field < RecordField.Size; field += TermField.Size) record.term(field).clear();
  return record;
}

export function addEvent(event: i32): Record {
  makeRoom();
  return cleared(Records.add(event));
}
