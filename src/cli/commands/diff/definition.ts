// The arguments and flags of `ridley diff`.

import { ExitStatus } from "../../../io/messages/failure.js";
import { type Definition, defineReader } from "../../shared/definition.js";
import { addModelFlags } from "../../shared/flags/flags.js";

export const diff: Definition = defineReader({
  name: "diff",
  summary: "print the statements that differ, blank node labels aside",
  inputs: [
    ["<before>", "a file, folder, archive or URL, compressed or not; - is standard input"],
    ["<after>", "the one to compare it with"],
  ],
  writesRdf: false,
  failureStatus: ExitStatus.Usage,
  addFlags: (command) =>
    addModelFlags(
      command
        .optionsGroup("Comparing:")
        .option("--stat", "print only how many statements differ")
        .option("--paths", "say where each changed blank node is (default: on a terminal)"),
    ),
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
