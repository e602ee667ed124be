// Points the user of a command to `--temp-dir` when a temporary file fails.

import { causeOf } from "../../../io/messages/failure.js";
import { SpoolError } from "../../../io/output/spool.js";

/** The error to report in place of `error`. */
export function namingTempDir(error: unknown): unknown {
  const cause = causeOf(error);
  if (!(cause instanceof SpoolError)) return error;
  return new Error(`${cause.message}: choose another folder with --temp-dir`, { cause });
}
