// The arguments and flags of `ridley shell`.

import type { Definition } from "../../shared/definition.js";
import { addContextFlags } from "../../shared/flags/context-flags.js";
import { addRequestFlags } from "../../shared/flags/request-flags.js";
import { addStrictFlag } from "../../shared/flags/strict-flag.js";

export const shell: Definition = {
  name: "shell",
  summary: "explore graphs interactively",
  standsAlone: true,
  pointsToHelp: true,
  define(command): void {
    command.description(`${command.description()}, or run a script from standard input`);
    addStrictFlag(command)
      .argument("[store]", "a SQLite file to open, or for the command save to make")
      .option("--lax", "skip or repair what is invalid in documents, with a warning")
      .option("--no-history", "neither read nor write the history file");
    addContextFlags(addRequestFlags(command.optionsGroup("Requests:")).optionsGroup("JSON-LD:"));
  },
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
};
