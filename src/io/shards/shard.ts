// What a shard is: the part of a file that is asked for, and what the opener gives for it.

import type { Chunks } from "../../core/internal/input.js";
import type { ReadExtras } from "../../core/internal/reading.js";
import type { Shard } from "../threads/jobs.js";
import type { OpenFile, Range } from "../threads/ranges.js";

/** What reading needs to know of an input whose chunks are the lines of a shard. */
export interface OpenShard {
  /** These tell the reader whether it starts within a document, and how to place a fault. */
  readonly extras: Pick<ReadExtras, "isPart" | "head" | "relocate">;
  /** Where the lines are, if the file is plain and local, so that threads can share them. */
  readonly local?: LocalLines | undefined;
  /** The error to report in place of one that has ended the reading. */
  explain(error: unknown): unknown;
}

/** The lines of a shard, and what goes with them. */
export interface ShardLines {
  readonly chunks: Chunks;
  readonly shard: OpenShard;
}

export interface LocalLines {
  readonly file: OpenFile;
  readonly range: Range;
  /** Throws if the file has changed. Whoever reads it without the input's chunks must call this at the end. */
  requireUnchanged(): void;
}

/** How messages name a shard. */
export function shardName({ index, count }: Shard): string {
  return `shard ${index}/${count}`;
}

/** A shard's share of the bytes of a file, before that is moved to the ends of blocks and lines. */
export function shareOf(size: number, { index, count }: Shard): Range {
  const cut = (parts: number): number => Number((BigInt(size) * BigInt(parts)) / BigInt(count));
  return { start: cut(index - 1), end: cut(index) };
}
