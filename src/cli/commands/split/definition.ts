// The arguments and flags of `ridley split`.

import { InvalidArgumentError, Option } from "commander";
import { type Definition, defineReader } from "../../shared/definition.js";
import { addSharingFlags, size } from "../../shared/flags/flags.js";
import { addSelectionFlags } from "../../shared/flags/selection-flags.js";
import { addSkolemFlag } from "../../shared/flags/skolem-flag.js";

function statements(value: string): number {
  if (/^\d{1,15}$/.test(value) && Number(value) > 0) return Number(value);
  throw new InvalidArgumentError("Expected a positive whole number, such as 1000000.");
}

export const split: Definition = defineReader({
  name: "split",
  summary: "cut the input into files, by statements, size or graph",
  writesRdf: true,
  addFlags(command): void {
    const options = command.options as Option[];
    const named = (flag: string): Option => options.find(({ long }) => long === flag) as Option;
    named("--output").description = "the path of each part, with {} for its number";
    options.splice(options.indexOf(named("--out-dir")), 1);
    addSkolemFlag(command)
      .optionsGroup("Splitting:")
      .addOption(new Option("--statements <count>", "end a part after so many statements").argParser(statements))
      .addOption(
        new Option("--size <bytes>", "end a part after so many bytes, before compression")
          .argParser(size)
          .conflicts("statements"),
      )
      .addOption(new Option("--by-graph", "give each graph a part").conflicts(["statements", "size"]))
      .option("--force", "replace the old files that fit -o");
    addSharingFlags(addSelectionFlags(command));
    named("--temp-dir").description =
      "where --by-graph and choosing subjects keep temporary files (default: the system's temporary folder)";
    named("--jobs").description = "threads to compress and decompress with (default: by the machine)";
  },
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
