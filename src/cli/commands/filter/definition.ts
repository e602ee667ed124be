// The arguments and flags of `ridley filter`.

import { type Definition, defineReader } from "../../shared/definition.js";
import { addSharingFlags, collect } from "../../shared/flags/flags.js";
import { addSelectionFlags } from "../../shared/flags/selection-flags.js";
import { addSkolemFlag } from "../../shared/flags/skolem-flag.js";

export const filter: Definition = defineReader({
  name: "filter",
  summary: "keep the statements that match a pattern",
  operand: ["[pattern]", "subject, predicate, object and perhaps graph, as in Turtle; ?x, ? and * match any term"],
  writesRdf: true,
  addFlags(command): void {
    command
      .optionsGroup("Matching:")
      .option("-e, --pattern <pattern>", "a pattern, in place of the argument. Repeatable: any may match", collect)
      .option("-f, --pattern-file <file>", "read patterns, separated by dots, from this file, not an argument")
      .option("-v, --invert", "keep the statements that do not match");
    addSharingFlags(addSelectionFlags(addSkolemFlag(command)));
  },
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
