// Vitest's global setup: says where the outside suites are published, and which suites or tools are missing. If they
// are required, a missing one fails the run. It also makes the folder that the hosts of the command need.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { corpusFolder, hasCorpus, hasSuite, SUITES, type Suite, suitesFolder } from "./suites.js";
import { hasTool, TOOLS, type Tool } from "./tools.js";

const suites = Object.keys(SUITES) as Suite[];

function describeSuites(): string[] {
  const line = (name: string, isFound: boolean, source: string): string =>
    `  ${name.padEnd(11)}${isFound ? "found    " : "MISSING  "}${source}`;
  return [
    `Outside suites are read from ${suitesFolder} (set RIDLEY_SUITES to change that):`,
    ...suites.map((suite) => line(`${suite}/`, hasSuite(suite), SUITES[suite])),
    `Real documents are read from ${corpusFolder} (RIDLEY_CORPUS):`,
    line("corpus", hasCorpus(), "test/README.md lists the files and their publishers"),
  ];
}

function missingTools(): string[] {
  const missing = (Object.keys(TOOLS) as Tool[]).filter((tool) => !hasTool(tool));
  if (missing.length === 0) return [];
  return [
    `Outside tools are not installed. On Debian: apt-get install ${missing.map((tool) => TOOLS[tool].packages).join(" ")}`,
    ...missing.map((tool) => `  ${tool.padEnd(17)}for ${TOOLS[tool].tests}`),
  ];
}

/** Lets `host-pool.ts` start hosts, and returns the function that cleans up after them. */
function allowHosts(): () => void {
  if (process.env.RIDLEY_REAL_PROCESSES === "1" || process.platform === "win32") return () => {};
  const folder = mkdtempSync(join(tmpdir(), "ridley-hosts-"));
  process.env.RIDLEY_HOST_FOLDER = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}

export default function setup(): () => void {
  const tools = missingTools();
  const notice = [...describeSuites(), ...tools].join("\n");
  const isComplete = suites.every(hasSuite) && hasCorpus() && tools.length === 0;
  if (!isComplete && process.env.RIDLEY_REQUIRE_SUITES === "1") {
    throw new Error(`RIDLEY_REQUIRE_SUITES is set, but some tests cannot run.\n${notice}`);
  }
  const cleanUp = allowHosts();
  return () => {
    cleanUp();
    // Teardown follows the summary, so the notice does not scroll away.
    console.log(`${notice}\n${isComplete ? "" : "Tests that need what is missing were SKIPPED.\n"}`);
  };
}
