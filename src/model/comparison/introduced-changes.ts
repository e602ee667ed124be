// The lines of a difference for a person to read: grouped by blank node, each after a comment that says where it is.

import { utf8Decoder } from "../../core/internal/runtime.js";
import { COMMON_PREFIXES, TermPrinter } from "../../core/internal/terms.js";
import { Lines } from "../canonical/lines.js";
import type { Model } from "../model.js";
import { columnsOf } from "../orders.js";
import { replaceBlanks } from "../storage/blanks.js";
import { allocate, Budget } from "../storage/budget.js";
import { collate, compareTerms } from "../storage/collation.js";
import { Column, QuadTable } from "../storage/quad-table.js";
import { NONE } from "../storage/term-table.js";
import { RowSet } from "../writing/row-set.js";
import { BlankPaths } from "./blank-paths.js";
import { bothVersions, type Changes } from "./difference.js";

const PIECE_LENGTH = 1 << 16;
const BYTES_PER_CHANGE = 80;

function cellsAt(rowSet: RowSet, place: number): [subject: number, predicate: number, object: number, graph: number] {
  return [rowSet.term(place, 0), rowSet.term(place, 1), rowSet.term(place, 2), rowSet.term(place, 3)];
}

/** The blank nodes of a statement, in the order in which they are written. */
function nodesAt(rowSet: RowSet, place: number): number[] {
  const nodes: number[] = [];
  const meet = (node: number): number => {
    nodes.push(node);
    return node;
  };
  for (let column = 0; column < Column.Count; column++) replaceBlanks(rowSet.terms, rowSet.term(place, column), meet);
  return nodes;
}

/** Whether any statement that differs has a blank node. */
export function changesBlankNodes({ removed, added }: Changes): boolean {
  return [removed, added].some((rowSet) => rowSet.rows.some((_, place) => nodesAt(rowSet, place).length > 0));
}

/** The statements removed and then those added, each sorted, in one table. No statement is among both. */
function tableOf({ removed, added }: Changes): QuadTable {
  const table = new QuadTable(new Budget(Infinity), false);
  for (const rowSet of [removed, added]) {
    collate(rowSet.terms, rowSet.cells, rowSet.rows, columnsOf("SPO"));
    for (let place = 0; place < rowSet.rows.length; place++) table.add(...cellsAt(rowSet, place));
  }
  return table;
}

/**
 * Yields whole lines: the changes with no blank node, and then those of each node, in the order of the subjects that
 * their paths start from. A statement goes with its first blank node. This changes `before` into the second model.
 */
export function* introducedChanges(
  before: Model,
  changes: Changes,
  prefixes: Iterable<readonly [string, string]>,
): Generator<string, void> {
  const { terms, rows: removed } = changes.removed;
  terms.budget.countWork(BYTES_PER_CHANGE * (removed.length + changes.added.rows.length));
  const table = tableOf(changes);
  const places = allocate(Int32Array, table.length).map((_, place) => place);
  const changed = new RowSet(terms, table.cells, places.slice());
  const printer = new TermPrinter(new Map([["rdf", COMMON_PREFIXES.rdf], ...prefixes]));
  const [first, second] = Array.from(
    bothVersions(before, changes),
    (version) => new BlankPaths(version, printer, (place) => table.find(...cellsAt(version, place)) >= 0),
  ) as [BlankPaths, BlankPaths];
  const pathsOf = (node: number): BlankPaths => (first.rootOf(node) === NONE ? second : first);

  const owners = places.map((place) => nodesAt(changed, place)[0] ?? NONE);
  const roots = owners.map((node) => pathsOf(node).rootOf(node) || node);
  places.sort(
    (left, right) =>
      compareTerms(terms, roots[left] as number, roots[right] as number) ||
      (owners[left] as number) - (owners[right] as number) ||
      left - right,
  );

  // A node with changes of its own is introduced before those, and any other before the first line that has it.
  const isProvidedFor = allocate(Uint8Array, terms.size);
  for (const owner of owners) isProvidedFor[owner] = 1;
  const introduce = (node: number): string => `# _:${terms.text(node)} is ${pathsOf(node).pathTo(node)}\n`;
  const lines = new Lines(changed, true);
  let text = "";
  let owner = NONE;
  for (const place of places) {
    if (owners[place] !== owner) {
      owner = owners[place] as number;
      text += introduce(owner);
    }
    for (const node of nodesAt(changed, place)) {
      if (!isProvidedFor[node]) text += introduce(node);
      isProvidedFor[node] = 1;
    }
    text += `${place < removed.length ? "-" : "+"} ${utf8Decoder.decode(lines.unlabelled(place))}`;
    if (text.length < PIECE_LENGTH) continue;
    yield text;
    text = "";
  }
  lines.close();
  yield text;
}
