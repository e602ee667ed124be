// How much memory the data may take, unless the user says.

import { totalmem } from "node:os";

/** The share of the machine's memory for the data. The rest is for what a budget does not count. */
const MEMORY_SHARE = 0.7;

/** The default of `--max-memory`. */
export function defaultMemory(): number {
  return MEMORY_SHARE * Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
