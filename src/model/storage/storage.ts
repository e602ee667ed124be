// What a model holds, at the level of numbers: terms, rows, carets and indices, and the search for a pattern.

import type * as RDF from "@rdfjs/types";
import type { Caret, Quad } from "ridley";
import { columnsOf, type Order } from "../orders.js";
import { Budget } from "./budget.js";
import { Dictionary } from "./dictionary.js";
import { QuadIndex } from "./quad-index.js";
import { CARET_SIZE, Column, QuadTable } from "./quad-table.js";
import { ANY, everyRow, gather, NOTHING, type Selection, sortedSet, termsOf } from "./selection.js";
import { TagSpellings } from "./tag-spellings.js";
import type { TermMaker } from "./term-maker.js";
import { MISSING, NONE } from "./term-table.js";

/** Where the object of a statement begins, and in which document. */
export interface ModelCaret extends Caret {
  /** The name that the document was loaded under, or else its base IRI. */
  readonly document: string | undefined;
}

export interface StorageOptions {
  readonly indices: readonly Order[];
  readonly carets: boolean;
  readonly maxBytes: number;
  readonly maker?: TermMaker;
}

/** Between them, these suit every pattern. */
export const DEFAULT_INDICES: readonly Order[] = ["SPO", "POS", "OSP", "GSPO", "GPOS", "GOSP"];
/** Fewer erased rows than this are not worth copying a model for. */
const FEW_ERASED = 256;
/** Up to this many rows are quicker to look at than to search among. */
const FEW_ROWS = 256;
/** A search costs about as much as looking at this many rows. */
const SEARCH_COST = 16;

const ALL_BOUND = 0b1111;
/** How much each column narrows a search, as a rule. */
const SELECTIVITY = [8, 3, 6, 2];

/** The index for one shape of pattern, and how many of its leading columns the pattern binds. */
interface IndexChoice {
  readonly index: QuadIndex | undefined;
  readonly depth: number;
  /** Whether those are all that it binds. */
  readonly isExact: boolean;
}

export class Storage {
  readonly options: StorageOptions;
  readonly terms: Dictionary;
  readonly quads: QuadTable;
  readonly spellings: TagSpellings;
  /** Whether loading puts every statement in the default graph. */
  dropsGraphs = false;
  /**
   * Whether loading keeps the capitals of language tags in the terms themselves, so that they are written back.
   * `"a"@en-US` and `"a"@en-us` are then two terms, and a search finds only the second.
   */
  keepsTagCase = false;
  /** The names of documents, by the number that a caret has. */
  readonly documents: (string | undefined)[] = [undefined];
  readonly #budget: Budget;
  #indices: QuadIndex[] | undefined;
  readonly #plans: (IndexChoice | undefined)[] = new Array(ALL_BOUND).fill(undefined);
  readonly #pattern = new Int32Array(Column.Count);

  /** With a `sibling`, the two have one dictionary and one budget. */
  constructor(options: StorageOptions, sibling?: Storage) {
    const budget = sibling ? sibling.#budget : new Budget(options.maxBytes);
    this.#budget = budget;
    this.spellings = new TagSpellings(budget);
    this.options = options;
    this.terms = sibling?.terms ?? new Dictionary(budget, options.maker);
    this.quads = new QuadTable(budget, options.carets);
  }

  /** Whether most rows are erased, so that the rest should move to new storage. */
  get isSparse(): boolean {
    const { length, size } = this.quads;
    return length - size > Math.max(FEW_ERASED, size);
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

  /** Adds rows of another storage, with their carets and the spellings of their tags. */
  copy(other: Storage, { rows, start, end }: Selection): void {
    const id = (row: number, column: Column): number => this.terms.translate(other.terms, other.cell(row, column));
    const further = other.spellings.further();
    for (let at = start; at < end; at++) {
      const from = rows[at] as number;
      const row = this.quads.add(id(from, 0), id(from, 1), id(from, 2), id(from, 3));
      if (row < 0) continue;
      this.spellings.set(row, this.terms.translate(other.terms, other.spellings.first(from)));
      for (const tag of further.get(from) ?? []) this.spellings.add(row, this.terms.translate(other.terms, tag));
      const caret = other.caret(from);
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

    const pattern = this.#setPattern(subject, predicate, object, graph);
    let bound = 0;
    for (let column = 0; column < Column.Count; column++) if (pattern[column] !== ANY) bound |= 1 << column;
    const { index, depth, isExact } = this.#plans[bound] ?? this.#plan(bound);
    if (bound === 0 && quads.size === quads.length && wanted === Infinity) return everyRow(quads.length);
    index?.search(pattern, depth);
    return gather(quads, index?.runs ?? [], index?.covered ?? 0, pattern, isExact, wanted);
  }

  /** Whether any row matches a pattern. */
  has(subject: number, predicate: number, object: number, graph: number): boolean {
    const { start, end } = this.select(subject, predicate, object, graph, 1);
    return start < end;
  }

  /** The number of rows that match a pattern. */
  count(subject: number, predicate: number, object: number, graph: number): number {
    if (subject === ANY && predicate === ANY && object === ANY && graph === ANY) return this.quads.size;
    const { start, end } = this.select(subject, predicate, object, graph);
    return end - start;
  }

  /** The terms that one column has in the rows that match a pattern, in the order of their numbers. */
  distinct(column: Column, subject: number, predicate: number, object: number, graph: number): number[] {
    const { quads } = this;
    const isWhole = subject === ANY && predicate === ANY && object === ANY && graph === ANY;
    const selection = isWhole && quads.size > FEW_ROWS ? undefined : this.select(subject, predicate, object, graph);
    const count = selection ? selection.end - selection.start : quads.size;
    if (selection && count <= FEW_ROWS) return termsOf(quads, selection, column);
    if (column === Column.Graph && !quads.hasGraphs) return [NONE];

    const pattern = this.#setPattern(subject, predicate, object, graph);
    let depth = 0;
    for (let place = 0; place < Column.Count; place++) if (pattern[place] !== ANY) depth++;
    const index = this.#allIndices().find(
      ({ columns }) => columns[depth] === column && columns.every((other, at) => at >= depth || pattern[other] !== ANY),
    );
    if (index) {
      index.search(pattern, depth);
      const tail = gather(quads, [], index.covered, pattern, false, Infinity);
      const ids = index.terms(column);
      for (const row of tail.rows) ids.push(this.cell(row, column));
      return sortedSet(ids);
    }
    if (column === Column.Graph && !isWhole) {
      const graphs = this.distinct(column, ANY, ANY, ANY, ANY);
      const matches = (id: number): boolean => this.has(subject, predicate, object, id);
      if (graphs.length * SEARCH_COST < count) return graphs.filter(matches);
    }
    return termsOf(quads, selection ?? this.select(ANY, ANY, ANY, ANY), column);
  }

  #setPattern(subject: number, predicate: number, object: number, graph: number): Int32Array {
    const pattern = this.#pattern;
    pattern[Column.Subject] = subject;
    pattern[Column.Predicate] = predicate;
    pattern[Column.Object] = object;
    pattern[Column.Graph] = this.quads.hasGraphs ? graph : ANY;
    return pattern;
  }

  #allIndices(): QuadIndex[] {
    this.#indices ??= this.options.indices.map((order) => new QuadIndex(this.quads, columnsOf(order)));
    return this.#indices;
  }

  #plan(bound: number): IndexChoice {
    let plan: IndexChoice = { index: undefined, depth: 0, isExact: false };
    let best = 0;
    for (const index of this.#allIndices()) {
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
}
