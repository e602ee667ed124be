// The binary that fills tables. It works in the memory of an instance of the core, where the records are.

import binary from "assemblyscript:table";
import { companionIn, type Instance, type Word } from "../core/internal/runtime.js";

/**
 * What `assembly/binaries/table.ts` lists and documents. A table, a `csv`, `pages` and a column are addresses. Bytes are
 * returned as the address of a term, for `termBytes`.
 */
export interface Tabulating {
  openTable(csv: Word, pages: Word, shortens: boolean): Word;
  putCell(table: Word, column: number, start: Word, length: Word): void;
  putNull(table: Word, column: number): void;
  addItem(table: Word, column: number, start: Word, length: Word): void;
  endList(table: Word, column: number): void;
  endRow(table: Word): void;
  isFull(table: Word): 0 | 1;
  rowCount(table: Word): number;

  openCsv(delimiter: number, guards: boolean, separator: Word, separatorLength: Word): Word;
  takeText(csv: Word): Word;
  guardedCount(csv: Word): number;
  clashCount(csv: Word): number;

  openPages(lists: Word, count: number, chance: number): Word;
  columnAt(pages: Word, place: number): Word;
  endPages(pages: Word): number;
  encodePage(pages: Word, column: Word): Word;
  valueCount(column: Word): number;
  isPlain(column: Word): 0 | 1;
  dictionaryOf(column: Word): Word;
  entryCount(column: Word): number;
  nullCount(column: Word): number;
  boundAt(column: Word, isGreatest: boolean): Word;
  resetColumn(column: Word): void;

  openStatements(): Word;
  keepWord(words: Word, word: number, start: Word, length: Word): void;
  addStatements(table: Word, words: Word, first: Word, end: Word): Word;

  openKeys(fullSize: number): Word;
  addValueKeys(keys: Word, table: Word, column: number, marks: Word, first: Word, end: Word): Word;
  addRowKeys(keys: Word, first: Word, end: Word): Word;
  keyBytes(keys: Word): Word;
  keyCount(keys: Word): number;
  longestKey(keys: Word): number;
  clearKeys(keys: Word): void;

  openRows(table: Word, lists: number): Word;
  receiveKeys(rows: Word, size: number): Word;
  addSortedKeys(rows: Word): 0 | 1;
  closeRow(rows: Word): void;
}

export function tabulatingIn(instance: Instance): Tabulating {
  return companionIn(instance, "table", binary);
}

/** Puts a text in the inbox, and returns its start and its length. */
export function sendText(instance: Instance, text: string): [start: Word, length: Word] {
  const [length] = instance.send(text);
  return [instance.core.reserveInbox(0), length];
}
