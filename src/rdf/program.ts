// Reads the command line, and runs the subcommand that it names.

import { Argument, Command } from "commander";
import { useFlagsOf } from "../cli/advice.js";
import { ExitStatus } from "../cli/failure.js";
import { harmless } from "../cli/highlighting.js";
import { complete } from "./completion.js";
import { COMPLETE } from "./completion-scripts.js";
import { Context, type Flags } from "./context.js";
import { addToHistory } from "./history.js";
import { print, printLines } from "./output.js";
import { addCommonFlags } from "./settings.js";
import { SUBCOMMANDS } from "./subcommands.js";

const EXAMPLES = [
  "ns foaf",
  "desc foaf:Person",
  "list skos:C",
  "edit https://example.org/card",
  "diff old.ttl new.ttl",
];

function examplesText(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ridley rdf ${line}`.trimEnd()).join("\n")}`;
}

export async function runProgram(words: readonly string[]): Promise<ExitStatus> {
  let status = ExitStatus.Success;
  let help = "";
  const program = addCommonFlags(new Command("ridley rdf"))
    .description("Look up, fetch and edit linked data, as rdf.sh does. Try: alias rdf='ridley rdf'")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .exitOverride()
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => {
        help += text;
      },
      getOutHasColors: () => false,
      outputError: (text, write) => write(harmless(text).replace(/^error:/, "ridley rdf:")),
    })
    .showHelpAfterError("(add --help for usage)")
    .addHelpText("after", examplesText(EXAMPLES));

  for (const [name, { summary, operands, flags = [], examples, run }] of Object.entries(SUBCOMMANDS)) {
    const command = program.command(name).description(summary);
    for (const { name, help, offers, isChoice } of operands) {
      const argument = new Argument(name, help);
      command.addArgument(isChoice ? argument.choices(offers as string[]) : argument);
    }
    for (const flag of flags) command.addOption(flag);
    command.addHelpText("after", examplesText(examples.map((line) => `${name} ${line}`))).action(async () => {
      useFlagsOf(command);
      const context = new Context(command.optsWithGlobals<Flags>());
      status = (await run(context, ...command.args)) ?? ExitStatus.Success;
      addToHistory(context.visited);
    });
  }

  try {
    if (words[0] === COMPLETE) await printLines(await complete(program, words.slice(1)));
    else await program.parseAsync(words, { from: "user" });
  } finally {
    if (help) await print(help);
  }
  return status;
}
