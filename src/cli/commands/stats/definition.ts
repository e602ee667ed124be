// The arguments and flags of `ridley stats`.

import { Option } from "commander";
import { type Definition, defineReader } from "../../shared/definition.js";
import { addShardFlag, size } from "../../shared/flags/flags.js";
import { addSelectionFlags } from "../../shared/flags/selection-flags.js";

export const stats: Definition = defineReader({
  name: "stats",
  summary: "count the predicates, classes, languages, datatypes and graphs",
  writesRdf: false,
  addFlags(command): void {
    const syntax = command.options.find(({ long }) => long === "--to") as Option;
    syntax.hideHelp(false).description = "write a VoID description in this syntax";
    command
      .addOption(new Option("--json", "write all the counts as one JSON object").conflicts("to"))
      .option("--top <count>", "how many rows of each list the table shows (default: 10)", size);
    addShardFlag(addSelectionFlags(command));
  },
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
