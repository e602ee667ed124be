// The flags that take a part of the input.

import { type Command, InvalidArgumentError, Option } from "commander";
import { isLanguageRange } from "../../../core/internal/stages.js";

/** The values of the flags of selection. */
export interface SelectionFlags {
  lang?: string[];
  limit?: number;
}

function languages(value: string, previous: string[] = []): string[] {
  const ranges = value.split(",").map((range) => range.trim());
  if (ranges.every(isLanguageRange)) return [...previous, ...ranges];
  throw new InvalidArgumentError("Expected language tags separated by commas, such as en,fr or 'en-*'.");
}

function statementCount(value: string): number {
  if (/^\d{1,15}$/.test(value)) return Number(value);
  throw new InvalidArgumentError("Expected a whole number, such as 1000.");
}

export function addSelectionFlags(command: Command): Command {
  const description = "drop literals tagged with any other language than these, such as en,fr or en-*";
  // `sort --write` would delete from a file all that is not selected.
  const lang = new Option("--lang <tags>", description).argParser(languages).conflicts(["check", "write"]);
  return command
    .optionsGroup("Selection:")
    .addOption(lang)
    .option("--limit <count>", "stop reading once so many statements have been kept", statementCount);
}
