// The arguments and flags of `ridley check`.

import type { Definition } from "../../shared/definition.js";
import { addSharingFlags } from "../../shared/flags/flags.js";

export const check: Definition = {
  name: "check",
  summary: "report every syntax error",
  writesRdf: false,
  addFlags: (command) =>
    addSharingFlags(command.option("--json", "write each finding to standard output as a line of JSON")),
  load: () => import("./run.js"),
};
