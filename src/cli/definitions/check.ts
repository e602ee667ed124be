// The arguments and flags of `ridley check`.

import { addSharingFlags } from "../flags.js";
import type { Definition } from "./definition.js";

export const check: Definition = {
  name: "check",
  summary: "report every syntax error",
  writesRdf: false,
  addFlags: (command) =>
    addSharingFlags(command.option("--json", "write each finding to standard output as a line of JSON")),
  load: () => import("../commands/check.js"),
};
