// The statistics of one document.

import type { Source } from "ridley";
import { chunksOf, decompressIfNeeded } from "../core/internal/input.js";
import type { Statistics } from "./result.js";
import { type StatisticsOptions, Tally } from "./tally.js";

/**
 * Says what a document holds, in one pass and in bounded memory. It takes the sources and options of `parseStream`, so
 * `onProgress` follows it and `signal` stops it. A fault rejects with a `ParseError`, unless `lax` is set.
 *
 * @example
 * const { statements, predicates } = await statistics(await fetch(url));
 */
export async function statistics(source: Source, options: StatisticsOptions = {}): Promise<Statistics> {
  const tally = new Tally();
  try {
    await tally.read(decompressIfNeeded(chunksOf(source)), options);
    return tally.result();
  } finally {
    tally.close();
  }
}
