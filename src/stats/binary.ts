// The binary that counts. It works in the memory of an instance of the core, where the records are.

import binary from "assemblyscript:stats";
import { companionIn, type Instance } from "../core/internal/runtime.js";

/** What `assembly/binaries/stats.ts` lists and documents. A tally, a `distinct` and a list are addresses. */
export interface Counting {
  openTally(texts: number, typeLength: number, stringLength: number, chance: number): number;
  countMembers(tally: number, chance: number): number;
  tallyBlock(tally: number, start: number, end: number, tellsObjectsApart: boolean): void;
  partOf(tally: number, place: number): number;
  commonCount(tally: number, place: number): number;
  distinctSize(distinct: number): number;
  isEstimate(distinct: number): 0 | 1;
  listLength(list: number): number;
  isCut(list: number): 0 | 1;
  termAt(list: number, index: number): number;
  countAt(list: number, index: number): number;
}

export function countingIn(instance: Instance): Counting {
  return companionIn(instance, "stats", binary);
}
