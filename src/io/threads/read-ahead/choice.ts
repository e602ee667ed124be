// Decides whether a file that is read into quads is scanned on a second thread.

import type { ReadOptions } from "ridley";
import type { Input } from "../../open/documents.js";
import type { Sharing } from "../jobs.js";

const MEBIBYTE = 1024 * 1024;
/** Less input does not repay starting a thread. A byte of Turtle takes about twice as long as one of a line syntax. */
const LEAST_TURTLE = 32 * MEBIBYTE;
const LEAST_LINES = 64 * MEBIBYTE;

type Options = Pick<ReadOptions, "positions" | "onComment"> & Pick<Sharing, "jobs">;

export async function paysToReadAhead(
  { file, syntax }: Input,
  { jobs, positions, onComment }: Options,
): Promise<boolean> {
  // Carets and comments take longer to send to another thread than to find.
  if (!file || !syntax.readsAhead || positions || onComment) return false;
  if (jobs !== undefined) return jobs > 1;
  if (file.size < (syntax.isLines ? LEAST_LINES : LEAST_TURTLE)) return false;
  return (await import("../cores.js")).usableCores() > 1;
}
