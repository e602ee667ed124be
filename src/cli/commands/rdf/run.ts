// Reads the command line, and runs the subcommand that it names.

import { Command } from "commander";
import { useFlagsOf } from "../../../io/messages/advice.js";
import { ExitStatus } from "../../../io/messages/failure.js";
import { harmless } from "../../../io/messages/highlighting.js";
import { shellNamed } from "../../shared/completion/shells.js";
import { printHelp } from "../../shared/help/answer.js";
import { type Outline, outlineOf } from "../../shared/help/outline.js";
import { deferHelp, HelpRequest } from "../../shared/help/request.js";
import { type ScriptMaker, TOOLS } from "../../shared/tools.js";
import { COMPLETE, complete } from "./completion.js";
import { Context, type Flags } from "./context.js";
import { addToHistory } from "./history.js";
import { MANUAL } from "./manual.js";
import { print, printLines } from "./output.js";
import { addCommonFlags } from "./settings.js";
import { SUBCOMMANDS } from "./subcommands.js";

function defineProgram(): Command {
  const program = addCommonFlags(deferHelp(new Command("ridley rdf")))
    .description(TOOLS.rdf)
    .helpCommand(true)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(harmless(text).replace(/^error:/, "ridley rdf:")) })
    .showHelpAfterError("(add --help for usage)");
  for (const [name, { summary, operands, flags = [] }] of Object.entries(SUBCOMMANDS)) {
    const command = program.command(name).description(summary);
    for (const { name, help } of operands) command.argument(name, help);
    for (const flag of flags) command.addOption(flag);
  }
  program
    .command("completion")
    .description("print the script of ridley completion, which then serves the alias rdf too")
    .argument("[shell]", "the shell that will read the script");
  return program;
}

export function outline(): Outline {
  return outlineOf(defineProgram(), MANUAL);
}

async function runSubcommand(command: Command, completionScript: ScriptMaker): Promise<ExitStatus> {
  const subcommand = SUBCOMMANDS[command.name()];
  if (!subcommand) {
    // The name is checked here, as the maker of scripts is built apart and has a `UsageError` of its own.
    await print(await completionScript(shellNamed(command.args[0]), true));
    return ExitStatus.Success;
  }
  useFlagsOf(command);
  const context = new Context(command.optsWithGlobals<Flags>());
  const status = await subcommand.run(context, ...command.args);
  addToHistory(context.visited);
  return status ?? ExitStatus.Success;
}

export async function runProgram(words: readonly string[], completionScript: ScriptMaker): Promise<ExitStatus> {
  let status = ExitStatus.Success;
  const program = defineProgram();
  for (const command of program.commands) {
    command.action(async () => {
      status = await runSubcommand(command, completionScript);
    });
  }
  try {
    if (words[0] === COMPLETE) await printLines(await complete(outline, words.slice(1)));
    else await program.parseAsync(words, { from: "user" });
  } catch (error) {
    if (error instanceof HelpRequest) return printHelp(error, MANUAL);
    throw error;
  }
  return status;
}
