// Lays out a model as a document: its statements in order, and the prefixes that they use.

import type { WriteOptions } from "ridley";
import { WriteOption } from "../../core/internal/records.js";
import type { SyntaxInfo } from "../../core/internal/syntaxes.js";
import { prefixEntries } from "../../core/internal/terms.js";
import type { WriteExtras } from "../../core/internal/writing.js";
import { Matches } from "../matches.js";
import { Model, rowsOf } from "../model.js";
import { columnsOf, type Order } from "../orders.js";
import { collate } from "../storage/collation.js";
import { referenceBands } from "../storage/references.js";
import { copyRows } from "../storage/selection.js";
import { needsLabels, withSteadyLabels } from "./labels.js";
import { findNesting, noNesting } from "./nesting.js";
import { RowOutline, type Visitor } from "./outline.js";
import { prefixesInUse } from "./prefix-use.js";
import { RowSet } from "./row-set.js";

/** The terms of a model for each statement of a result, above which the result is worth copying. */
const SPARSE = 32;
/** What ranking the terms and sorting the rows take, for each. */
const WORK_BYTES = { term: 28, row: 16 };

/** The options of writing, and the order of the statements. */
export interface ModelWriteOptions extends Omit<WriteOptions, "verbatim"> {
  /** The default, `"pretty"`, groups and nests Turtle and TriG, and is `"GSPO"` in the line syntaxes. */
  order?: Order | "pretty" | undefined;
}

export interface LayoutExtras extends WriteExtras {
  /** Gives the blank nodes other labels. It is not called if no label is to be written. */
  readonly relabel?: ((rowSet: RowSet) => RowSet) | undefined;
  /** Whether every blank node is written by the label that it has, as other documents may share it. */
  readonly keepsLabels?: boolean | undefined;
}

export interface LaidOutDocument {
  readonly rowSet: RowSet;
  /** Those that Turtle would use, out of all that are known. */
  readonly prefixes: [string, string][];
  readonly knownPrefixes: ReadonlyMap<string, string>;
  /** Yields whenever the visitor is full. */
  walk(visitor: Visitor): Generator<void, void>;
  /** Only in the pretty order, and not for a line syntax. */
  readonly outline?: RowOutline;
}

function* walkInOrder(rowSet: RowSet, visitor: Visitor): Generator<void, void> {
  for (let place = 0; place < rowSet.rows.length; place++) {
    if (visitor.isFull) yield;
    visitor.statement(place, 0);
  }
}

/** Laying out takes time for each term of the model, so a result that has few of them is copied out first. */
function compacted(statements: Model | Matches): Model | Matches {
  if (!(statements instanceof Matches)) return statements;
  const [{ terms }] = rowsOf(statements);
  return statements.size * SPARSE < terms.size ? new Model(statements) : statements;
}

export function layOut(
  statements: Model | Matches,
  { isLines, hasGraphs, renamedLabels }: SyntaxInfo,
  options: ModelWriteOptions,
  extras: LayoutExtras = {},
): LaidOutDocument {
  const { order = "pretty" } = options;
  const columns = columnsOf(order === "pretty" ? "GSPO" : order);
  const [{ terms, quads }, selection] = rowsOf(compacted(statements));
  terms.budget.countWork(WORK_BYTES.term * terms.size + WORK_BYTES.row * quads.size);
  const all = new RowSet(terms, quads.cells, copyRows(selection));
  const mergesGraphs = options.dropGraphs && quads.hasGraphs && !hasGraphs;
  const merged = mergesGraphs ? all.withoutGraphs() : all;
  const nests = order === "pretty" && !isLines;
  const labelled = extras.relabel && (!nests || needsLabels(merged)) ? extras.relabel(merged) : merged;
  const nesting = nests ? (extras.keepsLabels ? noNesting : findNesting)(labelled) : undefined;
  const rowSet = extras.keepsLabels ? labelled : withSteadyLabels(labelled, nesting, options.ascii, renamedLabels);

  const known = new Map([
    ...(statements instanceof Model ? statements.prefixes : []),
    ...prefixEntries(options.prefixes),
  ]);
  const usable = isLines || options.expanded ? new Map<string, string>() : known;
  const prefixes = prefixesInUse(rowSet, nesting?.shapes, usable, options.ascii, extras);
  const bands = (extras.bits ?? 0) & WriteOption.KeptRelative ? referenceBands(terms) : undefined;
  if (nesting) {
    const outline = new RowOutline(rowSet, nesting, bands);
    return { rowSet, prefixes, knownPrefixes: known, outline, walk: (visitor) => outline.walk(visitor) };
  }
  collate(terms, rowSet.cells, rowSet.rows, columns, bands);
  return { rowSet, prefixes, knownPrefixes: known, walk: (visitor) => walkInOrder(rowSet, visitor) };
}
