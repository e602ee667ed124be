// The flags and help of `ridley sort`.

import { Option } from "commander";
import { addCanonicalFlags } from "../canonical-flags.js";
import { addMemoryFlag } from "../flags.js";
import type { Definition } from "./definition.js";

export const sort: Definition = {
  name: "sort",
  summary: "remove duplicates, and write pretty or in order",
  writesRdf: true,
  examples: [
    "data.nt -o data.ttl",
    "-c POS a.nq b.nq.gz",
    "-c SPO --max-memory 1G dump.nt.gz -o sorted.nt.gz",
    "-c rdfc data.ttl",
    "--check *.ttl",
    "--write --drop-comments data.ttl",
  ],
  addFlags: (command) => {
    const to = command.options.find(({ long }) => long === "--to") as Option;
    to.description = to.description.replace("default: nquads", "default: trig, or nquads with -c");
    command
      .optionsGroup("Sorting:")
      .option(
        "-c, --order <order>",
        "pretty (the default); SPO, SOP, OPS, OSP, PSO or POS; one of those after a G; or rdfc, for canonical N-Quads",
      )
      .option("--stable-labels", "label blank nodes by what is said of them, whatever labels the input has")
      .addOption(new Option("--check", "write nothing, and fail if an input is not in that form").conflicts("output"))
      .addOption(new Option("--write", "rewrite each input in place").conflicts(["output", "check"]))
      .option("--drop-comments", "let --write remove comments");
    addMemoryFlag(command).option(
      "--temp-dir <folder>",
      "where N-Triples or N-Quads are sorted past --max-memory (default: the system's temporary folder)",
    );
    addCanonicalFlags(command);
  },
  load: () => import("../commands/sort.js"),
};
