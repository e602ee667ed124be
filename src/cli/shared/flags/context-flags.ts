// The flags that say how JSON-LD is read: where its contexts come from, and what becomes of a direction.

import { type Command, InvalidArgumentError, Option } from "commander";

/** The flags that `addContextFlags` adds. */
export interface ContextFlags {
  /** Each is `URL=FILE` or `FILE`. */
  readonly context?: string[];
  readonly contexts?: string[];
  readonly fetchContexts?: boolean;
  readonly direction?: "i18n";
}

function context(value: string, earlier: string[] = []): string[] {
  if (/.=./s.test(value) || !/^$|^=|=$|^https?:\/\//i.test(value)) return [...earlier, value];
  throw new InvalidArgumentError("Expected FILE or URL=FILE, such as https://schema.org=schema.jsonld.");
}

export function hasContextFlags({ context, contexts, fetchContexts, direction }: ContextFlags): boolean {
  return Boolean(context || contexts || fetchContexts || direction);
}

export function addContextFlags(command: Command): Command {
  const direction = "with i18n, put a string's @direction in its datatype, as signed credentials do";
  return command
    .option(
      "--context <url=file>",
      "read the JSON-LD context at this URL from this file. With only a file, apply its context to every document. Repeatable",
      context,
    )
    .option(
      "--contexts <file>",
      "a JSON object from the URLs of contexts to their files. Repeatable",
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option("--fetch-contexts", "fetch the other contexts that JSON-LD names, and cache them")
    .addOption(new Option("--direction <form>", direction).choices(["i18n"]));
}
