// Makes a row of each statement in a block of records.

import { Bytes } from "../companion/bytes";
import { allocate } from "../companion/heap";
import { Span } from "../companion/span";
import { Event, Kind, Mark, RecordField } from "../layout";
import { Table } from "./cells";
import { Csv } from "./csv";
import { Pages } from "./pages";
import { cellOf } from "./terms";

/** In the order of `STATEMENT_COLUMNS` in `src/table/statements.ts`. */
enum Place {
  Subject = 0,
  Predicate = 1,
  Object = 2,
  Kind = 3,
  Datatype = 4,
  Language = 5,
  Direction = 6,
  Graph = 7,
}

/** The fixed texts, in the order of `WORDS` there. Those before these name the kinds, from `Kind.Iri` on. */
enum Word {
  String = 4,
  LangString = 5,
  DirLangString = 6,
  LeftToRight = 7,
  RightToLeft = 8,
  Count = 9,
}

/** Returns the list of words, which `keepWord` must then fill. */
export function openStatements(): usize {
  return allocate(<u64>(Word.Count * sizeof<usize>()));
}

export function keepWord(words: usize, word: usize, start: usize, length: usize): void {
  const text = Bytes.create();
  text.append(start, length);
  store<Bytes>(words + word * sizeof<usize>(), text);
}

/** @inline */
function putWord<Format>(format: Format, place: Place, words: usize, word: i32): void {
  const text = load<Bytes>(words + <usize>word * sizeof<usize>());
  format.putWord(place, word, text.start, text.length);
}

/** @inline */
function putTerm<Format>(format: Format, place: Place, table: Table, term: usize): void {
  const cell = cellOf(table, changetype<Span>(term));
  format.putCell(place, cell.start, cell.length);
}

/** `Format` is `Csv` or `Pages`. Each gets a loop of its own, which skips the choice that `cells.ts` makes for each cell. */
function addRows<Format>(format: Format, table: Table, words: usize, first: usize, end: usize): usize {
  let record = first;
  for (; record < end && !format.isFull; record += RecordField.Size) {
    if (load<i32>(record, RecordField.Event) !== Event.Statement) continue;
    const kind = changetype<Span>(record + RecordField.Object).kind;
    const suffix = changetype<Span>(record + RecordField.Suffix);
    putTerm(format, Place.Subject, table, record + RecordField.Subject);
    putTerm(format, Place.Predicate, table, record + RecordField.Predicate);
    putTerm(format, Place.Object, table, record + RecordField.Object);
    putWord(format, Place.Kind, words, kind - Kind.Iri);
    if (kind === Kind.Literal && suffix.kind === Kind.Language) {
      const direction = suffix.type & (Mark.LeftToRight | Mark.RightToLeft);
      putWord(format, Place.Datatype, words, direction === 0 ? Word.LangString : Word.DirLangString);
      format.putCell(Place.Language, suffix.start, suffix.length);
      if (direction === 0) format.putNull(Place.Direction);
      else putWord(format, Place.Direction, words, Word.LeftToRight + <i32>(direction === Mark.RightToLeft));
    } else {
      if (kind !== Kind.Literal) format.putNull(Place.Datatype);
      else if (suffix.kind === Kind.None) putWord(format, Place.Datatype, words, Word.String);
      else putTerm(format, Place.Datatype, table, record + RecordField.Suffix);
      format.putNull(Place.Language);
      format.putNull(Place.Direction);
    }
    if (changetype<Span>(record + RecordField.Graph).kind === Kind.None) format.putNull(Place.Graph);
    else putTerm(format, Place.Graph, table, record + RecordField.Graph);
    format.endRow();
    table.rows++;
  }
  return record;
}

/** Adds the records from `first` to `end`, or until the table is full. Returns the first that it has not reached. */
export function addStatements(table: Table, words: usize, first: usize, end: usize): usize {
  const csv = table.csv;
  if (csv) return addRows<Csv>(csv, table, words, first, end);
  return addRows<Pages>(changetype<Pages>(table.pages), table, words, first, end);
}
