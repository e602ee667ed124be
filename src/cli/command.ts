// The commands that need the model. They are built with the library's entries, so that the others start without it.

import { type ExitStatus, reportFailure } from "./failure.js";
import { runProgram } from "./program.js";

export function run(words: readonly string[]): Promise<ExitStatus> {
  return runProgram(words).catch(reportFailure);
}
