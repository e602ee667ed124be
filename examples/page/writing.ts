// Writes a document in the chosen syntax, or as a table. Saving and the preview share this, so they agree.

import { convert, type ReadOptions } from "ridley";
import { withOutputSyntax } from "../../src/io/open/syntaxes.js";
import type { TableOutlet } from "../../src/table/statements.js";
import type { Output } from "./messages.js";
import { CSV } from "./targets.js";

export type Prefixes = ReadonlyMap<string, string>;

/** A document, with all that decides what is written for it. */
export interface Writing {
  file: File;
  options: ReadOptions;
  output: Output;
  /** What to declare beside the document's own prefixes. */
  prefixes?: Prefixes;
}

/** Gives the outlet bytes that it may keep. Returns a remark if the data had to be changed. */
export async function write(
  source: Blob | AsyncIterable<Uint8Array>,
  { options, output, prefixes }: Writing,
  outlet: TableOutlet,
): Promise<string | undefined> {
  const { format, dropGraphs, allowsRdf12 } = output;
  if (format === CSV.name) return (await import("./table.js")).writeTable(source, options, outlet);
  const written = await withOutputSyntax({ format, dropGraphs, prefixes, version: allowsRdf12 ? "1.2" : undefined });
  for await (const bytes of convert(source, { input: options, output: written })) {
    outlet.write(bytes);
    await outlet.backlog();
  }
  return undefined;
}
