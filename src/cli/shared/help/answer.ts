// Answers a command line that runs nothing: with the help that was asked for, or with what is wrong with it.

import { type Command, CommanderError } from "commander";
import { quote } from "../../../core/internal/errors.js";
import { ExitStatus, UsageError } from "../../../io/messages/failure.js";
import { harmless } from "../../../io/messages/highlighting.js";
import { say } from "../../../io/messages/terminal.js";
import { defineAlone, defineProgram, HelpRequest, type Tree } from "../command-tree.js";
import type { Definition } from "../definition.js";
import { print } from "../terminal/output.js";
import type { Manual } from "./manual.js";
import { type Outline, outlineOf } from "./outline.js";
import { MANUAL } from "./program-manual.js";
import { longHelp, shortHelp } from "./text.js";

/** The manual of `ridley`, with those of the given commands. */
async function programManual(definitions: readonly Definition[]): Promise<Manual> {
  const manuals = definitions.map(async ({ name, manual }) => [name, (await manual()).MANUAL]);
  return { ...MANUAL, commands: Object.fromEntries(await Promise.all(manuals)) };
}

/** The outline of `ridley` and all its commands, of which each that stands alone inherits nothing. */
export async function programOutline(all: readonly Definition[]): Promise<Outline> {
  const inheriting = all.filter(({ standsAlone }) => !standsAlone);
  const outline = outlineOf(await defineProgram(all, inheriting), await programManual(all));
  const commands = all.map(async (each, index) =>
    each.standsAlone ? outlineOf(await defineAlone(each), (await each.manual()).MANUAL) : outline.commands[index],
  );
  return { ...outline, commands: (await Promise.all(commands)) as Outline[] };
}

export async function helpOf({ alone, defined }: Tree, command: Command, isShort: boolean): Promise<string> {
  const manual = alone ? (await alone.manual()).MANUAL : await programManual(defined);
  return (isShort ? shortHelp : longHelp)(outlineOf(command, manual));
}

/** For a word that `ridley` does not know, the subcommands of that name, as in `ridley rdf skolemize`. */
async function subcommandsNamed(word: string, { alone, all }: Tree): Promise<string> {
  const { commands } = alone ? { commands: [] } : await programOutline(all);
  const found = commands.flatMap((each) => each.commands.filter(({ name }) => name === word));
  return found.map(({ path }) => path).join(" or ");
}

async function printHelp(tree: Tree, { command, isError }: HelpRequest): Promise<ExitStatus> {
  const { args } = command;
  const isTopic = isError && args[0] === "help" && args.length > 1;
  // Commander takes `ridley skolemize --help` for `ridley --help`.
  const unknown = isTopic ? args[1] : command === tree.top && /^(?!help$)\w/.test(args[0] ?? "") && args[0];
  const meant = unknown && (await subcommandsNamed(unknown, tree));
  if (isTopic || meant) {
    const advice = meant ? `did you mean ${meant}?` : "-h lists the commands";
    throw new UsageError(`unknown command ${quote(unknown || "")}: ${advice}`);
  }
  const text = await helpOf(tree, command, isError || (args.includes("-h") && !args.includes("--help")));
  if (isError) say(text.trimEnd());
  else print(text);
  return isError ? ExitStatus.Usage : ExitStatus.Success;
}

/** Commander suggests only long flags, but users of serdi and rapper type `-i` for `-I`. */
function capitalFlag(message: string, top: Command): string | undefined {
  const capital = /^unknown option '(-[a-z])/.exec(message)?.[1]?.toUpperCase();
  const running = top.commands.find((command) => top.name() === "ridley" && command.name() === top.args[0]);
  return capital && running?.options.find(({ short }) => short === capital)?.flags;
}

/** Prints the help that stopped commander, or else its message, with a better guess at what was meant if there is one. */
export async function answer(tree: Tree, error: unknown): Promise<ExitStatus> {
  if (error instanceof HelpRequest) return printHelp(tree, error);
  if (!(error instanceof CommanderError)) throw error;
  const { top, alone } = tree;
  const message = error.message.replace(/^error: /, "");
  if (alone?.pointsToHelp) throw new UsageError(message.replaceAll("\n", " "));
  const isCommand = message.startsWith("unknown command");
  const meant = isCommand ? await subcommandsNamed(top.args[0] as string, tree) : capitalFlag(message, top);
  const text = meant ? `${message.split("\n")[0]}\n(Did you mean ${meant}?)` : message;
  say(`${alone?.lead ?? "ridley"}: ${harmless(text)}\n(add --help for usage)`);
  return ExitStatus.Usage;
}
