// `split`: a document as files of so many lines, a statement to each.

import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { UsageError } from "../../../../io/messages/failure.js";
import { withFile } from "../../../../io/open/file-error.js";
import type { Reading } from "../../../../io/open/reading.js";
import { newFileOutput, type Output } from "../../../../io/output/output.js";
import { splitInto } from "../../../../io/parts/split.js";
import { partPath } from "../../../../io/parts/template.js";
import type { Context } from "../context.js";
import { printLines } from "../output.js";
import { DEFAULT_PIECE_SIZE } from "../subcommands.js";

function templateOf({ name, first: { syntax, isAlone } }: Reading): string {
  const stem = /^[\p{L}\p{N}_][\p{L}\p{N}_-]{0,63}/u.exec(basename(name))?.[0] ?? "piece";
  const isTriples = isAlone && !syntax.hasGraphs;
  return `${stem}-{}.${isTriples ? "nt" : "nq"}`;
}

function makeFolder(directory: string | undefined): string {
  if (directory === undefined) return withFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "rdf-split-")));
  withFile("write", directory, () => mkdirSync(directory, { recursive: true }));
  return directory;
}

export async function split(context: Context, argument: string, size = `${DEFAULT_PIECE_SIZE}`): Promise<void> {
  if (!/^0*[1-9]\d*$/.test(size)) throw new UsageError(`the size must be a whole number above 0, not '${size}'`);
  const document = await context.read(argument);
  const paths: string[] = [];
  let folder: string | undefined;
  const open = async (number: number): Promise<Output> => {
    folder ??= makeFolder(context.flags.directory);
    const path = join(folder, partPath(templateOf(document), number));
    const output = newFileOutput(path);
    paths.push(path);
    return output;
  };
  const amount = { count: Number(size), unit: "statements", isExact: true } as const;
  try {
    await splitInto({ open }, { amount, write: { format: "nquads" } }, (joiner) => document.readInto(joiner));
  } catch (error) {
    // Some of the pieces would pass for all of them.
    const made = folder !== undefined && context.flags.directory === undefined ? [folder] : paths;
    for (const path of made) rmSync(path, { recursive: true });
    throw error;
  }
  await printLines(paths);
}
