// Tells whether a file has changed between two looks at it.

import type { Stats } from "node:fs";

/** Whether `now` is the same file as `known`, with no write since. A file that has gone has no state. */
export function isUnchanged(known: Stats, now: Stats | undefined): boolean {
  return (["ino", "size", "mtimeMs", "ctimeMs"] as const).every((key) => now?.[key] === known[key]);
}
