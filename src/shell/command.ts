// `ridley shell`.

import { Command, CommanderError } from "commander";
import { harmless } from "../cli/highlighting.js";
import { knownPrefixes } from "../cli/known-prefixes.js";
import { addRequestFlags, type RequestFlags } from "../cli/request-flags.js";
import { httpSettingsOf } from "../cli/request-settings.js";
import { describeError, UsageError } from "../workbench/messages.js";
import { Shell } from "./shell.js";

const DESCRIPTION =
  "Explore graphs interactively, or run the commands on standard input as a script. The command help lists them.";

const EXAMPLES = `
Examples:
  ridley shell graphs.db
  printf '%s\\n' 'load data.ttl g' 'validate g' | ridley shell`;

function say(message: string): void {
  process.stderr.write(`ridley: ${harmless(message)}\n`);
}

function readWords(words: readonly string[]): Command {
  return addRequestFlags(new Command("ridley shell"))
    .description(DESCRIPTION)
    .argument("[store]", "a SQLite file to open, or for the command save to make")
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
    const { history, ...flags } = command.opts<RequestFlags & { history: boolean }>();
    const shell = new Shell({
      ...httpSettingsOf(flags),
      historyFile: history ? undefined : false,
      knownPrefixes: await knownPrefixes(say),
    });
    for (const store of command.args) await shell.open(store);
    return await shell.run();
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    const isUsage = error instanceof CommanderError || error instanceof UsageError;
    const message = describeError(error);
    say(isUsage ? `${message.replace(/^error: /, "").replaceAll("\n", " ")} (see ridley shell --help)` : message);
    return isUsage ? 2 : 1;
  } finally {
    // A script that stops early must not wait for the end of its pipe.
    process.stdin.destroy();
  }
}
