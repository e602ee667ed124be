// Finds the subjects that meet several conditions, from the spools of those that each has matched.
//
// The smallest spool gives the candidates, and the others stream past them. Candidates that are too many for the
// budget's room are taken in parts, by their hashes. So the memory that grows is only that of the chosen.

import { Judging } from "../../../assembly/selection/key-layout.js";
import type { NodeSet } from "./node-set.js";
import type { PieceSpool } from "./piece-spool.js";

/** At most what a node takes in a set, beyond the size of its key. */
const NODE_EXCESS = 32;
/** Each part reads all the spools again, so past this number the parts grow instead. */
const MOST_PARTS = 256;
const EXCLUDED = 0xffff;

export const CHOSEN = "the chosen subjects";
export const CANDIDATES = "the candidate subjects";

/** What the first reading has found. */
export interface Matches {
  /** A chosen subject is in each of these. */
  readonly required: readonly PieceSpool[];
  readonly excluded: PieceSpool;
  /** Whether `required` is just all the subjects, of which only IRIs may be chosen. */
  readonly isOnlyExcluding: boolean;
}

function partsFor({ size, count }: PieceSpool, room: number): number {
  return Math.min(Math.ceil((size + NODE_EXCESS * count) / room), MOST_PARTS);
}

/** Fills `chosen`, and uses `scratch` meanwhile. Returns how to judge by it, as it may hold those left out instead. */
export function narrow(matches: Matches, chosen: NodeSet, scratch: NodeSet, room: number): Judging {
  const { required, excluded, isOnlyExcluding } = matches;
  const holdExcluded = (): Judging => {
    chosen.open("the subjects that are left out");
    for (const keys of excluded) chosen.take(keys).addIris();
    return Judging.OtherIris;
  };
  if (isOnlyExcluding && partsFor(excluded, room) <= 1) return holdExcluded();

  const others = required.toSorted((one, other) => one.size - other.size);
  const candidates = others.shift() as PieceSpool;
  const count = partsFor(candidates, room);
  chosen.open(CHOSEN);
  for (let index = 0; index < count; index++) {
    scratch.open(CANDIDATES);
    for (const keys of candidates) scratch.take(keys).add({ index, count });
    for (const [passed, spool] of others.entries()) {
      for (const keys of spool) scratch.take(keys).stamp(passed, passed + 1);
    }
    for (const keys of excluded) scratch.take(keys).stamp(others.length, EXCLUDED);
    for (const keys of candidates) {
      const kept = scratch.take(keys).judge(Judging.Members, others.length);
      if (kept > 0) chosen.take(scratch.keptKeys()).add();
    }
    // The first part is a fair sample, which shows whether the chosen or the others are fewer.
    if (isOnlyExcluding && index === 0 && chosen.size > scratch.size / 2) return holdExcluded();
  }
  return Judging.Members;
}
