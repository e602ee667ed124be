// `ridley shell`.

import { Command, CommanderError } from "commander";
import { useFlagsOf } from "../cli/advice.js";
import { addContextFlags, type ContextFlags } from "../cli/context-flags.js";
import { contextOptionsOf } from "../cli/contexts.js";
import { describeFailure, ExitStatus, reportFailure, UsageError } from "../cli/failure.js";
import { knownPrefixes } from "../cli/known-prefixes.js";
import { addRequestFlags, type RequestFlags } from "../cli/request-flags.js";
import { httpSettingsOf } from "../cli/request-settings.js";
import { say } from "../cli/terminal.js";
import { Shell } from "./shell.js";

const DESCRIPTION =
  "Explore graphs interactively, or run the commands on standard input as a script. The command help lists them.";

const EXAMPLES = `
Examples:
  ridley shell graphs.db
  printf '%s\\n' 'load data.ttl g' 'validate g' | ridley shell`;

function readWords(words: readonly string[]): Command {
  return addContextFlags(addRequestFlags(new Command("ridley shell")))
    .description(DESCRIPTION)
    .argument("[store]", "a SQLite file to open, or for the command save to make")
    .option("--lax", "skip or repair what is invalid in documents, with a warning")
    .option("--no-history", "neither read nor write the history file")
    .helpOption("-h, --help", "print this help")
    .addHelpText("after", EXAMPLES)
    .configureOutput({ outputError: () => {}, getOutHasColors: () => false })
    .exitOverride()
    .parse(words, { from: "user" });
}

/** Runs the command, reports its errors, and gives its exit status. */
export async function run(words: readonly string[]): Promise<number> {
  // A reader that has gone is no reason for a stack trace. The shell reports any other failure of its output.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    const command = readWords(words);
    useFlagsOf(command);
    const { history, lax, ...flags } = command.opts<
      RequestFlags & ContextFlags & { history: boolean; lax?: boolean }
    >();
    const http = httpSettingsOf(flags);
    const shell = new Shell({
      ...http,
      ...contextOptionsOf(flags, () => http),
      lax,
      historyFile: history ? undefined : false,
      knownPrefixes: await knownPrefixes((message) => say(describeFailure(message))),
    });
    for (const store of command.args) await shell.open(store);
    return await shell.run();
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return ExitStatus.Success;
    if (!(error instanceof CommanderError || error instanceof UsageError)) return reportFailure(error);
    const message = error.message.replace(/^error: /, "").replaceAll("\n", " ");
    return reportFailure(new UsageError(`${message} (see ridley shell --help)`));
  } finally {
    // A script that stops early must not wait for the end of its pipe.
    process.stdin.destroy();
  }
}
