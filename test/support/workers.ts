// Tells whether the worker threads of another process did any work.

import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const WITNESS = fileURLToPath(new URL("worker-witness.cjs", import.meta.url));

/** Has `run` start a program with the variables given, and counts the ranges that its workers converted. */
export async function rangesDoneByWorkers(
  log: string,
  run: (env: NodeJS.ProcessEnv) => Promise<void>,
): Promise<number> {
  await run({ NODE_OPTIONS: `--require ${JSON.stringify(WITNESS)}`, WORKER_LOG: log });
  if (!existsSync(log)) return 0;
  return readFileSync(log, "utf8").match(/^result$/gm)?.length ?? 0;
}
