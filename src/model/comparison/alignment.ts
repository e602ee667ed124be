// Lines up the blank nodes of two sides, and finds the facts that are then left over.
//
// Each round sets aside the components that both sides have, pairs some nodes of the rest, and pins them. That cuts
// what is left into smaller components, most of which both sides have: so of many siblings that look alike, the next
// round sets aside all but the one that was edited.

import { allocate } from "../storage/budget.js";
import { IntList } from "../storage/int-list.js";
import type { Facts } from "./facts.js";
import { guessPairs } from "./guessing.js";
import { Matching } from "./isomorphism.js";

/** Pairing turns hasty once the rounds have looked at each fact this many times, and at this many facts more. */
const CAREFUL_PASSES = 4;
const CAREFUL_FACTS = 200_000;

export interface Alignment {
  /** The rows that only the left side has, and those that only the right has. */
  readonly removed: IntList;
  readonly added: IntList;
  /** For each term that is a paired node of the right side, that of its partner. */
  readonly partners: Int32Array;
}

/** The facts from `start` to `end` that are not common and have nodes. The rows of those with none go to `rows`. */
function unsettled(facts: Facts, common: Uint8Array, start: number, end: number, rows: IntList): Int32Array {
  const rest = new IntList();
  for (let fact = start; fact < end; fact++) {
    if (common[fact] !== 0) continue;
    if (facts.hasNodes(fact)) rest.push(fact);
    else rows.push(facts.rows[fact] as number);
  }
  return rest.view();
}

function range(start: number, end: number): Int32Array {
  return allocate(Int32Array, end - start).map((_, at) => start + at);
}

/** Nothing is left over if, and only if, the sides are isomorphic. */
export function align(all: Facts, termCount: number): Alignment {
  const alignment = { removed: new IntList(), added: new IntList(), partners: allocate(Int32Array, termCount) };
  const { removed, added, partners } = alignment;
  let patience = CAREFUL_PASSES * all.statementCount + CAREFUL_FACTS;
  for (let facts = all; ; ) {
    const common = new Matching(facts).commonFacts();
    const left = unsettled(facts, common, 0, facts.firstRight, removed);
    const right = unsettled(facts, common, facts.firstRight, facts.statementCount, added);
    const rest = left.length + right.length === facts.statementCount ? facts : facts.restrict(left, right, () => 0);
    patience -= rest.statementCount;
    const { paired, names } = guessPairs(rest, patience < 0);
    const { ids, rows, firstRight, statementCount } = rest;
    if (paired.length === 0) {
      for (let fact = 0; fact < statementCount; fact++)
        (fact < firstRight ? removed : added).push(rows[fact] as number);
      return alignment;
    }
    for (const node of paired.view()) partners[ids[(names[node] as number) - 1] as number] = ids[node] as number;
    facts = rest.restrict(range(0, firstRight), range(firstRight, statementCount), (node) => names[node] as number);
  }
}
