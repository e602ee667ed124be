// The canonical form of a model's statements: their lines, with canonical labels and with tags as they were spelled.

import { serialize } from "ridley";
import { Kind } from "../../core/internal.js";
import { IntList } from "../storage/int-list.js";
import { Column } from "../storage/quad-table.js";
import { copyRows, everyRow, type Selection } from "../storage/selection.js";
import type { Storage } from "../storage/storage.js";
import { NONE } from "../storage/term-table.js";
import { RowSet } from "../writing/row-set.js";
import { type CanonicalOptions, labelCanonically } from "./labelling.js";
import { type Lines, linesOf } from "./lines.js";
import { TermTexts } from "./term-texts.js";

const CHECKED_AT_ONCE = 4096;

export interface CanonicalForm {
  readonly lines: Lines;
  /** The terms that have become `c14n0`, `c14n1` and so on. */
  readonly originals: readonly number[];
}

/** A statement that was read with its tag spelled in two ways is there twice. */
function withSpelledTags({ terms, quads: { cells }, spellings }: Storage, rows: Int32Array): RowSet {
  if (spellings.isEmpty) return new RowSet(terms, cells, rows);
  const further = spellings.further();
  const spelled = new IntList();
  const add = (row: number, tag: number): void => {
    for (let column = 0; column < Column.Count; column++) {
      const id = cells[row * Column.Count + column] as number;
      const isKept = tag === NONE || column !== Column.Object;
      spelled.push(
        isKept ? id : terms.intern(terms.type(id), tag, terms.page(id), terms.start(id), terms.length(id), true),
      );
    }
  };
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] as number;
    add(row, spellings.first(row));
    if (further.size > 0) for (const tag of further.get(row) ?? []) add(row, tag);
  }
  return new RowSet(terms, spelled.view(), everyRow(spelled.length / Column.Count).rows as Int32Array);
}

function isNode(kind: Kind): boolean {
  return kind === Kind.Iri || kind === Kind.Blank;
}

function hasTermsInPlace(rowSet: RowSet, place: number): boolean {
  const { terms } = rowSet;
  return (
    isNode(terms.kind(rowSet.term(place, Column.Subject))) &&
    terms.kind(rowSet.term(place, Column.Predicate)) === Kind.Iri &&
    rowSet.term(place, Column.Object) !== NONE &&
    terms.kind(rowSet.term(place, Column.Graph)) <= Kind.Blank
  );
}

/** The places of the statements that a writer might refuse. */
function doubtfulPlaces(rowSet: RowSet, texts: TermTexts): Int32Array {
  const { terms } = rowSet;
  const places = new IntList();
  for (let place = 0; place < rowSet.rows.length; place++) {
    const { doubts } = texts;
    for (let column = 0; column < Column.Count; column++) {
      const id = rowSet.term(place, column);
      if (terms.kind(id) !== Kind.Blank) texts.of(id);
    }
    if (texts.doubts !== doubts || !hasTermsInPlace(rowSet, place)) places.push(place);
  }
  return places.view();
}

/** Has the writer throw its `WriteError` for what is not RDF. */
function check(rowSet: RowSet, places: Int32Array): void {
  for (let start = 0; start < places.length; start += CHECKED_AT_ONCE) {
    serialize(Array.from(places.subarray(start, start + CHECKED_AT_ONCE), (place) => rowSet.quad(place)));
  }
}

export function canonicalFormOf(storage: Storage, selection: Selection, options: CanonicalOptions): CanonicalForm {
  const spelled = withSpelledTags(storage, copyRows(selection));
  const texts = new TermTexts(storage.terms);
  const doubtful = doubtfulPlaces(spelled, texts);
  const { rowSet, originals } = labelCanonically(spelled, options, texts);
  check(rowSet, doubtful);
  return { lines: linesOf(rowSet, texts), originals };
}
