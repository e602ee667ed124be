// Lines up the blank nodes of two sides, and finds the statements that are then left over.
//
// Each round sets aside the components that both sides have, pairs some nodes of the rest, and pins them. That cuts
// what is left into smaller components, most of which both sides have: so of many siblings that look alike, the next
// round sets aside all but the one that was edited.

import { allocate } from "../storage/budget.js";
import { IntList } from "../storage/int-list.js";
import { guessPairs } from "./guessing.js";
import { Matching } from "./isomorphism.js";
import type { ShapedStatements } from "./statements.js";

/**
 * Pairing turns greedy once the rounds have looked at each statement this many times, and at this many statements more.
 */
const CAREFUL_PASSES = 4;
const CAREFUL_STATEMENTS = 200_000;

export interface Alignment {
  /** The rows that only the left side has, and those that only the right has. */
  readonly removed: IntList;
  readonly added: IntList;
  /** For each term that is a paired node of the right side, that of its partner. */
  readonly partners: Int32Array;
}

/**
 * The statements from `start` to `end` that are not common and have nodes. The rows of those with none go to `rows`.
 */
function unsettled(
  statements: ShapedStatements,
  common: Uint8Array,
  start: number,
  end: number,
  rows: IntList,
): Int32Array {
  const rest = new IntList();
  for (let statement = start; statement < end; statement++) {
    if (common[statement] !== 0) continue;
    if (statements.hasNodes(statement)) rest.push(statement);
    else rows.push(statements.rows[statement] as number);
  }
  return rest.view();
}

function range(start: number, end: number): Int32Array {
  return allocate(Int32Array, end - start).map((_, at) => start + at);
}

/** Nothing is left over if, and only if, the sides are isomorphic. */
export function align(all: ShapedStatements, termCount: number): Alignment {
  const alignment = { removed: new IntList(), added: new IntList(), partners: allocate(Int32Array, termCount) };
  const { removed, added, partners } = alignment;
  let patience = CAREFUL_PASSES * all.statementCount + CAREFUL_STATEMENTS;
  for (let statements = all; ; ) {
    const common = new Matching(statements).commonStatements();
    const left = unsettled(statements, common, 0, statements.firstRight, removed);
    const right = unsettled(statements, common, statements.firstRight, statements.statementCount, added);
    const rest =
      left.length + right.length === statements.statementCount ? statements : statements.restrict(left, right, () => 0);
    patience -= rest.statementCount;
    const { paired, names } = guessPairs(rest, patience < 0);
    const { ids, rows, firstRight, statementCount } = rest;
    if (paired.length === 0) {
      for (let statement = 0; statement < statementCount; statement++)
        (statement < firstRight ? removed : added).push(rows[statement] as number);
      return alignment;
    }
    for (const node of paired.view()) partners[ids[(names[node] as number) - 1] as number] = ids[node] as number;
    statements = rest.restrict(
      range(0, firstRight),
      range(firstRight, statementCount),
      (node) => names[node] as number,
    );
  }
}
