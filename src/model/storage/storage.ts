// What a model holds, at the level of numbers: terms, rows, carets and indices, and the search for a pattern.

import type * as RDF from "@rdfjs/types";
import type { Caret } from "../../core/sink.js";
import type { Quad } from "../../core/terms/terms.js";
import { columnsOf, type Order } from "../orders.js";
import { allocate, Budget } from "./budget.js";
import { Dictionary } from "./dictionary.js";
import { QuadIndex, type Run } from "./quad-index.js";
import { CARET_SIZE, Column, QuadTable } from "./quad-table.js";
import { MISSING, NONE } from "./term-table.js";

/** In a pattern, any term. */
export const ANY = -1;

/** Where the object of a statement begins, and in which document. */
export interface ModelCaret extends Caret {
  /** The name that the document was loaded under, or else its base IRI. */
  readonly document: string | undefined;
}

export interface StorageOptions {
  readonly indices: readonly Order[];
  readonly carets: boolean;
  readonly maxBytes: number;
}

/** The rows `rows[start]` to `rows[end - 1]`. Later changes to the model do not touch them, and nobody else may. */
export interface Selection {
  /** A plain array is used whole. */
  readonly rows: Int32Array | readonly number[];
  readonly start: number;
  readonly end: number;
}

const NOTHING: Selection = { rows: [], start: 0, end: 0 };
const ALL_BOUND = 0b1111;
/** More rows than this are gathered off the heap. */
const MOST_ON_HEAP = 4096;
/** How much each column narrows a search, as a rule. */
const SELECTIVITY = [8, 3, 6, 2];

/** The index for one shape of pattern, and how many of its leading columns the pattern binds. */
interface Plan {
  readonly index: QuadIndex | undefined;
  readonly depth: number;
  /** Whether those are all that it binds. */
  readonly isExact: boolean;
}

export class Storage {
  readonly options: StorageOptions;
  readonly terms: Dictionary;
  readonly quads: QuadTable;
  /** The names of documents, by the number that a caret has. */
  readonly documents: (string | undefined)[] = [undefined];
  readonly #indices: QuadIndex[];
  readonly #plans: (Plan | undefined)[] = new Array(ALL_BOUND).fill(undefined);
  readonly #pattern = new Int32Array(Column.Count);

  constructor(options: StorageOptions) {
    const budget = new Budget(options.maxBytes);
    this.options = options;
    this.terms = new Dictionary(budget);
    this.quads = new QuadTable(budget, options.carets);
    this.#indices = options.indices.map((order) => new QuadIndex(this.quads, columnsOf(order)));
  }

  /** The term in one column of a row. */
  cell(row: number, column: Column): number {
    return this.quads.cells[row * Column.Count + column] as number;
  }

  /** The number that stands for a term in a pattern. */
  patternId(term: RDF.Term | null | undefined): number {
    return term === null || term === undefined ? ANY : this.terms.id(term);
  }

  /** The statement of a row, with its caret if it has one. */
  quad(row: number): Quad {
    const { cells, carets } = this.quads;
    const quad = this.terms.quad(cells, row * Column.Count);
    const caret = carets && this.caret(row);
    return caret ? Object.assign(quad, { caret }) : quad;
  }

  caret(row: number): ModelCaret | undefined {
    const { carets } = this.quads;
    const at = row * CARET_SIZE;
    if (!carets?.[at + 1]) return undefined;
    const document = this.documents[carets[at] as number];
    return {
      document,
      line: carets[at + 1] as number,
      column: carets[at + 2] as number,
      offset: carets[at + 3] as number,
    };
  }

  setCaret(row: number, document: string | undefined, line: number, column: number, offset: number): void {
    const { documents } = this;
    const { carets } = this.quads;
    if (!carets) return;
    if (documents[documents.length - 1] !== document) documents.push(document);
    const at = row * CARET_SIZE;
    carets[at] = documents.length - 1;
    carets[at + 1] = line;
    carets[at + 2] = column;
    carets[at + 3] = offset;
  }

  /** Adds rows of another storage, with their carets. */
  copy(other: Storage, { rows, start, end }: Selection): void {
    const id = (row: number, column: Column): number => this.terms.translate(other.terms, other.cell(row, column));
    for (let at = start; at < end; at++) {
      const from = rows[at] as number;
      const row = this.quads.add(id(from, 0), id(from, 1), id(from, 2), id(from, 3));
      const caret = row >= 0 && other.caret(from);
      if (caret) this.setCaret(row, caret.document, caret.line, caret.column, caret.offset);
    }
  }

