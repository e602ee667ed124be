// The flags that say where the remote contexts of JSON-LD come from.

import { type Command, InvalidArgumentError } from "commander";

/** The flags that `addContextFlags` adds. */
export interface ContextFlags {
  /** Each is `URL=FILE`. */
  readonly context?: string[];
  readonly fetchContexts?: boolean;
}

function pair(value: string, earlier: string[] = []): string[] {
  if (/.=./s.test(value)) return [...earlier, value];
  throw new InvalidArgumentError("Expected URL=FILE, such as https://schema.org=schema.jsonld.");
}

export function addContextFlags(command: Command): Command {
  return command
    .option("--context <url=file>", "read the JSON-LD context at this URL from this file. Repeatable", pair)
    .option("--fetch-contexts", "fetch the other contexts that JSON-LD names, and cache them");
}
