// Vitest's global setup: says when outside suites or tools are missing, or fails the run if they are required.

import { hasSuite, SUITES, type Suite, suitesFolder } from "./suites.js";
import { hasTool, TOOLS, type Tool } from "./tools.js";

function missingSuites(): string[] {
  const missing = (Object.keys(SUITES) as Suite[]).filter((suite) => !hasSuite(suite));
  if (missing.length === 0) return [];
  return [
    `Outside suites are not in ${suitesFolder}. Set RIDLEY_SUITES to a folder that holds:`,
    ...missing.map((suite) => `  ${`${suite}/`.padEnd(17)}${SUITES[suite]}`),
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

export default function setup(): (() => void) | undefined {
  const advice = [...missingSuites(), ...missingTools()].join("\n");
  if (!advice) return undefined;
  if (process.env.RIDLEY_REQUIRE_SUITES === "1") {
    throw new Error(`RIDLEY_REQUIRE_SUITES is set, but some tests cannot run.\n${advice}`);
  }
  // Teardown follows the summary, so the notice does not scroll away.
  return () => console.warn(`Tests that need the following were SKIPPED.\n${advice}\n`);
}
