// How hard output is compressed, and on how many threads.

import { choices } from "../../core/internal/errors.js";
import { COMPRESSIONS, type Compression } from "../../core/internal/input.js";

export interface CompressionLevel {
  /**
   * How hard to compress, as the program of that name counts: 1 to 9 for gzip and bzip2, 0 to 9 for xz, and 1 to 19 for
   * zstd. Higher is smaller and slower. The defaults are those of the programs.
   */
  level?: number | undefined;
}

export interface CompressionSettings extends CompressionLevel {
  /** By default, all cores. The bytes are the same with any number. */
  jobs?: number | undefined;
}

export const LEVELS: Record<Compression, { lowest: number; usual: number; highest: number }> = {
  gzip: { lowest: 1, usual: 6, highest: 9 },
  bzip2: { lowest: 1, usual: 9, highest: 9 },
  zstd: { lowest: 1, usual: 3, highest: 19 },
  xz: { lowest: 0, usual: 6, highest: 9 },
};

/** `option` is what the user calls the level. */
export function checkLevel(option: string, level: number | undefined, compression: Compression | undefined): void {
  if (level === undefined) return;
  if (!compression) {
    const extensions = choices(COMPRESSIONS.map(({ extension }) => `.${extension}`));
    throw new RangeError(`${option} needs an output file whose name ends in ${extensions}`);
  }
  const { lowest, highest } = LEVELS[compression];
  if (!Number.isInteger(level) || level < lowest || level > highest) {
    throw new RangeError(`${option} must be a whole number from ${lowest} to ${highest} for ${compression}`);
  }
}
