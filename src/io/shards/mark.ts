// `{shard}` in the path of an output, which stands for the shard's number.

import type { Shard } from "../threads/jobs.js";

export const SHARD_MARK = "{shard}";

/** Without a shard, the path stays as it is. */
export function withShardNumber(path: string, shard: Shard | undefined): string {
  return shard ? path.replaceAll(SHARD_MARK, `${shard.index}`) : path;
}
