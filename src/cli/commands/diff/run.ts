// `ridley diff`: prints the statements that differ between two inputs, or how many do.

import { utf8Decoder } from "../../../core/internal/runtime.js";
import { ExitStatus, isClosedPipe } from "../../../io/messages/failure.js";
import { harmless, wantsColour } from "../../../io/messages/highlighting.js";
import { coloured, isTerminal } from "../../../io/messages/terminal.js";
import { expandFolders } from "../../../io/open/folders.js";
import type { Output } from "../../../io/output/output.js";
import { type Comparison, changedLines, compareInputs } from "../../shared/documents/comparing.js";
import { protectInputs, requireInputs } from "../../shared/documents/inputs.js";
import { createWorkModel, loadInputs } from "../../shared/documents/loading.js";
import { withOutput } from "../../shared/documents/outputs.js";
import type { Flags } from "../../shared/flags/flags.js";
import { namingFlags } from "../../shared/flags/limits.js";
import { settingsFrom } from "../../shared/flags/settings.js";

type DiffFlags = Flags & { stat?: boolean; paths?: boolean; maxMemory?: number };

const STDOUT = 1;

function summaryOf({ before, removed, added }: Comparison, isColoured: boolean): string {
  const [gone, come] = [`${removed.rows.length} removed`, `${added.rows.length} added`];
  const changes = isColoured ? [coloured("red", gone), coloured("green", come)] : [gone, come];
  return `${changes.join(", ")}, ${before.size - removed.rows.length} unchanged\n`;
}

function forTerminal(lines: Uint8Array, isColoured: boolean): Uint8Array {
  const text = harmless(utf8Decoder.decode(lines));
  const colour = (line: string): string =>
    line.startsWith("#") ? line : coloured(line.startsWith("-") ? "red" : "green", line);
  return Buffer.from(isColoured ? text.replace(/[^\n]+/g, colour) : text);
}

async function report(
  comparison: Comparison,
  output: Output,
  isTTY: boolean,
  { stat, paths }: DiffFlags,
): Promise<void> {
  const isColoured = wantsColour({ isTTY });
  if (stat) return output.write(Buffer.from(summaryOf(comparison, isColoured)));
  for (const lines of changedLines(comparison, paths || isTTY)) {
    output.write(isTTY ? forTerminal(lines, isColoured) : lines);
    await output.backlog();
  }
}

export async function run([first = "", second = ""]: string[], flags: DiffFlags): Promise<ExitStatus> {
  const settings = settingsFrom([first, second], flags, {
    writesRdf: false,
    uses: ["--drop-graphs"],
    verdicts: () => [["--paths", flags.paths, flags.stat && "--stat prints only the counts"]],
  });
  protectInputs(settings);
  requireInputs(settings.inputs);
  let status = ExitStatus.Success;
  try {
    await withOutput(settings, async (output) => {
      const before = createWorkModel(flags.maxMemory, flags.dropGraphs);
      const comparison = await compareInputs([first, second], before, (model, location) =>
        loadInputs(model, {
          ...settings,
          arguments: [location],
          inputs: expandFolders([location], settings.open.files),
        }),
      );
      ({ status } = comparison);
      await report(comparison, output, settings.output === undefined && isTerminal(STDOUT), flags);
    });
  } catch (error) {
    // The status is the answer, however much of the output was wanted.
    if (!isClosedPipe(error)) throw namingFlags(error);
  }
  return status;
}
