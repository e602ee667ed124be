// The arguments and flags of `ridley diff`.

import { ExitStatus } from "../failure.js";
import { addModelFlags } from "../flags.js";
import type { Definition } from "./definition.js";

export const diff: Definition = {
  name: "diff",
  summary: "print the statements that differ, blank node labels aside",
  inputs: [
    ["<before>", "a file, folder, archive or URL, compressed or not; - is standard input"],
    ["<after>", "the one to compare it with"],
  ],
  writesRdf: false,
  failureStatus: ExitStatus.Usage,
  addFlags: (command) =>
    addModelFlags(command.optionsGroup("Comparing:").option("--stat", "print only how many statements differ")),
  load: () => import("../commands/diff.js"),
};
