// The canonical form of a model's statements: their lines, with canonical labels and with tags as they were spelled.

import { serialize } from "ridley";
import { Kind } from "../../core/internal/records.js";
import { replaceBlanks } from "../storage/blanks.js";
import { IntList } from "../storage/int-list.js";
import { Column } from "../storage/quad-table.js";
import { copyRows, type Selection } from "../storage/selection.js";
import type { Storage } from "../storage/storage.js";
import { NONE } from "../storage/term-table.js";
import { RowSet } from "../writing/row-set.js";
import { type CanonicalOptions, orderNodes } from "./labelling.js";
import { Lines } from "./lines.js";

const CHECKED_AT_ONCE = 4096;

export interface CanonicalForm {
  /** The UTF-8, which can be read once. A piece is whole lines, and is valid until the next is made. */
  readonly pieces: Iterable<Uint8Array>;
  /** The terms that have become `c14n0`, `c14n1` and so on. */
  readonly originals: readonly number[];
}

/** A statement that was read with its tag spelled in two ways has two lines. */
function spelledLines({ terms, quads: { cells }, spellings }: Storage, rows: Int32Array): Lines {
  if (spellings.isEmpty) return new Lines(new RowSet(terms, cells, rows), false);
  const further = spellings.further();
  if (further.size === 0)
    return new Lines(
      new RowSet(terms, cells, rows),
      false,
      rows.map((row) => spellings.first(row)),
    );
  const [all, tags] = [new IntList(), new IntList()];
  for (const row of rows) {
    for (const tag of [spellings.first(row), ...(further.get(row) ?? [])]) {
      all.push(row);
      tags.push(tag);
    }
  }
  return new Lines(new RowSet(terms, cells, all.view()), false, tags.view());
}

/** Has the writer throw its `WriteError` for what is not RDF. Any label will do, as none is kept. */
function check({ rowSet, doubtful }: Lines): void {
  const { terms } = rowSet;
  const plain = (): number => terms.internText(Kind.Blank, NONE, "b", true);
  const quadAt = (place: number): ReturnType<typeof terms.quad> => {
    const cell = (_: number, column: Column): number => replaceBlanks(terms, rowSet.term(place, column), plain);
    return terms.quad(new Int32Array(Column.Count).map(cell), 0);
  };
  for (let start = 0; start < doubtful.length; start += CHECKED_AT_ONCE) {
    serialize(Array.from(doubtful.subarray(start, start + CHECKED_AT_ONCE), quadAt));
  }
}

export function canonicalFormOf(storage: Storage, selection: Selection, options: CanonicalOptions): CanonicalForm {
  const rows = copyRows(selection);
  storage.terms.budget.countWork(rows.byteLength * (storage.spellings.isEmpty ? 1 : 2));
  const lines = spelledLines(storage, rows);
  const nodes = orderNodes(lines, options);
  check(lines);
  return { pieces: lines.pieces(nodes), originals: nodes.map((node) => lines.nodeIds[node] as number) };
}
