// Opens the one output of a function that can read a shard.

import type { CompressionSettings } from "../io/compression/levels.js";
import { type Output, openOutput } from "../io/output/output.js";
import type { DraftOptions } from "../io/output/replacement.js";
import { checkSharing, type Shard } from "../io/threads/jobs.js";

/** `openOutput`, which for a shard also makes the folder and removes what a killed run has left. */
export async function openOutputOf(
  shard: Shard | undefined,
  path: string,
  settings: CompressionSettings,
  options?: DraftOptions,
): Promise<Output> {
  checkSharing({ shard });
  const draft = shard && (await import("../io/shards/outputs.js")).prepareFile(path);
  return openOutput(path, settings, { ...options, ...draft });
}
