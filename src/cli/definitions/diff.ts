// The flags and help of `ridley diff`.

import { ExitStatus } from "../failure.js";
import { addModelFlags } from "../flags.js";
import type { Definition } from "./definition.js";

export const diff: Definition = {
  name: "diff",
  summary: "print the statements that differ, blank node labels aside",
  inputs: [
    ["<before>", "a file, folder, archive or URL, compressed or not; - is standard input"],
    ["<after>", "another. The status is 0 if the two are the same, 1 if they differ, and 2 for trouble"],
  ],
  writesRdf: false,
  failureStatus: ExitStatus.Usage,
  examples: ["old.ttl new.nt.gz", "--stat --drop-graphs old.nq new.ttl", "--base http://example.org/ a.ttl b.ttl"],
  addFlags: (command) =>
    addModelFlags(command.optionsGroup("Comparing:").option("--stat", "print only how many statements differ")),
  load: () => import("../commands/diff.js"),
};
