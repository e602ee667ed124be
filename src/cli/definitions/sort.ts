// The flags and help of `ridley sort`.

import { Option } from "commander";
import { size } from "../flags.js";
import type { Definition } from "./definition.js";

export const sort: Definition = {
  name: "sort",
  summary: "remove duplicates, and write pretty or in order",
  writesRdf: true,
  examples: ["data.nt -o data.ttl", "-c POS a.nq b.nq.gz", "--check *.ttl", "--write --drop-comments data.ttl"],
  addFlags: (command) => {
    const to = command.options.find(({ long }) => long === "--to") as Option;
    to.description = to.description.replace("default: nquads", "default: trig, or nquads with -c");
    command
      .optionsGroup("Sorting:")
      .option("-c, --order <order>", "pretty (the default); SPO, SOP, OPS, OSP, PSO or POS; or one of those after a G")
      .addOption(new Option("--check", "write nothing, and fail if an input is not in that form").conflicts("output"))
      .addOption(new Option("--write", "rewrite each input in place").conflicts(["output", "check"]))
      .option("--drop-comments", "let --write remove comments")
      .option("--max-memory <bytes>", "the most that terms and statements may take (default: 70% of memory)", size);
  },
  load: () => import("../commands/sort.js"),
};
