// `ridley rdf`: runs a subcommand, and turns whatever ended it into a message and an exit status.

import { CommanderError } from "commander";
import { ExitStatus } from "../../../io/messages/failure.js";
import type { ScriptMaker } from "../../shared/tools.js";
import { report } from "./messages.js";
import { runProgram } from "./run.js";

export { outline } from "./run.js";

/** Runs the words after `ridley rdf`, and returns the exit status. It reports its own errors. */
export async function run(words: readonly string[], completionScript: ScriptMaker): Promise<number> {
  // A failed write is reported by whoever made it.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    return await runProgram(words, completionScript);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitStatus.Success : ExitStatus.Usage;
    return report(error);
  }
}
