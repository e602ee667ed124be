// Reads the variables of rdf.sh's `rc` file. It is a shell script, of which the plain assignments count; none is run.

import { remark } from "./messages.js";

export type Variables = Readonly<Record<string, string | undefined>>;

const QUOTED = /'[^']*'|"(?:\\.|[^"\\])*"|\\./.source;
const WORD = `(?:${QUOTED}|[^\\s'"\\\\])`;
/** An assignment, which may span lines, or else any other line. */
const LINE = new RegExp(
  `[ \\t]*(?:export[ \\t]+)?(\\w+)=(${WORD}*?);?(?:[ \\t]+#[^\\n]*)?\\s*?(?:\\n|$)|[^\\n]*\\n?`,
  "gs",
);
const VARIABLE = /\$(\w+)|\$\{(\w+)(?::-([^}]*))?\}/.source;
const IN_DOUBLE_QUOTES = new RegExp(`\\\\([$"\\\\\`\\n])|${VARIABLE}`, "g");
const PART = new RegExp(`${QUOTED}|^~(?=/|$)|${VARIABLE}`, "gs");

/** The value of a shell word: without its quotes, and with `~` and variables replaced. */
function evaluate(word: string, variables: Variables): string {
  const expand = (text: string): string =>
    text.replace(IN_DOUBLE_QUOTES, (_, escaped?: string, bare?: string, braced?: string, fallback = "") =>
      escaped ? escaped.trim() : variables[bare ?? braced ?? ""] || expand(fallback),
    );
  return word.replace(PART, (part) => {
    if (part.startsWith("'")) return part.slice(1, -1);
    if (part.startsWith('"')) return expand(part.slice(1, -1));
    if (part.startsWith("\\")) return part.slice(1).replace("\n", "");
    return expand(part === "~" ? "$HOME" : part);
  });
}

/** Splits a list of options at the spaces that are not quoted. */
export function splitWords(text: string): string[] {
  const words = text.match(new RegExp(`${WORD}+`, "gs")) ?? [];
  const unquote = (part: string): string => (part.startsWith("\\") ? part.slice(1) : part.slice(1, -1));
  return words.map((word) => word.replace(new RegExp(QUOTED, "gs"), unquote));
}

/** The environment as the script would leave it. A line that sets one of our variables in any other way is reported. */
export function applyRc(text: string, path: string, environment: Variables): Variables {
  const variables = { ...environment };
  for (const { 0: line, 1: name, 2: word = "", index } of text.matchAll(LINE)) {
    const runsCommand = /\$\(|`/.test(word.replace(new RegExp(QUOTED, "gs"), (part) => (part[0] === '"' ? part : "")));
    if (name && !runsCommand) variables[name] = evaluate(word, variables);
    else if (/^[^#]*\b(?:RDFSH|RIDLEY)_\w+=/.test(line)) {
      remark(`${path}:${text.slice(0, index).split("\n").length}: ignored, as it is not a plain assignment`);
    }
  }
  return variables;
}
