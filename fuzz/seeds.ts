// Loads the documents that mutation starts from: the project's own, and those of the outside suites that are present.

import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { FORMATS, type Format, formatOf } from "../test/support/formats.js";
import { hasSuite, SUITES, type Suite, suitePath } from "../test/support/suites.js";

/** A small document lets more be tried in the same time, and a fault be seen at a glance. */
const LARGEST_SEED = 1024;

export interface Seed {
  readonly format: Format;
  /** One character for each byte, so that mutation can split a UTF-8 sequence. */
  readonly bytes: string;
}

export interface Seeds {
  readonly own: readonly Seed[];
  readonly outside: readonly Seed[];
}

function loadFolder(folder: string): Seed[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => extname(name) in FORMATS)
    .sort()
    .map((name) => ({ format: formatOf(name), bytes: readFileSync(join(folder, name), "latin1") }))
    .filter(({ bytes }) => bytes.length <= LARGEST_SEED);
}

export function loadSeeds(): Seeds {
  return {
    own: ["seeds", "../examples"].flatMap((folder) => loadFolder(fileURLToPath(new URL(folder, import.meta.url)))),
    outside: (Object.keys(SUITES) as Suite[]).filter(hasSuite).flatMap((suite) => loadFolder(suitePath(suite))),
  };
}
