// The files that a shard writes: their names, their folders, and the drafts that a killed run has left.

import { createHash } from "node:crypto";
import { mkdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { withFile } from "../open/file-error.js";
import { type DraftOptions, removeStrayDrafts } from "../output/replacement.js";
import { PLACEHOLDER } from "../parts/template.js";
import { SHARD_MARK } from "./mark.js";

const SERIES_LENGTH = 16;

/** Why shards could not tell their parts from each other's under this template, if so. */
export function whyPartsClash(template: string): string | undefined {
  if (!template.includes(SHARD_MARK)) {
    return `needs ${SHARD_MARK}, so that each shard has files of its own, as in 'parts/{shard}-{}.nt.gz'`;
  }
  const numbers = template.match(/(?:\{shard\}|\{\}|\d)+/g) ?? [];
  const isJoined = numbers.some((number) => number.includes(SHARD_MARK) && number.includes(PLACEHOLDER));
  return isJoined ? `needs a letter or a sign between ${SHARD_MARK} and {}, as in 'parts/{shard}-{}.nt.gz'` : undefined;
}

/**
 * Returns what to call before each file of a template is opened. It makes the file's folder, removes the drafts that
 * earlier runs have left there for the same template, and gives the options that let a later run find this one's.
 */
export function partPreparer(template: string): (path: string) => DraftOptions {
  const series = createHash("sha256").update(basename(template)).digest("hex").slice(0, SERIES_LENGTH);
  let prepared: string | undefined;
  return (path) => {
    const folder = dirname(path);
    if (folder !== prepared) {
      withFile("write", path, () => mkdirSync(folder, { recursive: true }));
      removeStrayDrafts(path, series);
    }
    prepared = folder;
    return { series };
  };
}

/** Prepares for a single file, as `partPreparer` does for each part. */
export function prepareFile(path: string): DraftOptions {
  return partPreparer(path)(path);
}
