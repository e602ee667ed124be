// Reads the command line, runs the command that it names, and turns whatever ended it into an exit status.

import { type Command, CommanderError } from "commander";
import { useSpelling } from "../../io/messages/advice.js";
import { ExitStatus, reportFailure, UsageError } from "../../io/messages/failure.js";
import { type Tree, treeFor } from "./command-tree.js";
import type { Definition } from "./definition.js";

const answers = () => import("./help/answer.js");

/** The words after the command's name. For one that stands alone, `help rdf get` means `rdf get --help`. */
function wordsOf({ top, alone }: Tree, line: readonly string[]): string[] {
  if (!alone || line[0] !== "help") return line.slice(1);
  return [...(top.commands.length > 0 ? line.slice(2, 3) : []), "--help"];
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

async function runLine(tree: Tree, line: readonly string[]): Promise<ExitStatus> {
  const { top, alone, defined, all } = tree;
  const words = wordsOf(tree, line);
  let command = top;
  try {
    if (!alone?.parsesItself?.(words)) command = parse(top, alone ? words : line);
  } catch (error) {
    const hasPrintedVersion = error instanceof CommanderError && error.exitCode === 0;
    return hasPrintedVersion ? ExitStatus.Success : (await answers()).answer(tree, error);
  }
  useSpelling((long, shown) => (command.options.some((option) => option.long === long) ? shown : undefined));
  const { run } = await (alone ?? (defined.find(({ name }) => name === command.name()) as Definition)).load();
  return run({
    words,
    command,
    help: async (isShort, name) =>
      (await answers()).helpOf(tree, top.commands.find((each) => each.name() === name) ?? top, isShort),
    outline: async () => (await answers()).programOutline(all),
  });
}

/** Runs the words after `ridley`. It reports every failure of the command. */
export async function runProgram(all: readonly Definition[], line: readonly string[]): Promise<ExitStatus> {
  if (line[0] === "--") return runProgram(all, line.slice(1));
  const tree = await treeFor(all, line);
  const { alone } = tree;
  return runLine(tree, line).catch((error: unknown) => {
    if (error instanceof UsageError && alone?.pointsToHelp) error.message += ` (see ridley ${alone.name} --help)`;
    return reportFailure(error, alone?.lead);
  });
}
