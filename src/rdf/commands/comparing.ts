// `diff`: the statements that differ between two documents.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Quad } from "ridley";
import { ExitStatus, isClosedPipe, UsageError } from "../../cli/failure.js";
import { withFile } from "../../io/file-error.js";
import { compare, type Difference } from "../comparison/difference.js";
import type { Context } from "../context.js";
import { print } from "../output.js";
import { runOnFiles } from "../programs.js";

const LINES_AT_ONCE = 4096;

function* blocksOf(lines: string[], sign = ""): Generator<string, void> {
  lines.sort();
  for (let start = 0; start < lines.length; start += LINES_AT_ONCE) {
    yield `${sign}${lines.slice(start, start + LINES_AT_ONCE).join(`\n${sign}`)}\n`;
  }
}

/** Gives a program the two documents as sorted lines, with the same labels for the same nodes. */
async function showWith(tool: string, { kept, removed, added }: Difference): Promise<void> {
  const folder = withFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "rdf-diff-")));
  try {
    const paths = Object.entries({ first: removed, second: added }).map(([name, own]) => {
      const path = join(folder, `${name}.nq`);
      withFile("write", path, () =>
        writeFileSync(path, Buffer.concat(Array.from(blocksOf(kept.concat(own)), (text) => Buffer.from(text)))),
      );
      return path;
    });
    const status = await runOnFiles(tool, paths);
    // Such programs end with 1 when the files differ.
    if (status !== 0 && status !== 1) throw new Error(`${tool} ended with ${status}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function diff(context: Context, first: string, second: string, tool?: string): Promise<ExitStatus> {
  if (first === "-" && second === "-") throw new UsageError("only one of the documents can be standard input");
  async function* batches(argument: string): AsyncGenerator<Quad[], void> {
    yield* (await context.read(argument)).batches({ blankPrefix: "" });
  }
  const difference = await compare(batches(first), batches(second));
  const { removed, added } = difference;
  try {
    if (tool) await showWith(tool, difference);
    else await print([...blocksOf(removed, "- "), ...blocksOf(added, "+ ")], context.settings.highlights);
  } catch (error) {
    // The status is the answer, however much of the output was wanted.
    if (!isClosedPipe(error)) throw error;
  }
  return removed.length + added.length === 0 ? ExitStatus.Success : ExitStatus.Failure;
}
