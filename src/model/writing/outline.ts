// The pretty order: by graph, subject and predicate, types first, with each anonymous node within what refers to it.

import { Flag, Kind } from "../../core/internal/records.js";
import { allocate } from "../storage/budget.js";
import { rankTerms } from "../storage/collation.js";
import { Column } from "../storage/quad-table.js";
import { sortRows } from "../storage/radix.js";
import { MISSING, NONE } from "../storage/term-table.js";
import { type Nesting, Shape } from "./nesting.js";
import type { RowSet } from "./row-set.js";

/** Is told of a row set's statements, in the order of the document. */
export interface Visitor {
  /** The statement at `place` in the row set. */
  statement(place: number, flags: number): void;
  /** The `[ … ]` of a node closes. */
  end(node: number): void;
  /** Whether the walk is to yield before it goes on. */
  readonly isFull: boolean;
}

/** The statements about one subject in one graph: the places of the first, and of the one after the last. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const PRETTY_COLUMNS = [Column.Graph, Column.Subject, Column.Predicate, Column.Object];

/** A statement is a place in the row set, and a term a number in its dictionary. */
export class RowOutline {
  readonly #rowSet: RowSet;
  readonly #shapes: Uint8Array;
  readonly #ranks: Int32Array;
  readonly #predicateRanks: Int32Array;
  /** For each anonymous node, the places of its first statement and of the one after its last. */
  readonly #spans: Int32Array;
  #used: Uint8Array | undefined;

