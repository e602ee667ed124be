// The arguments and flags of `ridley count`.

import { type Definition, defineReader } from "../../shared/definition.js";
import { addSharingFlags } from "../../shared/flags/flags.js";
import { addSelectionFlags } from "../../shared/flags/selection-flags.js";

export const count: Definition = defineReader({
  name: "count",
  summary: "print the number of statements",
  writesRdf: false,
  addFlags: (command) =>
    addSharingFlags(addSelectionFlags(command.option("--each", "print the number for each input, and its name"))),
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
