// How the work on a file is shared among threads and machines.

import { fstatSync } from "node:fs";

/** One of several parts of a file in a line syntax, cut by bytes at line ends. */
export interface Shard {
  /** From 1 to `count`. */
  index: number;
  count: number;
}

export interface Sharing {
  /** How many threads to use. By default, large inputs get as many as help. The result is the same with any number. */
  jobs?: number | undefined;
  /** Read only this part of the file, which must be N-Triples or N-Quads, plain or in bzip2. A URL needs `Range`. */
  shard?: Shard | undefined;
}

/** The input cannot be read in shards. */
export class ShardError extends TypeError {}

/** A smaller file does not repay starting a worker, while the engine is still compiling on the other cores. */
const SMALLEST_SHARED = 1024 * 1024 * 1024;
/** With fewer cores, the workers take them from the engine and the system, and one thread is as fast. */
const FEWEST_CORES = 4;
/** More threads mostly wait for the one that writes, and each takes memory. */
const MOST_AUTOMATIC_JOBS = 4;

export function checkSharing({ jobs = 1, shard }: Sharing): void {
  if (!Number.isInteger(jobs) || jobs < 1) throw new RangeError("jobs must be a whole number of at least 1");
  const { index, count } = shard ?? { index: 1, count: 1 };
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count) {
    throw new RangeError("shard.index must be a whole number from 1 to shard.count");
  }
}

interface Workload {
  readonly size: number | undefined;
  readonly isLines: boolean | undefined;
  /** Missing if no statements are written. It has no target if it is compressed. */
  readonly output: { readonly target?: { readonly descriptor: number } } | undefined;
}

/** Whether a compressor or another process takes the output, and needs a core for that. */
function isBusy({ target }: NonNullable<Workload["output"]>): boolean {
  const stats = target && fstatSync(target.descriptor);
  return !stats || stats.isFIFO() || stats.isSocket();
}

/** The number of threads among which to split an input. Only a line syntax can be split. */
export async function chooseJobs({ jobs, shard }: Sharing, { size = 0, isLines, output }: Workload): Promise<number> {
  // Whatever runs the shards has one for each core already.
  if (shard) return jobs ?? 1;
  if (!isLines) return 1;
  if (jobs !== undefined || size < SMALLEST_SHARED) return jobs ?? 1;
  const cores = (await import("./cores.js")).usableCores();
  return cores < FEWEST_CORES ? 1 : Math.min(cores - (output && isBusy(output) ? 1 : 0), MOST_AUTOMATIC_JOBS);
}
