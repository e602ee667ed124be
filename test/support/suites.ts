// Locates the outside test suites, which are read in place and may be absent.

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const projectRoot = fileURLToPath(new URL("../..", import.meta.url));

/** The folder named by `RIDLEY_SUITES`, or else `../shared/suites`. A relative path starts at the project root. */
export const suitesFolder = resolve(projectRoot, process.env.RIDLEY_SUITES || "../shared/suites");

/** What each folder of `suitesFolder` holds. */
export const SUITES = {
  w3c: "a checkout of https://github.com/w3c/rdf-tests",
  serd: "the test folder of serd 0.32.11, with terse/ from its 1.x line",
  "rdf-canon": "the tests folder of https://github.com/w3c/rdf-canon",
  "json-ld": "the tests folder of https://github.com/w3c/json-ld-api",
  faults: "documents that showed faults, most beside a NAME.expected.nq",
  reports: "documents, each beside a NAME.expected.nq or a NAME.error",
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
