// `--strict`, which every command that reads documents has.

import type { Command } from "commander";

export function addStrictFlag(command: Command): Command {
  return command.option("--strict", "make an error of any warning that data was dropped or changed");
}
