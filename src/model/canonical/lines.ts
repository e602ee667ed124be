// Statements as lines of canonical N-Quads, in the order of their code points.

import { allocate } from "../storage/budget.js";
import { rankTerms } from "../storage/collation.js";
import { Column } from "../storage/quad-table.js";
import { sortRows } from "../storage/radix.js";
import { everyRow } from "../storage/selection.js";
import { PADDING, type TermTable } from "../storage/term-table.js";
import type { RowSet } from "../writing/row-set.js";
import { TermTexts } from "./term-texts.js";

const COLUMNS = [Column.Subject, Column.Predicate, Column.Object, Column.Graph];
const PIECE_SIZE = 1 << 16;
/** `.` and a line feed. */
const LINE_END = 0x2e0a;
const LINE_END_SIZE = 2;

export class Lines {
  /** The numbers of the lines, sorted. */
  readonly order: Int32Array;
  readonly #table: TermTable;
  readonly #cells: Int32Array;
  #view: DataView = new DataView(new ArrayBuffer(0));
  #length = 0;

  /** `cells` has four texts for each line. */
  constructor({ table }: TermTexts, cells: Int32Array) {
    this.#table = table;
    this.#cells = cells;
    this.order = everyRow(cells.length / Column.Count).rows as Int32Array;
    const ranks = rankTerms(table, cells, this.order);
    sortRows(this.order, cells, COLUMNS, [ranks, ranks, ranks, ranks]);
  }

  /** The bytes of `lines[start]` up to `lines[end]`, which are valid until more are asked for. */
  join(lines: Int32Array, start: number, end: number): Uint8Array {
    this.#length = 0;
    for (let at = start; at < end; at++) this.#putLine(lines[at] as number, "");
    return new Uint8Array(this.#view.buffer, 0, this.#length);
  }

  /** All lines in order, each after `lead`, which is ASCII. A piece is whole lines, and is valid until the next. */
  *pieces(lead = ""): Generator<Uint8Array, void> {
    for (let next = 0; next < this.order.length; ) {
      next = this.#fill(next, lead);
      yield new Uint8Array(this.#view.buffer, 0, this.#length);
    }
  }

  #fill(start: number, lead: string): number {
    const { order } = this;
    let next = start;
    this.#length = 0;
    while (next < order.length && this.#length < PIECE_SIZE) this.#putLine(order[next++] as number, lead);
    return next;
  }

  #putLine(line: number, lead: string): void {
    const table = this.#table;
    const cells = this.#cells;
    const first = line * Column.Count;
    let end = this.#length + lead.length + LINE_END_SIZE;
    for (let at = first; at < first + Column.Count; at++) end += table.length(cells[at] as number);
    if (end + PADDING > this.#view.byteLength) this.#grow(end + PADDING);

    const view = this.#view;
    let target = this.#length;
    for (let at = 0; at < lead.length; at++) view.setUint8(target++, lead.charCodeAt(at));
    for (let at = first; at < first + Column.Count; at++) {
      table.copyText(cells[at] as number, view, target);
      target += table.length(cells[at] as number);
    }
    view.setUint16(target, LINE_END);
    this.#length = end;
  }

  #grow(least: number): void {
    const bytes = allocate(Uint8Array, 2 * least);
    bytes.set(new Uint8Array(this.#view.buffer, 0, this.#length));
    this.#view = new DataView(bytes.buffer);
  }
}

export function linesOf(rowSet: RowSet, texts: TermTexts = new TermTexts(rowSet.terms)): Lines {
  const cells = allocate(Int32Array, rowSet.rows.length * Column.Count);
  for (let at = 0; at < cells.length; at++) cells[at] = texts.of(rowSet.term(at >>> 2, at & 3));
  return new Lines(texts, cells);
}
