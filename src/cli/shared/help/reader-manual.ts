// What the manuals of the commands that read documents have in common.

import type { Manual, Values } from "./manual.js";

export const COLOUR = { NO_COLOR: "if set, messages on a terminal have no colour" };
const ENVIRONMENT = { ...COLOUR, XDG_CACHE_HOME: "holds ridley/contexts, the cache of --fetch-contexts" };

export const SIZES = "A number of bytes may end in K, M or G, as in 64M.";
export const WORDS =
  "-I and -O each take a syntax or an option word. Repeat the flag to give several: -O turtle -O terse.";

/** The values of a flag that gives one word a meaning of its own. */
export function oneWord(word: string, meaning: string): Values {
  return { tables: [{ title: "A special word", words: { [word]: meaning } }] };
}

/** The manual of a command that reads any syntax. Each example follows the command's name. */
export function readerManual(name: string, { about = [], examples = [], environment, ...rest }: Manual): Manual {
  return {
    ...rest,
    about: [...about, SIZES],
    examples: examples.map((line) => `ridley ${name} ${line}`),
    environment: { ...ENVIRONMENT, ...environment },
  };
}
