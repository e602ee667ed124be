// What `ridley sort` cannot do in a shard, which must keep its labels and may not replace the whole.

import { visible } from "../../../core/internal/errors.js";
import { UsageError } from "../../../io/messages/failure.js";
import { isAmong } from "../../../io/open/own-outputs.js";
import type { SortFlags } from "./flags.js";
import type { SortOrder } from "./orders.js";

export function checkShard(inputs: readonly string[], flags: SortFlags, order: SortOrder): void {
  const { shard, stableLabels, check, write, output } = flags;
  if (!shard) return;
  if (order === "rdfc" || stableLabels) {
    const reason = "a shard keeps the labels of its blank nodes, which other shards may share: sort the whole input";
    throw new UsageError(`${order === "rdfc" ? "-c rdfc" : "--stable-labels"} cannot go with --shard, as ${reason}`);
  }
  const way = "give each shard a file of its own, as with -o 'sorted/{shard}.nt'";
  if (check || write) {
    throw new UsageError(`${check ? "--check" : "--write"} cannot go with --shard, as it is for whole files: ${way}`);
  }
  if (output !== undefined && isAmong(output, inputs)) {
    throw new UsageError(`-o would replace the input ${visible(output)} with one shard of it: ${way}`);
  }
}
