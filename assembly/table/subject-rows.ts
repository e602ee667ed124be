// Builds a row for each subject from the keys of `subject-keys.ts`, once they are sorted.

import { Bytes } from "../companion/bytes";
import { allocateCleared } from "../companion/heap";
import { Span } from "../companion/span";
import { Kind } from "../layout";
import { sameBytes } from "../memory/comparison";
import { KeySize, Rank } from "../sorting/key-layout";
import { addItem, endList, endRow, isFull, putCell, Table } from "./cells";
import { COLUMN_SIZE } from "./subject-keys";
import { cellOf } from "./terms";

const VECTOR: usize = 16;
/** The rank before a key's text, and the zero after it. */
const AROUND_TEXT: usize = 2;

@unmanaged
export class Rows {
  table: Table = changetype<Table>(0);
  /** The last column, and the one that the open row has come to. */
  lastColumn: i32 = 0;
  column: i32 = 0;
  /** A piece of the sorted keys, and how much of it is done. */
  keys: Bytes = changetype<Bytes>(0);
  done: usize = 0;
  /** The subject of the open row, as its keys begin. It is empty if no row is open. */
  subject: Bytes = changetype<Bytes>(0);
  /** What `textAt` has given last, and its bytes. */
  term: Span = changetype<Span>(0);
  text: Bytes = changetype<Bytes>(0);

  /** The text that follows a rank in a key. */
  textAt(rank: usize): Span {
    const text = this.text;
    let zeros = 0;
    for (text.length = 0; zeros === 0; text.length += VECTOR) {
      const raised = v128.load(rank + text.length, 1);
      v128.store(text.reserve(VECTOR), i8x16.sub(raised, i8x16.splat(1)));
      zeros = i8x16.bitmask(i8x16.eq(raised, i8x16.splat(0)));
    }
    this.term.start = text.start;
    this.term.length = text.length - VECTOR + <usize>ctz(zeros);
    return this.term;
  }

  beginRow(key: usize): void {
    const term = this.textAt(key);
    term.type = load<u8>(key) === Rank.Blank ? Kind.Blank : Kind.Iri;
    this.subject.append(key, term.length + AROUND_TEXT);
    const cell = cellOf(this.table, term);
    putCell(this.table, 0, cell.start, cell.length);
    this.column = 1;
  }

  endListsBefore(column: i32): void {
    while (this.column < column) endList(this.table, this.column++);
  }
}

/** The table has a column of strings for the subjects, and then `lists` columns of lists. */
export function openRows(table: Table, lists: i32): Rows {
  const rows = changetype<Rows>(allocateCleared(offsetof<Rows>()));
  rows.table = table;
  rows.lastColumn = lists;
  rows.keys = Bytes.create();
  rows.subject = Bytes.create();
  rows.text = Bytes.create();
  rows.term = changetype<Span>(allocateCleared(offsetof<Span>()));
  return rows;
}

/** Returns where the next piece of keys must be put. */
export function receiveKeys(rows: Rows, size: usize): usize {
  rows.keys.length = rows.done = 0;
  const start = rows.keys.reserve(size);
  rows.keys.length = size;
  return start;
}

/** Ends the open row, if there is one. */
export function closeRow(rows: Rows): void {
  if (rows.subject.length === 0) return;
  rows.endListsBefore(rows.lastColumn + 1);
  rows.subject.length = 0;
  endRow(rows.table);
}

/** Goes on with the piece of keys. Returns false if it has stopped before their end, because the table is full. */
export function addSortedKeys(rows: Rows): bool {
  const subject = rows.subject;
  while (rows.done < rows.keys.length) {
    const key = rows.keys.start + rows.done + KeySize.Word;
    // The zero that ends each subject stops the comparison within a shorter key.
    if (subject.length > 0 && !sameBytes(key, subject.start, subject.length)) {
      closeRow(rows);
      if (isFull(rows.table)) return false;
    }
    if (subject.length === 0) rows.beginRow(key);
    const column = bswap<i32>(load<i32>(key + subject.length));
    if (column > 0) {
      rows.endListsBefore(column);
      const value = rows.textAt(key + subject.length + COLUMN_SIZE);
      addItem(rows.table, column, value.start, value.length);
    }
    rows.done += <usize>KeySize.Word + load<usize>(key - KeySize.Word);
  }
  return true;
}