  /** Sorts the row set. */
  constructor(rowSet: RowSet, { shapes, anonymous }: Nesting, bands?: Int32Array) {
    const { terms, cells, rows, rdf } = rowSet;
    const ranks = rankTerms(terms, cells, rows, bands, shapes);
    this.#rowSet = rowSet;
    this.#shapes = shapes;
    this.#ranks = ranks;
    this.#predicateRanks = ranks.slice();
    if (rdf.type >= 0) this.#predicateRanks[rdf.type] = 0;
    sortRows(rows, cells, PRETTY_COLUMNS, [ranks, this.#predicateRanks, ranks, ranks]);

    this.#spans = allocate(Int32Array, anonymous.length > 0 ? 2 * terms.size : 0);
    if (anonymous.length === 0) return;
    for (let start = 0, end = 0; start < rows.length; start = end) {
      end = this.#endOfDescription(start);
      const subject = rowSet.term(start, Column.Subject);
      if (!shapes[subject]) continue;
      this.#spans[2 * subject] = start;
      this.#spans[2 * subject + 1] = end;
    }
    for (const node of anonymous) this.#sortObjects(this.#start(node), this.#end(node));
  }

  /** The descriptions that are within no other, in order: in each graph those of named subjects, then those of `[]`. */
  *tops(): Generator<Span, void> {
    const rowSet = this.#rowSet;
    const { length } = rowSet.rows;
    const roots: number[] = [];
    for (let start = 0, end = 0; start < length; start = end) {
      end = this.#endOfDescription(start);
      const subject = rowSet.term(start, Column.Subject);
      const shape = this.#shapes[subject];
      if (shape === Shape.Root) roots.push(subject);
      if (!shape) {
        if (this.#spans.length > 0) this.#sortObjects(start, end);
        yield { start, end };
      }
      if (end < length && rowSet.term(end, Column.Graph) === rowSet.term(start, Column.Graph)) continue;
      for (const root of roots.splice(0).sort((left, right) => this.#compare(left, right))) yield this.spanOf(root);
    }
  }

  /** The description of an anonymous node, which may be empty. That of a cell is its `first` and then its `rest`. */
  spanOf(node: number): Span {
    return { start: this.#start(node), end: this.#end(node) };
  }

  subject(place: number): number {
    return this.#rowSet.term(place, Column.Subject);
  }

  predicate(place: number): number {
    return this.#rowSet.term(place, Column.Predicate);
  }

  object(place: number): number {
    return this.#rowSet.term(place, Column.Object);
  }

  graph(place: number): number {
    return this.#rowSet.term(place, Column.Graph);
  }

  /** Whether the predicate is `rdf:type`. Such statements come first in a description. */
  isType(place: number): boolean {
    return this.predicate(place) === this.#rowSet.rdf.type;
  }

  /** Whether a term is a blank node that needs no label: it is mentioned once at most, and is in no cycle. */
  isAnonymous(id: number): boolean {
    return Boolean(this.#shapes[id]);
  }

  /** Whether a term is an anonymous cell of a list, as are all that follow it. */
  isCell(id: number): boolean {
    return this.#shapes[id] === Shape.List;
  }

  /** Whether a node that is not anonymous has a label. */
  hasLabel(label: string): boolean {
    const id = this.#rowSet.terms.internText(Kind.Blank, NONE, label, false);
    if (id === MISSING || this.#shapes[id]) return false;
    this.#used ??= this.#rowSet.usedTerms();
    return this.#used[id] === 1;
  }

  *walk(visitor: Visitor): Generator<void, void> {
    /** For each open description: its next place, its end, and the node that it closes, or 0. */
    const open: number[] = [];
    for (const { start, end } of this.tops()) {
      if (visitor.isFull) yield;
      open.push(start, end, 0);
      const first = this.isAnonymous(this.subject(start)) ? Flag.EmptySubject : 0;
      for (let flags: number = first; !this.#describe(open, flags, visitor); flags = 0) yield;
    }
  }

  /** Visits what is left of the open descriptions. Returns false if the visitor fills first. */
  #describe(open: number[], firstFlags: number, visitor: Visitor): boolean {
    for (let flags = firstFlags; open.length > 0; flags = 0) {
      if (visitor.isFull) return false;
      const top = open.length - 3;
      const place = open[top] as number;
      if (place === open[top + 1]) {
        const node = open.pop() as number;
        open.pop();
        open.pop();
        if (node !== 0) visitor.end(node);
        continue;
      }
      open[top] = place + 1;
      const object = this.#rowSet.term(place, Column.Object);
      const shape = this.#shapes[object];
      if (!shape) {
        visitor.statement(place, flags);
      } else if (this.#isLink(place)) {
        visitor.statement(place, flags);
        open[top] = this.#start(object);
        open[top + 1] = this.#end(object);
      } else if (this.#start(object) === this.#end(object)) {
        visitor.statement(place, flags | Flag.EmptyObject);
      } else {
        visitor.statement(place, flags | (shape === Shape.List ? Flag.ListObject : Flag.AnonObject));
        open.push(this.#start(object), this.#end(object), shape === Shape.List ? 0 : object);
      }
    }
    return true;
  }

  /** Whether a statement joins two cells of a list. It follows the cell's item, as `first` sorts before `rest`. */
  #isLink(place: number): boolean {
    return this.isCell(this.subject(place)) && this.predicate(place) === this.#rowSet.rdf.rest;
  }

  #start(node: number): number {
    return this.#spans[2 * node] as number;
  }

  #end(node: number): number {
    return this.#spans[2 * node + 1] as number;
  }

  #endOfDescription(start: number): number {
    const rowSet = this.#rowSet;
    const subject = rowSet.term(start, Column.Subject);
    const graph = rowSet.term(start, Column.Graph);
    let end = start + 1;
    const { length } = rowSet.rows;
    while (end < length && rowSet.term(end, Column.Subject) === subject && rowSet.term(end, Column.Graph) === graph)
      end++;
    return end;
  }

  /** Sorts the anonymous objects of each predicate of a description, which follow its others, by what they say. */
  #sortObjects(start: number, end: number): void {
    const rowSet = this.#rowSet;
    const objectOf = (row: number): number => rowSet.cells[row * Column.Count + Column.Object] as number;
    for (let from = start, to = start; from < end; from = to) {
      to = from + 1;
      if (!this.#shapes[rowSet.term(from, Column.Object)]) continue;
      while (to < end && rowSet.term(to, Column.Predicate) === rowSet.term(from, Column.Predicate)) to++;
      if (to - from > 1)
        rowSet.rows.subarray(from, to).sort((left, right) => this.#compare(objectOf(left), objectOf(right)));
    }
  }

  /** Compares two anonymous nodes statement by statement, as they will be written. Those within them are sorted. */
  #compare(first: number, second: number): number {
    const rowSet = this.#rowSet;
    const difference = (ranks: Int32Array, left: number, right: number): number =>
      (ranks[left] as number) - (ranks[right] as number);
    const spans = [this.#start(first), this.#end(first), this.#start(second), this.#end(second)];
    while (spans.length > 0) {
      const rightEnd = spans.pop() as number;
      const right = spans.pop() as number;
      const leftEnd = spans.pop() as number;
      const left = spans.pop() as number;
      if (left === leftEnd && right === rightEnd) continue;
      if (left === leftEnd || right === rightEnd) return left === leftEnd ? -1 : 1;
      const order = difference(
        this.#predicateRanks,
        rowSet.term(left, Column.Predicate),
        rowSet.term(right, Column.Predicate),
      );
      if (order !== 0) return order;
      spans.push(left + 1, leftEnd, right + 1, rightEnd);
      const one = rowSet.term(left, Column.Object);
      const other = rowSet.term(right, Column.Object);
      if (this.#shapes[one] && this.#shapes[other])
        spans.push(this.#start(one), this.#end(one), this.#start(other), this.#end(other));
      else if (one !== other) return difference(this.#ranks, one, other);
    }
    return 0;
  }
}
