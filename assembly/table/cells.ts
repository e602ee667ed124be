// Takes a table cell by cell, whatever its format. `src/table/writer.ts` opens a table, and takes its output.
//
// A row is one cell for each column, in order, and then `endRow`. A cell is one of these:
//
// - `putCell`, in a column of strings;
// - `addItem` any number of times and then `endList`, in a column of lists;
// - `putNull`, in either.
//
// A text is a span of UTF-8 anywhere in the core's memory, and is copied at once. The 64 bytes after it may be read.
// `cellOf` in `terms.ts` gives the text of a term. Once `isFull` holds after a row, the caller returns to TypeScript,
// which must `flush` the writer before the next row.

import { Bytes } from "../companion/bytes";
import { allocateCleared } from "../companion/heap";
import { Csv } from "./csv";
import { Pages } from "./pages";

@unmanaged
export class Table {
  /** Just one of these two is set. */
  csv: Csv | null = null;
  pages: Pages | null = null;
  rows: f64 = 0;
  /** Whether the core's writer has prefixes with which to shorten IRIs. */
  shortens: bool = false;
  /** Holds the last text that `cellOf` had to make. */
  spelled: Bytes = changetype<Bytes>(0);
}

export function openTable(csv: Csv | null, pages: Pages | null, shortens: bool): Table {
  const table = changetype<Table>(allocateCleared(offsetof<Table>()));
  table.csv = csv;
  table.pages = pages;
  table.shortens = shortens;
  table.spelled = Bytes.create();
  return table;
}

export function putCell(table: Table, column: i32, start: usize, length: usize): void {
  const csv = table.csv;
  if (csv) csv.putCell(column, start, length);
  else changetype<Pages>(table.pages).putCell(column, start, length);
}

export function putNull(table: Table, column: i32): void {
  const csv = table.csv;
  if (csv) csv.putNull(column);
  else changetype<Pages>(table.pages).putNull(column);
}

export function addItem(table: Table, column: i32, start: usize, length: usize): void {
  const csv = table.csv;
  if (csv) csv.addItem(start, length);
  else changetype<Pages>(table.pages).addItem(column, start, length);
}

/** A list with no item is empty in CSV, and in Parquet an empty list, which is not a null. */
export function endList(table: Table, column: i32): void {
  const csv = table.csv;
  if (csv) csv.endList(column);
  else changetype<Pages>(table.pages).endList(column);
}

export function endRow(table: Table): void {
  const csv = table.csv;
  table.rows++;
  if (csv) csv.endRow();
  else changetype<Pages>(table.pages).endRow();
}

export function isFull(table: Table): bool {
  const csv = table.csv;
  return csv ? csv.isFull : changetype<Pages>(table.pages).isFull;
}

/** How many times a row has been ended. */
export function rowCount(table: Table): f64 {
  return table.rows;
}
