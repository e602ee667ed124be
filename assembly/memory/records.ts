// The block of event records, and the side area for text that is not in the input as it stands.

import { Capacity, Event, RecordField } from "../layout";
import { allocate, PADDING, roomFor } from "./heap";
import { Term } from "./term";

const SIDE_SIZE: usize = 256 * 1024;
const SIDE_AREA = memory.data(<i32>(SIDE_SIZE + PADDING), 16);

/** One step of the grammar makes at most this many records. */
const STEP_RECORDS = 16;
const RECORDS = memory.data(Capacity.Records * RecordField.Size + <i32>PADDING, 64);
const RECORDS_LIMIT = RECORDS + (Capacity.Records - STEP_RECORDS) * RecordField.Size;

/** The fields are those of `RecordField`. */
@unmanaged
export class Record {
  event: i32 = 0;
  flags: i32 = 0;
  lineStart: usize = 0;
  lineLength: usize = 0;

  @inline get subject(): Term {
    return this.term(RecordField.Subject);
  }

  @inline get predicate(): Term {
    return this.term(RecordField.Predicate);
  }

  @inline get object(): Term {
    return this.term(RecordField.Object);
  }

  @inline get suffix(): Term {
    return this.term(RecordField.Suffix);
  }

  @inline get graph(): Term {
    return this.term(RecordField.Graph);
  }

  @inline get next(): Record {
    return changetype<Record>(changetype<usize>(this) + RecordField.Size);
  }

  @inline term(field: i32): Term {
    return changetype<Term>(changetype<usize>(this) + field);
  }
}

export class Records {
  static end: usize = RECORDS;
  /** The block is full once `end` reaches this. */
  static limit: usize = RECORDS_LIMIT;
  /** How many of the records are not statements. */
  static others: i32 = 0;
  static faults: i32 = 0;

  @inline static get first(): Record {
    return changetype<Record>(RECORDS);
  }

  @inline static holds(record: Record): bool {
    return changetype<usize>(record) < Records.end;
  }

  @inline static get full(): bool {
    return Records.end >= Records.limit;
  }

  @inline static add(event: i32, flags: i32 = 0): Record {
    const record = changetype<Record>(Records.end);
    Records.end += RecordField.Size;
    if (event !== Event.Statement) Records.others++;
    record.event = event;
    record.flags = flags;
    record.lineLength = 0;
    return record;
  }

  /** Leaves room in the block for a further record before each. */
  @inline static halve(): void {
    Records.limit = RECORDS_LIMIT - (Capacity.Records / 2) * RecordField.Size;
  }

  /** Starts a new block. Whatever points into the side area must have been pinned. */
  static clear(): void {
    Records.end = RECORDS;
    Records.limit = RECORDS_LIMIT;
    Records.others = Records.faults = 0;
    Side.cursor = Side.start;
  }
}

export class Side {
  static start: usize = SIDE_AREA;
  static cursor: usize = SIDE_AREA;
  static limit: usize = SIDE_AREA + SIDE_SIZE;

  /** Returns where up to `size` bytes can be written. Setting `cursor` to their end keeps them for the block. */
  @inline static reserve(size: u64): usize {
    if (<u64>Side.cursor + size > <u64>Side.limit) Side.grow(size);
    return Side.cursor;
  }

  /** Moves on to a larger area. Records still point into the old one, and the block ends early. */
  static grow(size: u64): void {
    const capacity = roomFor(<u64>(Side.cursor - Side.start) + size);
    Side.start = Side.cursor = allocate(capacity + <u64>PADDING);
    Side.limit = Side.start + <usize>capacity;
    Records.limit = RECORDS;
  }

  /** Ends the block early once it has made much text, so that only one huge statement makes the area grow. */
  @inline static keep(end: usize): void {
    Side.cursor = end;
    if (end - Side.start > SIDE_SIZE / 2) Records.limit = RECORDS;
  }
}

/**
 * Starts a block that another instance has made, of so many bytes of records, statements and faults. Returns where its
 * `textSize` bytes of text go.
 */
export function receiveBlock(size: usize, statements: i32, faults: i32, textSize: usize): usize {
  Records.clear();
  Records.end += size;
  Records.others = <i32>(size / RecordField.Size) - statements;
  Records.faults = faults;
  return reserveSide(textSize);
}

/** Returns where `size` bytes can be written that last as long as the block. */
export function reserveSide(size: usize): usize {
  const text = Side.reserve(<u64>size);
  Side.cursor += size;
  return text;
}

/** Ends the block at `end`, once another binary has taken records out of it or added some, and left so many statements. */
export function cutBlock(end: usize, statements: i32): void {
  Records.end = end;
  Records.others = <i32>((end - RECORDS) / RecordField.Size) - statements;
}

export function recordsStart(): usize {
  return RECORDS;
}

export function recordsEnd(): usize {
  return Records.end;
}

export function statementCount(): i32 {
  return <i32>((Records.end - RECORDS) / RecordField.Size) - Records.others;
}

export function faultCount(): i32 {
  return Records.faults;
}
