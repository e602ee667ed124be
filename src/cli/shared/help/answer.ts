// Answers a command line that runs nothing: with the help that was asked for, or with what is wrong with it.

import type { Command } from "commander";
import { quote } from "../../../core/internal/errors.js";
import { ExitStatus, UsageError } from "../../../io/messages/failure.js";
import { harmless } from "../../../io/messages/highlighting.js";
import { say } from "../../../io/messages/terminal.js";
import type { Call, Definition } from "../definition.js";
import { print } from "../terminal/output.js";
import type { Manual } from "./manual.js";
import { type Outline, outlineOf } from "./outline.js";
import { MANUAL } from "./program-manual.js";
import type { HelpRequest } from "./request.js";
import { helpText } from "./text.js";

/** The manual of `ridley`, with those of the given commands. */
export async function programManual(definitions: readonly Definition[]): Promise<Manual> {
  const manuals = definitions.map(async ({ name, manual }) => [name, (await manual()).MANUAL]);
  return { ...MANUAL, commands: Object.fromEntries(await Promise.all(manuals)) };
}

/** The outline of `program`, in which each command that stands alone inherits nothing. */
export async function programOutline(
  all: readonly Definition[],
  program: Command,
  defineAlone: (definition: Definition) => Promise<Command>,
): Promise<Outline> {
  const outline = outlineOf(program, await programManual(all));
  const commands = all.map(async (each, index) =>
    each.standsAlone ? outlineOf(await defineAlone(each), (await each.manual()).MANUAL) : outline.commands[index],
  );
  return { ...outline, commands: (await Promise.all(commands)) as Outline[] };
}

/** For a word that `top` does not know, the subcommands of that name, as in `ridley rdf skolemize`. */
async function subcommandsNamed(word: string | undefined, top: Command, outline: Call["outline"]): Promise<string> {
  if (top.name() !== "ridley") return "";
  const found = (await outline()).commands.flatMap(({ commands }) => commands.filter(({ name }) => name === word));
  return found.map(({ path }) => path).join(" or ");
}

/** `manual` is that of the command at the top. */
export async function printHelp(request: HelpRequest, manual: Manual, outline: Call["outline"]): Promise<ExitStatus> {
  const [first, topic] = request.command.args;
  if (request.isError && first === "help" && topic !== undefined) {
    const meant = await subcommandsNamed(topic, request.command, outline);
    throw new UsageError(
      `unknown command ${quote(topic)}: ${meant ? `did you mean ${meant}?` : "-h lists the commands"}`,
    );
  }
  const text = helpText(request, manual);
  if (request.isError) say(text.trimEnd());
  else print(text);
  return request.isError ? ExitStatus.Usage : ExitStatus.Success;
}

/** Commander suggests only long flags, but users of serdi and rapper type `-i` for `-I`. */
function capitalFlag(message: string, top: Command): string | undefined {
  const capital = /^unknown option '(-[a-z])/.exec(message)?.[1]?.toUpperCase();
  const running = top.commands.find((command) => top.name() === "ridley" && command.name() === top.args[0]);
  return capital && running?.options.find(({ short }) => short === capital)?.flags;
}

/** Prints commander's message, with a better guess at what was meant if there is one. */
export async function printUsageError(
  lead: string,
  message: string,
  top: Command,
  outline: Call["outline"],
): Promise<ExitStatus> {
  const isCommand = message.startsWith("unknown command");
  const meant = isCommand ? await subcommandsNamed(top.args[0], top, outline) : capitalFlag(message, top);
  const text = meant ? `${message.split("\n")[0]}\n(Did you mean ${meant}?)` : message;
  say(`${lead}: ${harmless(text)}\n(add --help for usage)`);
  return ExitStatus.Usage;
}
