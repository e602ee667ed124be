// Vitest's global setup: says when outside suites are missing, or fails the run if they are required.

import { hasSuite, SUITES, type Suite, suitesFolder } from "./suites.js";

export default function setup(): (() => void) | undefined {
  const missing = (Object.keys(SUITES) as Suite[]).filter((suite) => !hasSuite(suite));
  if (missing.length === 0) return undefined;

  const advice = [
    `They are not in ${suitesFolder}. To run them, set RIDLEY_SUITES to a folder that holds:`,
    ...missing.map((suite) => `  ${`${suite}/`.padEnd(10)}${SUITES[suite]}`),
  ].join("\n");
  if (process.env.RIDLEY_REQUIRE_SUITES === "1") {
    throw new Error(`RIDLEY_REQUIRE_SUITES is set, but outside suites are missing: ${missing.join(", ")}.\n${advice}`);
  }
  // Teardown follows the summary, so the notice does not scroll away.
  return () => console.warn(`Outside suites were SKIPPED: ${missing.join(", ")}.\n${advice}\n`);
}
