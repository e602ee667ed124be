// Reads the command line, runs the command that it names, and turns whatever ended it into an exit status.

import { Command, CommanderError } from "commander";
import { SYNTAXES } from "../../core/internal/syntaxes.js";
import { useSpelling } from "../../io/messages/advice.js";
import { ExitStatus, reportFailure, UsageError } from "../../io/messages/failure.js";
import type { Definition } from "./definition.js";
import { HelpRequest } from "./help/request.js";
import { print } from "./terminal/output.js";
import { VERSION } from "./version.js";

/** A command that prints no help or error, but throws them. Its subcommands inherit that. */
function topCommand(name: string, summary: string): Command {
  return new Command(name)
    .description(summary)
    .exitOverride()
    .configureOutput({ writeOut: print, outputError: () => {} })
    .addHelpText("beforeAll", ({ command, error }) => {
      throw new HelpRequest(command, error);
    });
}

async function defineAlone(definition: Definition): Promise<Command> {
  const command = topCommand(`ridley ${definition.name}`, definition.summary);
  await definition.define(command);
  return command;
}

/** Only the `needed` commands get their flags, as defining all would slow the start of each. */
async function defineProgram(all: readonly Definition[], needed: readonly Definition[]): Promise<Command> {
  const program = topCommand("ridley", `read and write ${SYNTAXES.map(({ title }) => title).join(", ")}`)
    .version(VERSION, "-V, --version", "print the version")
    .helpCommand(true);
  for (const definition of all) {
    const command = program.command(definition.name).description(definition.summary);
    if (needed.includes(definition)) await definition.define(command);
  }
  return program;
}

/** Gives the command or subcommand that the words name. */
function parse(top: Command, words: readonly string[]): Command {
  let chosen = top;
  top.hook("preSubcommand", (_, subcommand) => {
    chosen = subcommand;
  });
  top.parse(words, { from: "user" });
  return chosen;
}

/** Runs the words after `ridley`. It reports every failure, and never rejects. */
export async function runProgram(all: readonly Definition[], line: readonly string[]): Promise<ExitStatus> {
  if (line[0] === "--") return runProgram(all, line.slice(1));
  const isHelp = line[0] === "help";
  const alone = all.find(({ name, standsAlone }) => standsAlone && name === line[isHelp ? 1 : 0]);
  const named = all.filter(({ name, standsAlone }) => !standsAlone && line.includes(name));
  const answers = () => import("./help/answer.js");
  const manual = async () => (alone ? (await alone.manual()).MANUAL : (await answers()).programManual(named));
  const outline = async () =>
    (await answers()).programOutline(
      all,
      await defineProgram(
        all,
        all.filter((each) => !each.standsAlone),
      ),
      defineAlone,
    );
  try {
    // The other commands are needed only to be listed or suggested, which a line that begins with a command never asks.
    const listed = named.some(({ name }) => name === line[0]) ? named : all;
    const top = await (alone ? defineAlone(alone) : defineProgram(listed, named));
    const topic = top.commands.length > 0 ? line.slice(2, 3) : [];
    const words = alone && isHelp ? [...topic, "--help"] : line.slice(1);
    const help = async (isShort: boolean, name?: string): Promise<string> => {
      const command = top.commands.find((each) => each.name() === name) ?? top;
      return (await import("./help/text.js")).helpText({ command, isShort }, await manual());
    };
    let command: Command;
    try {
      command = alone?.parsesItself?.(words) ? top : parse(top, alone ? words : line);
    } catch (error) {
      if (error instanceof HelpRequest) return await (await answers()).printHelp(error, await manual(), outline);
      if (!(error instanceof CommanderError)) throw error;
      if (error.exitCode === 0) return ExitStatus.Success;
      const message = error.message.replace(/^error: /, "");
      if (alone?.pointsToHelp) throw new UsageError(message.replaceAll("\n", " "));
      return await (await answers()).printUsageError(alone?.lead ?? "ridley", message, top, outline);
    }
    useSpelling((long, shown) => (command.options.some((option) => option.long === long) ? shown : undefined));
    const { run } = await (alone ?? (named.find(({ name }) => name === command.name()) as Definition)).load();
    return await run({ words, command, help, outline });
  } catch (error) {
    if (error instanceof UsageError && alone?.pointsToHelp) error.message += ` (see ridley ${alone.name} --help)`;
    return reportFailure(error, alone?.lead);
  }
}
