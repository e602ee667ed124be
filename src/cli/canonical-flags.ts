// The flags of the commands that canonicalize, as commander knows them.

import { type Command, InvalidArgumentError } from "commander";
import type { HashName } from "ridley/model";
import { size } from "./flags.js";

export interface CanonicalFlags {
  hash?: HashName;
  maxWork?: number;
}

function hashName(value: string): HashName {
  const name = value.toLowerCase().replace("-", "");
  if (name === "sha256" || name === "sha384") return name;
  throw new InvalidArgumentError("Expected sha256 or sha384.");
}

export function addCanonicalFlags(command: Command): Command {
  return command
    .option("--hash <name>", "the hash function of RDFC-1.0: sha256 (the default) or sha384", hashName)
    .option(
      "--max-work <steps>",
      "the most work on blank nodes that look alike, such as 100M (default: by the size of the input)",
      size,
    );
}
