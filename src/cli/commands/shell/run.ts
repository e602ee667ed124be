// `ridley shell`.

import { Command, CommanderError } from "commander";
import { useFlagsOf } from "../../../io/messages/advice.js";
import { describeFailure, reportFailure, UsageError } from "../../../io/messages/failure.js";
import { say } from "../../../io/messages/terminal.js";
import { knownPrefixes } from "../../../io/open/known-prefixes.js";
import { Shell } from "../../../shell/shell.js";
import { addContextFlags, type ContextFlags } from "../../shared/flags/context-flags.js";
import { contextOptionsOf } from "../../shared/flags/contexts.js";
import { addRequestFlags, type RequestFlags } from "../../shared/flags/request-flags.js";
import { httpSettingsOf } from "../../shared/flags/request-settings.js";
import { printHelp } from "../../shared/help/answer.js";
import { type Outline, outlineOf } from "../../shared/help/outline.js";
import { deferHelp, HelpRequest } from "../../shared/help/request.js";
import { TOOLS } from "../../shared/tools.js";
import { MANUAL } from "./manual.js";

function defineCommand(): Command {
  const command = deferHelp(new Command("ridley shell"))
    .description(`${TOOLS.shell}, or run a script from standard input`)
    .argument("[store]", "a SQLite file to open, or for the command save to make")
    .option("--lax", "skip or repair what is invalid in documents, with a warning")
    .option("--no-history", "neither read nor write the history file")
    .configureOutput({ outputError: () => {} })
    .exitOverride();
  return addContextFlags(addRequestFlags(command.optionsGroup("Requests:")).optionsGroup("JSON-LD:"));
}

export function outline(): Outline {
  return outlineOf(defineCommand(), MANUAL);
}

/** Runs the command, reports its errors, and gives its exit status. */
export async function run(words: readonly string[]): Promise<number> {
  // A reader that has gone is no reason for a stack trace. The shell reports any other failure of its output.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    const command = defineCommand().parse(words, { from: "user" });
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
    if (error instanceof HelpRequest) return printHelp(error, MANUAL);
    if (!(error instanceof CommanderError || error instanceof UsageError)) return reportFailure(error);
    const message = error.message.replace(/^error: /, "").replaceAll("\n", " ");
    return reportFailure(new UsageError(`${message} (see ridley shell --help)`));
  } finally {
    // A script that stops early must not wait for the end of its pipe.
    process.stdin.destroy();
  }
}
