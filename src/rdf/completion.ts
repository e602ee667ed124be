// Says what can come next on a command line, for the scripts of both shells.

import type { Command } from "commander";
import { Context } from "./context.js";
import { readHistory } from "./history.js";
import { type Operand, SUBCOMMANDS } from "./subcommands.js";
import { SYNTAX_NAMES } from "./syntax-names.js";

type Offers = Operand["offers"];

/** What the value of a flag is, by the name that it has in the help. */
function offersOfFlag(usage: string): Offers {
  if (usage.includes("<syntax>")) return SYNTAX_NAMES;
  if (/<(?:iri|url|document)>/.test(usage)) return "documents";
  return /<(?:file|folder)/.test(usage) ? "files" : undefined;
}

/** `words` are those after `rdf`, and the last is the one being typed. */
function offersAt(program: Command, words: readonly string[]): Offers {
  const operands: string[] = [];
  const flags = [...program.options];
  for (let index = 0; index < words.length - 1; index++) {
    const word = words[index] as string;
    const flag = flags.find(({ short, long }) => word === short || word === long);
    if (flag?.required && ++index === words.length - 1) return offersOfFlag(flag.flags);
    if (/^-./.test(word)) continue;
    if (operands.length === 0) flags.push(...(SUBCOMMANDS[word]?.flags ?? []));
    operands.push(word);
  }
  if (words.at(-1)?.startsWith("-")) return [...flags.flatMap(({ long }) => long ?? []), "--help"];
  const [name, ...given] = operands;
  if (name === undefined || (name === "help" && given.length === 0)) return [...Object.keys(SUBCOMMANDS), "help"];
  const expected = SUBCOMMANDS[name]?.operands ?? [];
  return (expected[given.length] ?? expected.find((operand) => operand.name.includes("...")))?.offers;
}

/**
 * The first line is `words`, or `resources` if any part of a candidate may be typed, and then ` files` if those will do
 * too. The candidates follow. No request is made.
 */
export async function complete(program: Command, words: readonly string[]): Promise<string[]> {
  const offers = offersAt(program, words) ?? [];
  if (offers === "files") return ["words files"];
  if (offers === "prefixes") return ["words", ...(await new Context({}).namespaces.known()).keys()];
  if (typeof offers !== "string") return ["words", ...offers];
  return [offers === "documents" ? "resources files" : "resources", ...readHistory()];
}
