// Packs the statements of one graph into bytes that can wait in a file: each record, and then the texts of its terms.

import { Event, Flag, Kind, RecordField } from "../layout";
import { sameBytes } from "../memory/comparison";
import { eventOf, isStatement, kindOf, lengthOf, startOf } from "../selection/terms";
import { copyRecord, flagsOf, isDirective, placeTexts, setFlags, textSize } from "./records";

/** A run ends once it has this many bytes. */
const LONGEST_RUN: usize = 256 * 1024;

/** @inline */
function isSameGraph(left: usize, right: usize): bool {
  if (kindOf(left) !== kindOf(right)) return false;
  if (kindOf(left) === Kind.None) return true;
  return lengthOf(left) === lengthOf(right) && sameBytes(startOf(left), startOf(right), lengthOf(left));
}

/** @inline */
function sizeOf(record: usize): usize {
  return eventOf(record) <= Event.End ? <usize>RecordField.Size + textSize(record) : 0;
}

/** The end of the records that go with the statement at `first`: up to a directive or another graph. */
export function graphRunEnd(first: usize, end: usize): usize {
  let size: usize = 0;
  let record = first;
  for (; record < end && size < LONGEST_RUN && !isDirective(record); record += RecordField.Size) {
    if (isStatement(record) && !isSameGraph(first + RecordField.Graph, record + RecordField.Graph)) break;
    size += sizeOf(record);
  }
  return record;
}

export function packedSize(start: usize, end: usize): usize {
  let size: usize = 0;
  for (let record = start; record < end; record += RecordField.Size) size += sizeOf(record);
  return size;
}

/** Packs the statements and ends. With `isFresh`, the first is marked as not continuing what will come before it. */
export function packRecords(start: usize, end: usize, target: usize, isFresh: bool): void {
  let cursor = target;
  for (let record = start; record < end; record += RecordField.Size) {
    if (eventOf(record) > Event.End) continue;
    copyRecord(cursor, record);
    cursor = placeTexts(cursor, cursor + RecordField.Size, true);
  }
  if (isFresh) setFlags(target, flagsOf(target) | Flag.Fresh);
}

/** The end of the first `most` packed records. */
export function unpackedEnd(start: usize, end: usize, most: i32): usize {
  let packed = start;
  for (let count = 0; count < most && packed < end; count++) packed += sizeOf(packed);
  return packed;
}

/** Makes records at `target`, whose terms point into the packed bytes. Returns how many, and above 16 bits the statements. */
export function unpackRecords(start: usize, end: usize, target: usize): i32 {
  let counts = 0;
  for (let packed = start, record = target; packed < end; record += RecordField.Size) {
    copyRecord(record, packed);
    counts += isStatement(record) ? 0x10001 : 1;
    packed = placeTexts(record, packed + RecordField.Size, false);
  }
  return counts;
}
