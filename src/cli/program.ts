// Reads the command line, and runs the command that it names. The code of each is loaded only when it is run.

import { Command, CommanderError } from "commander";
import { SYNTAXES } from "../core/internal/syntaxes.js";
import { useFlagsOf } from "../io/messages/advice.js";
import { ExitStatus, reportFailure } from "../io/messages/failure.js";
import { say } from "../io/messages/terminal.js";
import { standardOutput } from "../io/output/output.js";
import { check } from "./commands/check/definition.js";
import { convert } from "./commands/convert/definition.js";
import { count } from "./commands/count/definition.js";
import { diff } from "./commands/diff/definition.js";
import { filter } from "./commands/filter/definition.js";
import { format } from "./commands/format/definition.js";
import { hash } from "./commands/hash/definition.js";
import { SERDI_SUMMARY } from "./commands/serdi/flags.js";
import { sort } from "./commands/sort/definition.js";
import { stats } from "./commands/stats/definition.js";
import { validate } from "./commands/validate/definition.js";
import type { Definition } from "./shared/definition.js";
import { addInputFlags, addOutputFlags, type Flags } from "./shared/flags/flags.js";
import { prepareFlags } from "./shared/flags/preparation.js";
import { deferHelp, HelpRequest } from "./shared/help/request.js";
import { TOOLS } from "./shared/tools.js";
import { VERSION } from "./shared/version.js";

const DEFINITIONS = [convert, check, count, filter, sort, format, stats, diff, hash, validate];
const ANY_INPUTS = ["[input...]", "files, folders, archives or URLs; none, or -, is standard input"] as const;

async function runCommand(definition: Definition, command: Command): Promise<ExitStatus> {
  const operands = command.args;
  useFlagsOf(command);
  try {
    const flags = await prepareFlags(command.opts<Flags>());
    const { run } = await definition.load();
    if (flags.rejects === undefined) return await run(operands, flags);
    const { withRejects } = await import("./shared/documents/rejects.js");
    const hasOperand = definition.operand !== undefined;
    return await withRejects(flags.rejects, operands, hasOperand, flags, (own) => run(operands, own));
  } catch (error) {
    if (definition.failureStatus === undefined) throw error;
    return reportFailure(error) && definition.failureStatus;
  }
}

/** Commander suggests only long flags, but users of serdi and rapper type `-i` for `-I`. */
function suggestCapital(message: string, program: Command): string {
  const capital = /^error: unknown option '(-[a-z])/.exec(message)?.[1]?.toUpperCase();
  const running = program.commands.find((command) => command.name() === program.args[0]);
  const option = capital && running?.options.find(({ short }) => short === capital);
  return option ? `(Did you mean ${option.flags}?)\n` : "";
}

/** Only the commands that `needsFlags` picks get their flags, as defining all would slow the start of each. */
function defineProgram(needsFlags: (name: string) => boolean, onEnd?: (status: ExitStatus) => void): Command {
  const program: Command = deferHelp(new Command("ridley"))
    .description(`read and write ${SYNTAXES.map(({ title }) => title).join(", ")}`)
    .version(VERSION, "-V, --version", "print the version")
    .helpCommand(true)
    .exitOverride()
    // Node's own streams would end in a stack trace if the pipe were closed or the disk full.
    .configureOutput({
      writeOut: (text) => standardOutput().write(Buffer.from(text)),
      writeErr: (text) => say(text.trimEnd()),
      outputError: (text, write) => write(text.replace(/^error:/, "ridley:") + suggestCapital(text, program)),
    })
    .showHelpAfterError("(add --help for usage)");

  for (const definition of DEFINITIONS) {
    const command = program.command(definition.name).description(definition.summary);
    if (!needsFlags(definition.name)) continue;
    if (definition.operand) command.argument(...definition.operand);
    for (const input of definition.inputs ?? [ANY_INPUTS]) command.argument(...input);
    if (!definition.ownsAllFlags)
      addOutputFlags(addInputFlags(command, !definition.ownsGraphFlag), definition.writesRdf);
    definition.addFlags?.(command);
    command.action(async () => {
      const status = await runCommand(definition, command);
      onEnd?.(status);
    });
  }
  // Only for the help: `main` runs these.
  for (const [name, summary] of Object.entries({ ...TOOLS, serdi: SERDI_SUMMARY })) {
    program.command(name).description(summary);
  }
  program
    .command("completion")
    .description("print a script that completes these commands in a shell")
    .argument("[shell]", "the shell that will read the script")
    .action(async (shell?: string) => standardOutput().write(Buffer.from(await completionScript(shell))));
  return program;
}

/** The script that completes `ridley` in a shell, and with `hasAlias` also `rdf`, as an alias of `ridley rdf`. */
export async function completionScript(shell: string | undefined, hasAlias = false): Promise<string> {
  const { scriptFor } = await import("./shared/completion/script.js");
  const program = defineProgram(() => true);
  return scriptFor(program, shell, hasAlias);
}

export async function runProgram(words: readonly string[]): Promise<ExitStatus> {
  let status = ExitStatus.Success;
  const program = defineProgram(
    (name) => words.includes(name),
    (result) => {
      status = result;
    },
  );
  try {
    await program.parseAsync(words, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitStatus.Success : ExitStatus.Usage;
    if (!(error instanceof HelpRequest)) throw error;
    const [{ printHelp }, { MANUAL }] = await Promise.all([
      import("./shared/help/answer.js"),
      import("./shared/help/manuals.js"),
    ]);
    return printHelp(error, MANUAL);
  }
  return status;
}
