// The arguments and flags of `ridley filter`.

import { type Definition, defineReader } from "../../shared/definition.js";
import { addSharingFlags } from "../../shared/flags/flags.js";

export const filter: Definition = defineReader({
  name: "filter",
  summary: "keep the statements that match a pattern",
  operand: ["[pattern]", "subject, predicate, object and perhaps graph, as in Turtle; ?x, ? and * match any term"],
  writesRdf: true,
  addFlags: (command) =>
    addSharingFlags(
      command
        .optionsGroup("Matching:")
        .option("-f, --pattern-file <file>", "read the pattern from this file, not an argument")
        .option("-v, --invert", "keep the statements that do not match"),
    ),
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
