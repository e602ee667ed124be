// Gathers cells into a Parquet page for each column, and encodes the pages. All end together, at the end of a row.

import { Bytes } from "../companion/bytes";
import { allocate, allocateCleared } from "../companion/heap";
import { Column, WORD } from "./column";
import { putRuns } from "./runs";

const MOST_ROWS: u32 = 32 * 1024;
/** The pages end once their values, repeats included, have this many bytes together. */
const FULL_SIZE: u64 = 3 << 20;
/** A page with fewer values than this, and few new bytes, says too little about whether its column repeats. */
const LEAST_SAMPLE: u32 = 64;
const LEAST_SAMPLE_SIZE: usize = 64 * 1024;
/** The dictionary is given up at a page in which more than this percentage of the values are new. */
const MOST_NEW: u64 = 60;

/** Parquet's definition levels, for an optional string and for an optional list of required strings. */
enum Level {
  Null = 0,
  /** A string, or a list with no item. */
  Present = 1,
  Item = 2,
}

@unmanaged
export class Pages {
  columns: usize = 0;
  rows: u32 = 0;
  size: u64 = 0;
  /** The body of the page that was encoded last. */
  body: Bytes = changetype<Bytes>(0);

  @inline get isFull(): bool {
    return this.rows >= MOST_ROWS || this.size >= FULL_SIZE;
  }

  @inline at(place: i32): Column {
    return load<Column>(this.columns + <usize>place * WORD);
  }

  @inline putCell(place: i32, start: usize, length: usize): void {
    this.define(place, Level.Present, length).add(start, length);
  }

  /** `putCell` for one of a few fixed texts, which `word` numbers. */
  @inline putWord(place: i32, word: i32, start: usize, length: usize): void {
    this.define(place, Level.Present, length).addWord(word, start, length);
  }

  @inline putNull(place: i32): void {
    this.putAbsent(place, Level.Null);
  }

  addItem(place: i32, start: usize, length: usize): void {
    const column = this.define(place, Level.Item, length);
    column.repetitions.push<u8>(<u8>column.hasItems);
    column.hasItems = true;
    column.add(start, length);
  }

  endList(place: i32): void {
    const column = this.at(place);
    if (!column.hasItems) this.putAbsent(place, Level.Present);
    column.hasItems = false;
  }

  @inline endRow(): void {
    this.rows++;
  }

  @inline private define(place: i32, level: Level, length: usize): Column {
    const column = this.at(place);
    column.definitions.push<u8>(<u8>level);
    this.size += <u64>(WORD + length);
    return column;
  }

  @inline private putAbsent(place: i32, level: Level): void {
    const column = this.at(place);
    column.definitions.push<u8>(<u8>level);
    if (column.isList) column.repetitions.push<u8>(0);
    column.nulls++;
  }
}

/** `lists` has a byte for each column, which is 1 if it holds lists. `chance` makes the hashes unpredictable. */
export function openPages(lists: usize, count: usize, chance: f64): Pages {
  const pages = changetype<Pages>(allocateCleared(offsetof<Pages>()));
  pages.columns = allocate(<u64>(count * WORD));
  pages.body = Bytes.create();
  for (let place: usize = 0; place < count; place++) {
    store<Column>(pages.columns + place * WORD, Column.create(load<bool>(lists + place), reinterpret<u64>(chance)));
  }
  return pages;
}

export function columnAt(pages: Pages, place: i32): Column {
  return pages.at(place);
}

/** Levels are preceded by their size. */
function putLevels(body: Bytes, levels: Bytes, width: u32): void {
  const offset = body.length;
  body.push<u32>(0);
  putRuns<u8>(body, levels, width);
  store<usize>(body.start + offset, body.length - offset - WORD);
  levels.length = 0;
}

function repeatsTooLittle(column: Column): bool {
  const values = <u32>(column.indices.length / WORD);
  if (<u64>(column.entries - column.oldEntries) * 100 <= <u64>values * MOST_NEW) return false;
  return values >= LEAST_SAMPLE || column.dictionary.end - column.entryAt(column.oldEntries) >= LEAST_SAMPLE_SIZE;
}

/** Empties a column's page, and returns it as the body of a data page. `isPlain` then tells its encoding. */
export function encodePage(pages: Pages, column: Column): Bytes {
  const body = pages.body;
  body.length = 0;
  if (column.isList) putLevels(body, column.repetitions, 1);
  putLevels(body, column.definitions, column.isList ? 2 : 1);
  if (!column.isPlain && repeatsTooLittle(column)) column.giveUpDictionary();
  if (column.isPlain) {
    body.append(column.plain.start, column.plain.length);
  } else {
    const width = 32 - clz(max<u32>(column.entries, 2) - 1);
    body.push<u8>(<u8>width);
    putRuns<u32>(body, column.indices, width);
  }
  column.plain.length = column.indices.length = 0;
  column.oldEntries = column.entries;
  return body;
}

/** Begins new pages, and returns how many rows the old ones had. Each of those must be encoded before the next row. */
export function endPages(pages: Pages): u32 {
  const rows = pages.rows;
  pages.rows = 0;
  pages.size = 0;
  return rows;
}
