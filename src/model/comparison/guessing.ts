// Guesses which blank nodes of two differing sides are the same, so that a small change shows as a small one. Any
// pairing gives a true difference; a poor one only gives a longer one.

import { allocate } from "../storage/budget.js";
import { signaturesOf } from "./colouring.js";
import { Components } from "./components.js";
import { Groups } from "./groups.js";
import { Pairing } from "./pairing.js";
import type { ShapedStatements } from "./statements.js";

/** How many steps away from a node its surroundings are compared. */
const DEEPEST = 3;

/** Nodes of both sides that have something in common, as a `GroupVisitor` is given them. */
type Group = readonly [items: Int32Array, start: number, middle: number, end: number];

function listGroups(groups: Groups, list: Group[]): void {
  groups.drain((items, start, middle, end) => {
    if (start < middle && middle < end) list.push([items, start, middle, end]);
  });
}

/** The smallest groups say most, so they come first. */
function bySize(list: Group[]): Group[] {
  return list.sort(([, start, , end], [, otherStart, , otherEnd]) => end - start - (otherEnd - otherStart));
}

/** Groups of open nodes with the same surroundings, and then groups that share no more than one part. */
function candidates(
  statements: ShapedStatements,
  pairing: Pairing,
  first: Int32Array,
  isOpen: (node: number) => boolean,
): Group[] {
  const alike: Group[] = [];
  for (let depth = 1, signatures = first; depth <= DEEPEST; depth++) {
    if (depth > 1) signatures = signaturesOf(statements, signatures);
    const groups = new Groups(statements.firstRightNode);
    for (let node = 0; node < statements.nodeCount; node++)
      if (isOpen(node)) groups.add(signatures[node] as number, node);
    listGroups(groups, alike);
  }
  const related: Group[] = [];
  const groups = new Groups(statements.firstRightNode);
  for (let statement = 0; statement < statements.statementCount; statement++) pairing.addParts(groups, statement);
  listGroups(groups, related);
  return bySize(alike).concat(bySize(related));
}

/**
 * Pairs what is plain, and makes one guess in each component where nothing is. It leaves the rest for when these pairs
 * have cut the components into smaller ones, unless it is greedy, and then pairs all that it can.
 */
export function guessPairs(statements: ShapedStatements, isGreedy: boolean): Pairing {
  const signatures = signaturesOf(statements);
  const pairing = new Pairing(statements, signatures, isGreedy);
  pairing.pairUnique();
  pairing.spread();

  const { ofNode, count, firstRight } = new Components(statements);
  const isBegun = allocate(Uint8Array, count);
  const begin = (node: number): void => {
    if (!isGreedy) isBegun[ofNode[node] as number] = 1;
  };
  for (let node = 0; node < statements.nodeCount; node++) if (!pairing.isFree(node)) begin(node);
  if (!isBegun.subarray(0, firstRight).includes(0) || !isBegun.includes(0, firstRight)) return pairing;

  const isOpen = (node: number): boolean => pairing.isFree(node) && isBegun[ofNode[node] as number] === 0;
  for (const [items, start, middle, end] of candidates(statements, pairing, signatures, isOpen)) {
    for (let left = start, right = middle; left < middle && right < end; ) {
      const [ours, theirs] = [items[left] as number, items[right] as number];
      if (!isOpen(ours)) left++;
      else if (!isOpen(theirs)) right++;
      else {
        begin(ours);
        begin(theirs);
        pairing.pair(ours, theirs);
        pairing.spread();
      }
    }
  }
  return pairing;
}
