// Makes the sort keys from which `subject-rows.ts` builds a row for each subject.
//
// A key is a subject, as in `sorting/key-layout.ts`, then the number of a column, with its high byte first, and then the
// text of a cell. So sorting brings each row together, puts the values of each column in order, and drops repeated ones.
// The key that only says that a subject has a row is that of an empty text in column 0, which is the subject's own.

import { Bytes } from "../companion/bytes";
import { allocateCleared } from "../companion/heap";
import { Span } from "../companion/span";
import { Event, Kind, RecordField } from "../layout";
import { sameBytes } from "../memory/comparison";
import { KeySize, Rank } from "../sorting/key-layout";
import { endKey, putText } from "../sorting/key-parts";
import { Table } from "./cells";
import { cellOf } from "./terms";

export const COLUMN_SIZE: usize = 4;
/** More than what a key has beside its two texts. */
const MOST_AROUND: usize = 24;

/** The keys that wait to be handed to the sorter. */
@unmanaged
export class Keys {
  bytes: Bytes = changetype<Bytes>(0);
  /** They are handed over once they have this many bytes. */
  fullSize: usize = 0;
  count: i32 = 0;
  longest: usize = 0;

  @inline get isFull(): bool {
    return this.bytes.length >= this.fullSize;
  }

  add(subject: Span, column: u32, start: usize, length: usize): void {
    const key = this.bytes.reserve(subject.length + length + MOST_AROUND);
    const rank = subject.kind === Kind.Blank ? Rank.Blank : Rank.Iri;
    const place = putText(key + KeySize.Word, rank, subject.start, subject.length);
    store<u32>(place, bswap<u32>(column));
    const size = endKey(key, putText(place + COLUMN_SIZE, Rank.Literal, start, length));
    this.bytes.length += <usize>KeySize.Word + size;
    this.longest = max(this.longest, size);
    this.count++;
  }
}

export function openKeys(fullSize: usize): Keys {
  const keys = changetype<Keys>(allocateCleared(offsetof<Keys>()));
  keys.bytes = Bytes.create();
  keys.fullSize = fullSize;
  return keys;
}

/**
 * Adds the object of each record that has a mark to a column. `marks` has a byte for each record from `first` on. It stops
 * early if the keys are full, and returns the first record that it has not reached.
 */
export function addValueKeys(keys: Keys, table: Table, column: u32, marks: usize, first: usize, end: usize): usize {
  let record = first;
  for (let mark = marks; record < end && !keys.isFull; record += RecordField.Size, mark++) {
    if (load<u8>(mark) === 0) continue;
    const cell = cellOf(table, changetype<Span>(record + RecordField.Object));
    keys.add(changetype<Span>(record + RecordField.Subject), column, cell.start, cell.length);
  }
  return record;
}

/** Gives the subject of each statement a row. It stops and returns as `addValueKeys` does. */
export function addRowKeys(keys: Keys, first: usize, end: usize): usize {
  let record = first;
  let last: Span | null = null;
  for (; record < end && !keys.isFull; record += RecordField.Size) {
    if (load<i32>(record, RecordField.Event) !== Event.Statement) continue;
    const subject = changetype<Span>(record + RecordField.Subject);
    if (last && last.kind === subject.kind && last.length === subject.length) {
      if (sameBytes(last.start, subject.start, subject.length)) continue;
    }
    keys.add(subject, 0, subject.start, 0);
    last = subject;
  }
  return record;
}

export function keyBytes(keys: Keys): Bytes {
  return keys.bytes;
}

export function keyCount(keys: Keys): i32 {
  return keys.count;
}

export function longestKey(keys: Keys): usize {
  return keys.longest;
}

export function clearKeys(keys: Keys): void {
  keys.bytes.length = keys.longest = 0;
  keys.count = 0;
}
