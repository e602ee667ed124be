// Hash First Degree Quads (RDFC-1.0, 4.6): hashes the statements of each blank node, for all nodes at once.

import { Kind } from "../../core/internal.js";
import { allocate } from "../storage/budget.js";
import { replaceBlanks } from "../storage/incidence.js";
import { Column } from "../storage/quad-table.js";
import { NONE } from "../storage/term-table.js";
import type { BlankNodes } from "./blank-nodes.js";
import type { Hasher } from "./hashing.js";
import { Lines } from "./lines.js";
import type { TermTexts } from "./term-texts.js";
import type { Work } from "./work.js";

/** A line for each use of a node, in which that node is `_:a` and any other `_:z`. */
function linesOfUses({ rowSet, incidence, ids, places }: BlankNodes, texts: TermTexts, owners: Int32Array): Lines {
  const { terms } = rowSet;
  const { uses } = incidence;
  const own = terms.internText(Kind.Blank, NONE, "a", true);
  const other = terms.internText(Kind.Blank, NONE, "z", true);
  const cells = allocate(Int32Array, uses.length * Column.Count);
  let owner = NONE;
  const rename = (id: number): number => (id === owner ? own : other);
  for (let use = 0; use < uses.length; use++) {
    const place = places[uses[use] as number] as number;
    owner = ids[owners[use] as number] as number;
    for (let column = 0; column < Column.Count; column++) {
      cells[use * Column.Count + column] = texts.of(replaceBlanks(terms, rowSet.term(place, column), rename));
    }
  }
  return new Lines(texts, cells);
}

/** Each node of a statement has a line that holds them all, and triple terms let a statement have any number. */
function payForLongLines({ incidence: { starts } }: BlankNodes, work: Work): void {
  for (let next = 1; next < starts.length; next++) {
    const count = (starts[next] as number) - (starts[next - 1] as number);
    if (count > Column.Count) work.spend(count * count);
  }
}

/** The lines of each node together, and still sorted. */
function groupByOwner(order: Int32Array, owners: Int32Array, useStarts: Int32Array): Int32Array {
  const grouped = allocate(Int32Array, order.length);
  const next = useStarts.slice();
  for (let at = 0; at < order.length; at++) {
    const use = order[at] as number;
    grouped[(next[owners[use] as number] as number)++] = use;
  }
  return grouped;
}

export function firstDegreeHashes(blanks: BlankNodes, texts: TermTexts, hasher: Hasher, work: Work): string[] {
  const { useStarts, uses, nodeCount } = blanks.incidence;
  payForLongLines(blanks, work);
  const owners = allocate(Int32Array, uses.length);
  for (let node = 0; node < nodeCount; node++) owners.fill(node, useStarts[node], useStarts[node + 1]);
  const lines = linesOfUses(blanks, texts, owners);
  const grouped = groupByOwner(lines.order, owners, useStarts);
  return Array.from({ length: nodeCount }, (_, node) =>
    hasher.hash(lines.join(grouped, useStarts[node] as number, useStarts[node + 1] as number)),
  );
}
