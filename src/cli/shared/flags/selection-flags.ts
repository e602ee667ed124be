// The flags that take a part of the input.

import { type Command, InvalidArgumentError, Option } from "commander";
import { isLanguageRange } from "../../../core/internal/stages.js";
import { addMemoryFlag, collect } from "./flags.js";

function languages(value: string, previous: string[] = []): string[] {
  const ranges = value.split(",").map((range) => range.trim());
  if (ranges.every(isLanguageRange)) return [...previous, ...ranges];
  throw new InvalidArgumentError("Expected language tags separated by commas, such as en,fr or 'en-*'.");
}

function statementCount(value: string): number {
  if (/^\d{1,15}$/.test(value)) return Number(value);
  throw new InvalidArgumentError("Expected a whole number, such as 1000.");
}

function oneList(value: string, previous: string | undefined): string {
  if (previous === undefined) return value;
  throw new InvalidArgumentError("Expected only one list: join them into one file.");
}

function addSubjectFlags(command: Command): void {
  const options = [
    new Option("--where <pattern>", "keep the subjects that have a matching statement. Repeatable").argParser(collect),
    new Option("--unless <pattern>", "keep the subjects that have no matching statement. Repeatable").argParser(
      collect,
    ),
    new Option("--subjects <file>", "keep the subjects that begin the lines of this file").argParser(oneList),
  ];
  for (const option of options) command.addOption(option.conflicts(["check", "write"]));
}

/** Adds `--max-memory` and `--temp-dir`, unless the command has them for its own work. */
function addBoundFlags(command: Command): void {
  const { options } = command;
  const ownCount = options.length;
  const lacks = (flag: string): boolean => !options.some(({ long }) => long === flag);
  if (lacks("--max-memory")) addMemoryFlag(command);
  const folder = "where choosing subjects keeps temporary files (default: the system's temporary folder)";
  if (lacks("--temp-dir")) command.option("--temp-dir <folder>", folder);
  for (const option of options.slice(ownCount)) option.implies({ boundsChoice: true });
}

/** A command that reads by `readTogether` needs nothing more for these flags. Call it after adding the command's own. */
export function addSelectionFlags(command: Command): Command {
  const description = "drop literals tagged with any other language than these, such as en,fr or en-*";
  // `sort --write` would delete from a file all that is not selected.
  const lang = new Option("--lang <tags>", description).argParser(languages).conflicts(["check", "write"]);
  addSubjectFlags(command.optionsGroup("Selection:"));
  command
    .addOption(lang)
    .option("--limit <count>", "stop reading once so many statements have been kept", statementCount);
  addBoundFlags(command);
  return command;
}
