// The arguments and flags of `ridley sort`.

import { Option } from "commander";
import { type Definition, defineReader } from "../../shared/definition.js";
import { addCanonicalFlags } from "../../shared/flags/canonical-flags.js";
import { addMemoryFlag, addShardFlag } from "../../shared/flags/flags.js";
import { addSelectionFlags } from "../../shared/flags/selection-flags.js";
import { addSkolemFlag } from "../../shared/flags/skolem-flag.js";

export const sort: Definition = defineReader({
  name: "sort",
  summary: "remove duplicates, and write pretty Turtle or sorted lines",
  writesRdf: true,
  addFlags: (command) => {
    const to = command.options.find(({ long }) => long === "--to") as Option;
    to.description = to.description.replace("default: nquads", "default: trig, or nquads with -c");
    command
      .optionsGroup("Sorting:")
      .option("-c, --order <order>", "the order to write in, such as SPO, GPOS or rdfc (default: pretty)")
      .option("--stable-labels", "label blank nodes by what is said of them, whatever labels the input has")
      .addOption(new Option("--check", "fail if --write would change an input").conflicts("output"))
      .addOption(new Option("--write", "rewrite each input in place").conflicts(["output", "check"]))
      .option("--drop-comments", "let --write remove comments");
    addMemoryFlag(command).option(
      "--temp-dir <folder>",
      "where N-Triples or N-Quads are sorted past --max-memory, and subjects chosen (default: the system's temporary folder)",
    );
    addCanonicalFlags(command);
    addShardFlag(addSelectionFlags(addSkolemFlag(command)));
  },
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
