// The flag `--skolemize`, of the commands that convert.

import { type Command, Option } from "commander";

/** A command that reads with `stagesFor(settings.writeExtras)` needs nothing more for this flag. */
export function addSkolemFlag(command: Command): Command {
  const description = "replace each blank node by this IRI followed by the node's label";
  // Files that are rewritten singly would give the same IRIs to different nodes.
  const option = new Option("--skolemize <iri>", description).conflicts(["check", "write"]);
  return command.addOption(option.helpGroup("Output:"));
}
