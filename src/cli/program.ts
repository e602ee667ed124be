// The commands, with their flags and help. The code of each is loaded only when it is run.

import { Command, CommanderError } from "commander";
import { SYNTAXES } from "../core/internal.js";
import { standardOutput } from "../io/output.js";
import { useFlagsOf } from "./advice.js";
import { check } from "./definitions/check.js";
import { convert } from "./definitions/convert.js";
import { count } from "./definitions/count.js";
import type { Definition } from "./definitions/definition.js";
import { diff } from "./definitions/diff.js";
import { filter } from "./definitions/filter.js";
import { format } from "./definitions/format.js";
import { hash } from "./definitions/hash.js";
import { sort } from "./definitions/sort.js";
import { stats } from "./definitions/stats.js";
import { validate } from "./definitions/validate.js";
import { ExitStatus, reportFailure } from "./failure.js";
import { addInputFlags, addOutputFlags, type Flags } from "./flags.js";
import { prepareFlags } from "./preparation.js";
import { say } from "./terminal.js";
import { TOOLS } from "./tools.js";
import { VERSION } from "./version.js";

const DEFINITIONS = [convert, check, count, filter, sort, format, stats, diff, hash, validate];
const ANY_INPUTS = [
  "[input...]",
  "files, folders, archives or URLs, compressed or not; none, or -, is standard input",
] as const;

function examplesText(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ridley ${line}`).join("\n")}`;
}

async function runCommand(definition: Definition, operands: string[], flags: Flags): Promise<ExitStatus> {
  const { run } = await definition.load();
  if (flags.rejects === undefined) return run(operands, flags);
  const { withRejects } = await import("./rejects.js");
  return withRejects(flags.rejects, operands, definition.operand !== undefined, flags, (own) => run(operands, own));
}

export async function runProgram(words: readonly string[]): Promise<ExitStatus> {
  let status = ExitStatus.Success;
  const program = new Command("ridley")
    .description(`Read, write and convert RDF: ${SYNTAXES.map(({ title }) => title).join(", ")}`)
    .version(VERSION, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .exitOverride()
    // Node's own streams would end in a stack trace if the pipe were closed or the disk full.
    .configureOutput({
      writeOut: (text) => standardOutput().write(Buffer.from(text)),
      writeErr: (text) => say(text.trimEnd()),
      outputError: (text, write) => write(text.replace(/^error:/, "ridley:")),
    })
    .showHelpAfterError("(add --help for usage)")
    .addHelpText("after", examplesText(DEFINITIONS.map(({ name, examples }) => `${name} ${examples[0]}`)));

  for (const definition of DEFINITIONS) {
    const command = program.command(definition.name).description(definition.summary);
    if (definition.operand) command.argument(...definition.operand);
    for (const input of definition.inputs ?? [ANY_INPUTS]) command.argument(...input);
    command
      .addHelpText("after", examplesText(definition.examples.map((line) => `${definition.name} ${line}`)))
      .action(async () => {
        useFlagsOf(command);
        try {
          const flags = await prepareFlags(command.opts<Flags>());
          status = await runCommand(definition, command.args, flags);
        } catch (error) {
          if (definition.failureStatus === undefined) throw error;
          status = reportFailure(error) && definition.failureStatus;
        }
      });
    // Defining the flags of every command would slow the start of each.
    if (!words.includes(definition.name)) continue;
    if (!definition.ownsAllFlags)
      addOutputFlags(addInputFlags(command, !definition.ownsGraphFlag), definition.writesRdf);
    definition.addFlags?.(command);
  }
  // Only for the help: `main` runs these.
  program.command("serdi").description("serdi's flags, defaults and output (see ridley serdi -h)");
  for (const [name, summary] of Object.entries(TOOLS)) program.command(name).description(summary);

  try {
    await program.parseAsync(words, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? ExitStatus.Success : ExitStatus.Usage;
  }
  return status;
}
