// The statements of a model and of the known vocabularies, as one graph of term numbers, searched by subject.
//
// It has an index of its own, so that the time of validating does not depend on which indices the model has.

import { Kind } from "../../core/internal/records.js";
import { allocate } from "../storage/budget.js";
import type { Dictionary } from "../storage/dictionary.js";
import { Column } from "../storage/quad-table.js";
import { sortRows } from "../storage/radix.js";
import type { Storage } from "../storage/storage.js";
import { NONE } from "../storage/term-table.js";
import type { Edge } from "./digraph.js";
import { expandName, knownStatements, type Name } from "./vocabulary.js";

/** Gives what `make` gives, and calls it once for each key. */
export function memoize<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    let value = made.get(key);
    if (value === undefined && !made.has(key)) {
      value = make(key);
      made.set(key, value);
    }
    return value as Value;
  };
}

export class Triples {
  readonly terms: Dictionary;
  /** The number of a term of the known vocabularies. The model's dictionary gains it, but no statement. */
  readonly id: (name: Name) => number;
  /** The rows of the model, in the order of adding, and then the known statements. */
  readonly rows: Int32Array;
  readonly #firstKnown: number;
  readonly #cells: Int32Array;
  /** The rows by subject, predicate and object, and where those of each subject begin. */
  readonly #sorted: Int32Array;
  readonly #starts: Int32Array;

  constructor({ terms, quads }: Storage) {
    this.terms = terms;
    this.id = memoize((name) => terms.internText(Kind.Iri, NONE, expandName(name), true));
    const known = [...knownStatements()];
    this.#firstKnown = quads.length;
    this.#cells = allocate(Int32Array, (quads.length + known.length) * Column.Count);
    this.#cells.set(quads.cells.subarray(0, quads.length * Column.Count));
    for (const [index, names] of known.entries()) {
      this.#cells.set(names.map(this.id), (quads.length + index) * Column.Count);
    }

    this.rows = allocate(Int32Array, quads.size + known.length);
    for (let row = 0, at = 0; at < this.rows.length; row++) {
      if (row >= quads.length || quads.erased[row] === 0) this.rows[at++] = row;
    }
    this.#sorted = this.rows.slice();
    sortRows(this.#sorted, this.#cells, [Column.Subject, Column.Predicate, Column.Object]);
    this.#starts = allocate(Int32Array, terms.size + 2);
    for (let subject = 0, at = 0; subject < this.#starts.length; subject++) {
      while (at < this.#sorted.length && this.subject(this.#sorted[at] as number) < subject) at++;
      this.#starts[subject] = at;
    }
  }

  subject(row: number): number {
    return this.#cells[row * Column.Count + Column.Subject] as number;
  }

  predicate(row: number): number {
    return this.#cells[row * Column.Count + Column.Predicate] as number;
  }

  object(row: number): number {
    return this.#cells[row * Column.Count + Column.Object] as number;
  }

  /** Whether a row is one of the known statements, and not the model's. */
  isKnown(row: number): boolean {
    return row >= this.#firstKnown;
  }

  /** The rows with a subject and a predicate, in any graph: the first for each object, up to `most`. */
  rowsOf(subject: number, predicate: number, most = Infinity): number[] {
    const sorted = this.#sorted;
    const end = this.#starts[subject + 1] ?? 0;
    let at = this.#starts[subject] ?? 0;
    for (let high = end; at < high; ) {
      const middle = (at + high) >>> 1;
      if (this.predicate(sorted[middle] as number) < predicate) at = middle + 1;
      else high = middle;
    }
    const rows: number[] = [];
    for (; at < end && rows.length < most && this.predicate(sorted[at] as number) === predicate; at++) {
      const row = sorted[at] as number;
      const last = rows.at(-1);
      if (last === undefined || this.object(last) !== this.object(row)) rows.push(row);
      else if (row < last) rows[rows.length - 1] = row;
    }
    return rows;
  }

  /** The predicates that a subject has. */
  predicates(subject: number): number[] {
    const rows = this.#sorted.subarray(this.#starts[subject] ?? 0, this.#starts[subject + 1] ?? 0);
    return [...new Set(rows.map((row) => this.predicate(row)))];
  }

  objects(subject: number, predicate: Name, most?: number): number[] {
    return this.rowsOf(subject, this.id(predicate), most).map((row) => this.object(row));
  }

  /** The items of each list that is an object of these. A list that loops or breaks off has the items up to there. */
  items(subject: number, predicate: Name): number[] {
    const cells = new Set(this.objects(subject, predicate));
    for (const cell of cells) for (const rest of this.objects(cell, "rdf:rest")) cells.add(rest);
    return [...cells].flatMap((cell) => this.objects(cell, "rdf:first"));
  }

  /** The subject and the object of each statement that has a predicate. This looks at every row. */
  edges(predicate: Name): Edge[] {
    return this.using(predicate).map((row) => [this.subject(row), this.object(row)]);
  }

  /** The rows that have a predicate. This looks at every row. */
  using(predicate: Name): number[] {
    const id = this.id(predicate);
    const rows: number[] = [];
    for (let at = 0; at < this.rows.length; at++) {
      if (this.predicate(this.rows[at] as number) === id) rows.push(this.rows[at] as number);
    }
    return rows;
  }
}
