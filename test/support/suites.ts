// Locates the outside test suites and the corpus of real documents, which are read in place and may be absent.

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const projectRoot = fileURLToPath(new URL("../..", import.meta.url));

/** The folder named by `RIDLEY_SUITES`, or else `../shared/suites`. A relative path starts at the project root. */
export const suitesFolder = resolve(projectRoot, process.env.RIDLEY_SUITES || "../shared/suites");

/** The folder named by `RIDLEY_CORPUS`, or else `corpus` beside the suites. */
export const corpusFolder = resolve(projectRoot, process.env.RIDLEY_CORPUS || join(suitesFolder, "../corpus"));

/** Where each folder of `suitesFolder` is published. */
export const SUITES = {
  w3c: "a checkout of https://github.com/w3c/rdf-tests",
  "json-ld": "tests/ of https://github.com/w3c/json-ld-api",
  "rdf-canon": "tests/ of https://github.com/w3c/rdf-canon",
  serd: "test/ of https://gitlab.com/drobilla/serd, at 0.32.11 and with parts of its 1.x line",
  faults: "not published: documents that showed faults in Ridley",
  reports: "not published: documents for faults that users reported in other tools",
};

export type Suite = keyof typeof SUITES;

/** The path of a suite, or of a file or folder in it. */
export function suitePath(suite: Suite, ...segments: string[]): string {
  return join(suitesFolder, suite, ...segments);
}

/** Whether a suite is there. `describe.skipIf` still runs its body, so a body that reads files must ask too. */
export function hasSuite(suite: Suite): boolean {
  return existsSync(suitePath(suite));
}

/** The path of a real document. test/README.md says where each is published. */
export function corpusPath(name: string): string {
  return join(corpusFolder, name);
}

export function hasCorpus(): boolean {
  return existsSync(corpusFolder);
}
