// The definition and manual of `ridley lv2`, made from the table that its own parser reads.

import { Command } from "commander";
import { type Manual, STATUSES } from "../../shared/help/manual.js";
import { type Outline, outlineOf } from "../../shared/help/outline.js";
import { helpText } from "../../shared/help/text.js";
import { TOOLS } from "../../shared/tools.js";
import { SUBCOMMANDS } from "./subcommands.js";

const LIST_EXAMPLES = ["ridley lv2 list -n", "LV2_PATH=~/build ridley lv2 list"];
const INFO_EXAMPLES = [
  "ridley lv2 info http://drobilla.net/plugins/mda/DX10",
  "ridley lv2 info http://example.org/echo --json | jq '.ports[].symbol'",
];

const MANUAL: Manual = {
  about: ["Reads the Turtle files of each bundle. No plugin is run."],
  examples: [...LIST_EXAMPLES, ...INFO_EXAMPLES],
  statuses: { ...STATUSES, 1: "a failure to write, or for info, no plugin has the URI" },
  environment: {
    LV2_PATH: "the folders that hold bundles, in place of the platform's",
    LANG: "the language of names and labels",
  },
  page: "lv2.md",
  commands: {
    list: { common: ["--names"], examples: LIST_EXAMPLES },
    info: { common: ["--json"], examples: INFO_EXAMPLES, values: { uri: { source: "lv2 list" } } },
  },
};

function defineProgram(): Command {
  const program = new Command("ridley lv2").description(TOOLS.lv2);
  for (const [name, { summary, operand, flag }] of Object.entries(SUBCOMMANDS)) {
    const command = program.command(name).description(summary);
    if (operand) command.argument(...operand);
    command.option(`${flag.short ? `-${flag.short}, ` : ""}--${flag.long}`, flag.description);
  }
  return program;
}

export function outline(): Outline {
  return outlineOf(defineProgram(), MANUAL);
}

/** The help of a subcommand, or of `ridley lv2` if there is none of that name. */
export function help(name: string | undefined, isShort: boolean): string {
  const program = defineProgram();
  return helpText({ command: program.commands.find((each) => each.name() === name) ?? program, isShort }, MANUAL);
}
