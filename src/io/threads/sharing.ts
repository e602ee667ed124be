// How the work on a file is shared among threads and machines.

/** One of several parts of a file in a line syntax, cut by bytes at line ends. */
export interface Shard {
  /** From 1 to `count`. */
  index: number;
  count: number;
}

export interface Sharing {
  /** How many threads to use. By default, large inputs get as many as help. The result is the same with any number. */
  jobs?: number | undefined;
  /** Read only this part of the file, which must be N-Triples or N-Quads with no compression. */
  shard?: Shard | undefined;
}

/** The input cannot be read in shards. */
export class ShardError extends TypeError {}

/** Less input than this for each thread does not repay starting one. */
const BYTES_PER_JOB = 48 * 1024 * 1024;
/** More threads mostly wait for the one that writes, and each takes memory. */
const MOST_AUTOMATIC_JOBS = 4;

export function checkSharing({ jobs = 1, shard }: Sharing): void {
  if (!Number.isInteger(jobs) || jobs < 1) throw new RangeError("jobs must be a whole number of at least 1");
  const { index, count } = shard ?? { index: 1, count: 1 };
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count) {
    throw new RangeError("shard.index must be a whole number from 1 to shard.count");
  }
}

/** The number of threads for an input of so many bytes. */
export async function chooseJobs({ jobs, shard }: Sharing, size = 0): Promise<number> {
  // Whatever runs the shards has one for each core already.
  if (jobs !== undefined || shard || size < 2 * BYTES_PER_JOB) return jobs ?? 1;
  const { availableParallelism } = await import("node:os");
  return Math.min(availableParallelism(), MOST_AUTOMATIC_JOBS, Math.floor(size / BYTES_PER_JOB));
}
