// Answers the completion scripts, which ask for what they cannot hold: the prefixes and the history.

import type { Values } from "../../shared/help/manual.js";
import type { Outline } from "../../shared/help/outline.js";
import { Context } from "./context.js";
import { readHistory } from "./history.js";
import { COMPLETE, PREFIXES, RESOURCES } from "./subcommands.js";

/** No request is made. */
async function listOf(source: string | undefined): Promise<string[] | undefined> {
  if (source === PREFIXES.source) return [...(await new Context({}).namespaces.known()).keys()];
  return source === RESOURCES.source ? readHistory() : undefined;
}

/** `words` are those after `rdf`, and the last is the one being typed. */
function valuesAt(program: Outline, words: readonly string[]): Values | string[] {
  let command = program;
  let count = 0;
  for (let index = 0; index < words.length - 1; index++) {
    const word = words[index] as string;
    const values = command.flags.find(({ names }) => names.includes(word))?.values;
    if (values && ++index === words.length - 1) return values;
    if (/^-./.test(word)) continue;
    const subcommand = command.commands.find(({ name }) => name === word);
    if (subcommand) command = subcommand;
    else count++;
  }
  if (words.at(-1)?.startsWith("-")) return command.flags.flatMap(({ names }) => names.slice(-1));
  if (command === program) return [...program.commands.map(({ name }) => name), "help"];
  return (command.operands[count] ?? command.operands.find(({ repeats }) => repeats))?.values ?? [];
}

/**
 * Given the name of a list, as in `:prefixes`, returns that list.
 *
 * A script that was saved from version 0.1 holds no table, and sends the whole command line. The first line of its
 * answer is `words`, or `resources` if any part of a candidate may be typed, and then ` files` if those will do too.
 */
export async function complete(outline: () => Promise<Outline>, words: readonly string[]): Promise<string[]> {
  const list = await listOf(["rdf", COMPLETE, ...words].join(" "));
  if (list) return list;
  const values = valuesAt((await outline()).commands.find(({ name }) => name === "rdf") as Outline, words);
  if (Array.isArray(values)) return ["words", ...values];
  const { tables = [], source, paths } = values;
  const kind = `${source === RESOURCES.source ? "resources" : "words"}${paths ? " files" : ""}`;
  return [kind, ...tables.flatMap((table) => Object.keys(table.words)), ...((await listOf(source)) ?? [])];
}
