// The arguments and flags of `ridley check`.

import { type Definition, defineReader } from "../../shared/definition.js";
import { addSharingFlags } from "../../shared/flags/flags.js";

export const check: Definition = defineReader({
  name: "check",
  summary: "report every syntax error",
  writesRdf: false,
  addFlags: (command) =>
    addSharingFlags(command.option("--json", "write each finding to standard output as a line of JSON")),
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
