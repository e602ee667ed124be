// Recognises a command's own outputs among the entries of a folder.

import { type BigIntStats, fstatSync, realpathSync, statSync } from "node:fs";
import { basename } from "node:path";
import { toPath } from "./paths.js";

/** What is at a path or behind a descriptor, if anything. */
export function statsOf(file: string | number): BigIntStats | undefined {
  try {
    // An inode number can be too large for a double.
    const options = { bigint: true } as const;
    return typeof file === "number" ? fstatSync(file, options) : statSync(toPath(file), options);
  } catch {
    // Opening it will say why.
    return undefined;
  }
}

/** What is the same for every name of one regular file, links included. Anything else has none. */
export function fileIdentity(file: string | number): string | undefined {
  const stats = statsOf(file);
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Whether a path leads to the same regular file as one of `others`, which are paths and descriptors. */
export function isAmong(path: string, others: readonly (string | number)[]): boolean {
  const own = fileIdentity(path);
  return own !== undefined && others.some((other) => fileIdentity(other) === own);
}

/** The only name that an output has in any folder, if that is known. It saves asking the system about each entry. */
function soleName(output: string | number, stats: BigIntStats): string | undefined {
  try {
    const real = realpathSync.native(typeof output === "number" ? `/proc/self/fd/${output}` : toPath(output));
    return real.startsWith("/dev/fd/") || (stats.isFile() && stats.nlink > 1) ? undefined : basename(real);
  } catch {
    return undefined;
  }
}

/** The test for whether a path leads to one of `outputs`, which are paths and descriptors. */
export function outputTest(outputs: readonly (string | number)[]): (path: string, isLink: boolean) => boolean {
  const existing = outputs.flatMap((output) => {
    const stats = statsOf(output);
    return stats?.isFile() || stats?.isDirectory() ? { stats, name: soleName(output, stats) } : [];
  });
  return (path, isLink) =>
    existing.some(({ stats, name }) => {
      const entry = isLink || name === undefined || path.endsWith(name) ? statsOf(path) : undefined;
      return entry?.dev === stats.dev && entry.ino === stats.ino;
    });
}
