// The arguments and flags of `ridley table`.

import type { Option } from "commander";
import { type Definition, defineReader } from "../../shared/definition.js";
import { addSharingFlags } from "../../shared/flags/flags.js";
import { addSelectionFlags } from "../../shared/flags/selection-flags.js";
import { addSkolemFlag } from "../../shared/flags/skolem-flag.js";
import { addColumnFlags } from "./column-flags.js";

export const table: Definition = defineReader({
  name: "table",
  summary: "write a table, as CSV, TSV or Parquet",
  writesRdf: false,
  addFlags(command): void {
    const shown = (flag: string): Option =>
      (command.options.find(({ long }) => long === flag) as Option).hideHelp(false);
    const to = shown("--to");
    to.flags = "-O, --to <format>";
    to.description = "the format to write (default: by the name of -o, or csv), or the word exact. Repeatable";
    shown("--known-prefixes").description = "shorten IRIs with the well-known prefixes, such as rdfs:, foaf: and wd:";
    addSharingFlags(addSelectionFlags(addColumnFlags(addSkolemFlag(command))));
    shown("--temp-dir").description =
      "where --column and choosing subjects keep temporary files (default: the system's temporary folder)";
  },
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
