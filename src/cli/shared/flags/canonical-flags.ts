// The flags of the commands that canonicalize, as commander knows them.

import { type Command, InvalidArgumentError } from "commander";
import type { HashName } from "ridley/model";
import { size } from "./flags.js";

export interface CanonicalFlags {
  hash?: HashName;
  maxWork?: number;
}

export const HASH_WORDS: Readonly<Record<HashName, string>> = {
  sha256: "SHA-256, of 64 hex digits (the default)",
  sha384: "SHA-384, of 96 hex digits",
};

function hashName(value: string): HashName {
  const name = value.toLowerCase().replace("-", "");
  if (Object.hasOwn(HASH_WORDS, name)) return name as HashName;
  throw new InvalidArgumentError(`Expected ${Object.keys(HASH_WORDS).join(" or ")}.`);
}

export function addCanonicalFlags(command: Command): Command {
  return command
    .option("--hash <name>", "the hash function: sha256 or sha384 (default: sha256)", hashName)
    .option(
      "--max-work <steps>",
      "the most work on blank nodes that look alike, such as 100M (default: by the size of the input)",
      size,
    );
}
