// The statements that are to be written, as rows of their own that writing may reorder and change.

import type { Quad } from "ridley";
import { Kind } from "../../core/internal/records.js";
import { allocate, Budget } from "../storage/budget.js";
import type { Dictionary } from "../storage/dictionary.js";
import { Column, QuadTable } from "../storage/quad-table.js";
import { NONE } from "../storage/term-table.js";

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

export class RowSet {
  readonly terms: Dictionary;
  readonly cells: Int32Array;
  readonly rows: Int32Array;
  /** The terms that Turtle has shorthand for. Each is `MISSING` if the model lacks it. */
  readonly rdf: Readonly<Record<"type" | "first" | "rest" | "nil", number>>;

  constructor(terms: Dictionary, cells: Int32Array, rows: Int32Array) {
    this.terms = terms;
    this.cells = cells;
    this.rows = rows;
    const id = (name: string): number => terms.iri(RDF + name);
    this.rdf = { type: id("type"), first: id("first"), rest: id("rest"), nil: id("nil") };
  }

  /** A term of the statement that is at `place` in the row set's order. */
  term(place: number, column: Column): number {
    return this.cells[(this.rows[place] as number) * Column.Count + column] as number;
  }

  quad(place: number): Quad {
    return this.terms.quad(this.cells, (this.rows[place] as number) * Column.Count);
  }

  /** The same statements in the default graph, each once. */
  withoutGraphs(): RowSet {
    const table = new QuadTable(new Budget(Infinity), false);
    for (let place = 0; place < this.rows.length; place++) {
      table.add(
        this.term(place, Column.Subject),
        this.term(place, Column.Predicate),
        this.term(place, Column.Object),
        NONE,
      );
    }
    return new RowSet(
      this.terms,
      table.cells,
      this.rows.subarray(0, table.length).map((_, row) => row),
    );
  }

  /** The same statements, with other terms for some. `substitutes` has an entry for each term, which is 0 to keep it. */
  substituted(substitutes: Int32Array): RowSet {
    const { terms } = this;
    terms.budget.countWork(substitutes.byteLength + (Column.Count + 1) * this.rows.byteLength);
    const after = (id: number): number => substitutes[id] || id;
    for (let id = 0; id < substitutes.length; id++) {
      if (terms.kind(id) !== Kind.Triple) continue;
      const part = (position: number): number => after(terms.part(id, position));
      substitutes[id] = terms.internTriple(part(0), part(1), part(2), part(3), true);
    }
    const cells = allocate(Int32Array, this.rows.length * Column.Count);
    for (let at = 0; at < cells.length; at++) cells[at] = after(this.term(at >>> 2, at & 3));
    return new RowSet(
      terms,
      cells,
      this.rows.map((_, row) => row),
    );
  }

  /** 1 for each term of the statements, and for each within one of their triple terms. */
  usedTerms(): Uint8Array {
    const { terms } = this;
    const used = allocate(Uint8Array, terms.size);
    for (let at = 0; at < this.rows.length * Column.Count; at++) used[this.term(at >>> 2, at & 3)] = 1;
    forEachPart(terms, used, (part) => {
      used[part] = 1;
    });
    return used;
  }
}

/** Visits the parts of each triple term that is set in `marks`, outer terms first, so that `visit` can set inner ones. */
export function forEachPart(terms: Dictionary, marks: Uint8Array, visit: (part: number, column: Column) => void): void {
  for (let id = marks.length - 1; id > NONE; id--) {
    if (marks[id] === 0 || terms.kind(id) !== Kind.Triple) continue;
    for (let column = 0; column < Column.Count; column++) visit(terms.part(id, column), column);
  }
}
