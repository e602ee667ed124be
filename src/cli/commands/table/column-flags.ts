// `--column` and `--separator`, and what they change in the shared flags.

import { type Command, InvalidArgumentError } from "commander";
import { collect, type Flags } from "../../shared/flags/flags.js";
import type { Purpose } from "../../shared/flags/purpose.js";

export interface TableFlags extends Flags {
  column?: string[];
  separator?: string;
}

function separator(value: string): string {
  if (value !== "") return value;
  throw new InvalidArgumentError("Expected at least one character, such as ';'.");
}

export function addColumnFlags(command: Command): Command {
  const column = "write a row for each subject, with this column, such as label=rdfs:label@en. Repeatable";
  return command
    .optionsGroup("Columns:")
    .option("--column <name=predicate>", column, collect)
    .option("--separator <text>", "what joins the values of a cell in CSV and TSV (default: |)", separator);
}

/** Adds to what the command does with the shared flags. */
export function withColumns(purpose: Purpose, { column, separator }: TableFlags): Purpose {
  if (column) return { ...purpose, ignoresGraphs: true, uses: [...(purpose.uses ?? []), "--max-memory", "--temp-dir"] };
  const reason = "it joins the values of a --column: for tabs between the cells, use -O tsv";
  return { ...purpose, verdicts: () => [["--separator", separator, reason]] };
}
