// The binary that finds cuts and shared labels. It works in the memory of an instance of the core, where the records are.

import binary from "assemblyscript:parts";
import { companionIn, type Instance } from "../../core/internal/runtime.js";

/** What `assembly/binaries/parts.ts` lists and documents. Levels, a queue, a cutter and labels are addresses. */
export interface Cutting {
  openLevels(): number;
  restartLevels(levels: number): void;
  stampLevels(levels: number, start: number, end: number): void;

  openQueue(levels: number, size: number, isBySize: boolean, nests: boolean): number;
  enqueue(queue: number, start: number, end: number): void;
  releaseQueue(queue: number): void;

  openCutter(queue: number, holdsRuns: boolean): number;
  beginPart(cutter: number, written: number): void;
  nextSlice(cutter: number, target: number, written: number): number;
  passBlock(cutter: number, start: number, end: number, written: number): 0 | 1;
  sliceStatements(cutter: number): number;

  openLabels(): number;
  noteLabels(labels: number, start: number, end: number, part: number): number;
  hasForgotten(labels: number): 0 | 1;

  graphRunEnd(first: number, end: number): number;
  packedSize(start: number, end: number): number;
  packRecords(start: number, end: number, target: number, isFresh: boolean): void;
  unpackedEnd(start: number, end: number, most: number): number;
  unpackRecords(start: number, end: number, target: number): number;
}

export function cuttingIn(instance: Instance): Cutting {
  return companionIn(instance, "parts", binary);
}
