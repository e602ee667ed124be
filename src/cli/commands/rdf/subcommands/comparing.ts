// `diff`: the statements that differ between two documents.

import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type ExitStatus, ignoreClosedPipe } from "../../../../io/messages/failure.js";
import { isTerminal } from "../../../../io/messages/terminal.js";
import { withFile } from "../../../../io/open/file-error.js";
import { bothVersions, sortedLines } from "../../../../model/internal.js";
import { type Comparison, changedLines, compareInputs } from "../../../shared/documents/comparing.js";
import { createWorkModel } from "../../../shared/documents/loading.js";
import type { Context } from "../context.js";
import { print } from "../output.js";
import { runOnFiles } from "../programs.js";

/** Gives a program the two documents as sorted lines, with the same labels for the same nodes. */
async function showWith(tool: string, comparison: Comparison): Promise<void> {
  const folder = withFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "rdf-diff-")));
  try {
    const paths = Array.from(bothVersions(comparison.before, comparison), (version, index) => {
      const path = join(folder, index === 0 ? "first.nq" : "second.nq");
      withFile("write", path, () => {
        writeFileSync(path, "");
        for (const piece of sortedLines(version)) appendFileSync(path, piece);
      });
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
  const comparison = await compareInputs([first, second], createWorkModel(), async (model, argument) =>
    (await context.read(argument)).load(model, { blankPrefix: "" }),
  );
  if (tool) await showWith(tool, comparison);
  else await print(changedLines(comparison, isTerminal(1)), context.settings.highlights).catch(ignoreClosedPipe);
  return comparison.status;
}