  /** The rows that match a pattern of term numbers and `ANY`, in no stated order; at least `wanted`, if there are. */
  select(subject: number, predicate: number, object: number, graph: number, wanted = Infinity): Selection {
    const { quads } = this;
    if (subject === MISSING || predicate === MISSING || object === MISSING || graph === MISSING) return NOTHING;
    if (!quads.hasGraphs && graph > NONE) return NOTHING;
    const isTriple = subject !== ANY && predicate !== ANY && object !== ANY;
    if (isTriple && (graph !== ANY || !quads.hasGraphs)) {
      const row = quads.find(subject, predicate, object, Math.max(graph, NONE));
      return row < 0 ? NOTHING : { rows: [row], start: 0, end: 1 };
    }

    const pattern = this.#pattern;
    pattern[Column.Subject] = subject;
    pattern[Column.Predicate] = predicate;
    pattern[Column.Object] = object;
    pattern[Column.Graph] = quads.hasGraphs ? graph : ANY;
    let bound = 0;
    for (let column = 0; column < Column.Count; column++) if (pattern[column] !== ANY) bound |= 1 << column;
    const { index, depth, isExact } = this.#plans[bound] ?? this.#plan(bound);
    if (bound === 0 && quads.size === quads.length && wanted === Infinity) return everyRow(quads.length);
    if (!index) return this.#gather([], 0, wanted);
    index.search(pattern, depth);
    const { runs, covered } = index;
    if (isExact && runs.length === 1 && covered === quads.length && quads.size === quads.length) {
      const { rows, start, end } = runs[0] as Run;
      return { rows, start, end };
    }
    return this.#gather(runs, covered, wanted);
  }

  /** The number of rows that match a pattern. */
  count(subject: number, predicate: number, object: number, graph: number): number {
    if (subject === ANY && predicate === ANY && object === ANY && graph === ANY) return this.quads.size;
    const { start, end } = this.select(subject, predicate, object, graph);
    return end - start;
  }

  /** One row that matches a pattern, or -1. */
  first(subject: number, predicate: number, object: number, graph: number): number {
    const { rows, start, end } = this.select(subject, predicate, object, graph, 1);
    return start < end ? (rows[start] as number) : -1;
  }

  #plan(bound: number): Plan {
    let plan: Plan = { index: undefined, depth: 0, isExact: false };
    let best = 0;
    for (const index of this.#indices) {
      const depth = index.columns.findIndex((column) => (bound & (1 << column)) === 0);
      const leading = index.columns.slice(0, depth);
      const score = leading.reduce((sum: number, column) => sum + (SELECTIVITY[column] as number), 0);
      if (score <= best) continue;
      best = score;
      plan = { index, depth, isExact: leading.reduce((bits: number, column) => bits | (1 << column), 0) === bound };
    }
    this.#plans[bound] = plan;
    return plan;
  }

  /** The rows that match the pattern, of those in the spans of `runs` and those from `tail` on. */
  #gather(runs: readonly Run[], tail: number, wanted: number): Selection {
    const { erased, length } = this.quads;
    let most = length - tail;
    for (const run of runs) most += run.end - run.start;
    const rows = Math.min(most, wanted) > MOST_ON_HEAP ? allocate(Int32Array, most) : ([] as number[]);
    let end = 0;
    for (const run of runs) {
      for (let at = run.start; at < run.end && end < wanted; at++) {
        const row = run.rows[at] as number;
        if (erased[row] !== 0) run.wasted++;
        else if (this.#matches(row)) rows[end++] = row;
      }
    }
    for (let row = tail; row < length && end < wanted; row++) {
      if (erased[row] === 0 && this.#matches(row)) rows[end++] = row;
    }
    return { rows: 2 * end < rows.length ? rows.slice(0, end) : rows, start: 0, end };
  }

  #matches(row: number): boolean {
    const { cells } = this.quads;
    const pattern = this.#pattern;
    const at = row * Column.Count;
    return (
      (pattern[0] === ANY || pattern[0] === cells[at]) &&
      (pattern[1] === ANY || pattern[1] === cells[at + 1]) &&
      (pattern[2] === ANY || pattern[2] === cells[at + 2]) &&
      (pattern[3] === ANY || pattern[3] === cells[at + 3])
    );
  }
}

function everyRow(count: number): Selection {
  const rows = allocate(Int32Array, count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return { rows, start: 0, end: count };
}

/** The rows of a selection, in an array that the caller may change. */
export function copyRows({ rows, start, end }: Selection): Int32Array {
  const copy = allocate(Int32Array, end - start);
  copy.set(rows instanceof Int32Array ? rows.subarray(start, end) : rows);
  return copy;
}
