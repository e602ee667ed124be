// The arguments and flags of `ridley count`.

import { addSharingFlags } from "../flags.js";
import type { Definition } from "./definition.js";

export const count: Definition = {
  name: "count",
  summary: "print the number of statements",
  writesRdf: false,
  addFlags: (command) => addSharingFlags(command.option("--each", "print the number for each input, and its name")),
  load: () => import("../commands/count.js"),
};
