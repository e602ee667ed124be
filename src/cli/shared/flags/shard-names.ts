// `{shard}` in the flags that name outputs.

import { UsageError } from "../../../io/messages/failure.js";
import { SHARD_MARK, withShardNumber } from "../../../io/shards/mark.js";
import type { Flags } from "./flags.js";

const NAMING_FLAGS = ["output", "outDir", "rejects"] as const;

/** The flags with the shard's number in place of `{shard}`. */
export function withShardNames(flags: Flags): Flags {
  if (!flags.shard) return flags;
  const named = { ...flags, typedOutput: flags.output };
  for (const flag of NAMING_FLAGS) named[flag] &&= withShardNumber(named[flag], flags.shard);
  return named;
}

/** Whether a name has `{shard}`, though no shard is read. */
export function lacksShard(flags: Flags): boolean {
  return !flags.shard && NAMING_FLAGS.some((flag) => flags[flag]?.includes(SHARD_MARK));
}

/** For `table` and `split`. The other commands only warn, as scripts may rely on their taking any name. */
export function requireShardForNames(flags: Flags): void {
  if (lacksShard(flags)) throw new UsageError(`${SHARD_MARK} stands for the number of a shard: add --shard K/N`);
}
