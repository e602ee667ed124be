// The arguments and flags of `ridley lv2`.

import type { Definition } from "../../shared/definition.js";
import { addStrictFlag } from "../../shared/flags/strict-flag.js";

export const lv2: Definition = {
  name: "lv2",
  summary: "list and describe the LV2 plugins that are installed",
  standsAlone: true,
  pointsToHelp: true,
  parsesItself: () => true,
  define(command): void {
    command
      .command("list")
      .description("print the URI of each plugin, as lv2ls does")
      .option("-n, --names", "print names in place of URIs");
    command
      .command("info")
      .description("print the facts of one plugin, as lv2info does")
      .argument("<uri>", "the plugin's URI, as ridley lv2 list prints it")
      .option("--json", "print JSON");
    for (const subcommand of command.commands) addStrictFlag(subcommand);
  },
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
};
