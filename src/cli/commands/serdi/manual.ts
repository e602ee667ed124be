// The definition and manual of `ridley serdi`, made from the table that its own parser reads.

import { Command } from "commander";
import { FILES, type Manual } from "../../shared/help/manual.js";
import { type Outline, outlineOf } from "../../shared/help/outline.js";
import { syntaxTable } from "../../shared/help/syntax-words.js";
import { helpText } from "../../shared/help/text.js";
import { SERDI_FLAGS, SERDI_SUMMARY } from "./flags.js";

function defineSerdi(): Command {
  const command = new Command("ridley serdi")
    .description(SERDI_SUMMARY)
    .argument("<input>", "a file, or - for standard input")
    .argument("[base_uri]", "the base URI (default: the file's URL)");
  for (const [letter, [description, value]] of Object.entries(SERDI_FLAGS)) {
    command.option(letter === "v" ? "-v, --version" : `-${letter}${value ? ` <${value}>` : ""}`, description);
  }
  return command;
}

const MANUAL: Manual = {
  usage: "[OPTION]... INPUT [BASE_URI]",
  about: [
    "Options must come before the input. As in serdi, a syntax without graphs gets the statements of named graphs in its default graph.",
  ],
  common: ["-i", "-o", "-l", "-a", "-f", "-q", "-p", "-c", "-r", "-s"],
  examples: ["ridley serdi -o turtle data.nt > data.ttl", "ridley serdi data.ttl > /dev/null"],
  values: { input: FILES, base_uri: FILES, "<syntax>": { tables: [syntaxTable(({ plugin }) => !plugin)] } },
  statuses: { 0: "success", 1: "bad data, a failure to read or write, or bad usage" },
  page: "commands.md",
};

export function serdiOutline(): Outline {
  return outlineOf(defineSerdi(), MANUAL);
}

export function serdiHelp(isShort: boolean): string {
  return helpText({ command: defineSerdi(), isShort }, MANUAL);
}
