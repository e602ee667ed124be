// Asks for failures of the file system under one run of the command. `faults.cjs` injects them.

import { fileURLToPath } from "node:url";

const INJECTOR = fileURLToPath(new URL("faults.cjs", import.meta.url));

export interface Faults {
  /** The error code of each call that always fails. `create` is the making of a draft in the current folder. */
  refuse?: Partial<Record<"create" | "rename" | "fchmod" | "fsync", string>>;
  /** Which write, flush, truncation, close or rename fails, from 1. Standard error then has `injected: CALL`. */
  failAt?: number;
  /** Whether all later ones fail too. */
  lasts?: boolean;
  /** A path and a text that another program writes there, just before the first flush. */
  change?: [string, string];
}

/** The environment of a run that has these faults. */
export function faulty(faults: Faults): NodeJS.ProcessEnv {
  const preload = process.env.RIDLEY_HOST_FOLDER ? {} : { NODE_OPTIONS: `--require ${JSON.stringify(INJECTOR)}` };
  return { TEST_FAULTS: JSON.stringify(faults), ...preload };
}
