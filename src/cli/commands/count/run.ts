// `ridley count`: prints the number of statements.

import { visible } from "../../../core/internal/errors.js";
import { causeOf, ExitStatus, isClosedPipe, reportFailure } from "../../../io/messages/failure.js";
import { showStatus } from "../../../io/messages/terminal.js";
import { FileError } from "../../../io/open/file-error.js";
import { withOutput } from "../../shared/documents/outputs.js";
import { streamInputs } from "../../shared/documents/streaming.js";
import { requireWhole } from "../../shared/documents/turns.js";
import type { Flags } from "../../shared/flags/flags.js";
import { settingsFrom } from "../../shared/flags/settings.js";

export async function run(inputs: string[], flags: Flags & { each?: boolean }): Promise<ExitStatus> {
  const settings = settingsFrom(inputs, flags, { writesRdf: false, ignoresGraphs: true });
  let status = ExitStatus.Success;
  const onFailure = (error: unknown): void => {
    const cause = causeOf(error);
    // The documents share the output, so its failure ends them all.
    if (isClosedPipe(error) || (cause instanceof FileError && cause.action === "write")) throw error;
    status = Math.max(status, reportFailure(error));
  };
  return withOutput(settings, async (output) => {
    const print = (line: string): void => {
      showStatus();
      output.write(Buffer.from(`${line}\n`));
    };
    const onCount = (name: string, count: number): void => print(`${count}\t${visible(name)}`);
    if (flags.each) await streamInputs(settings, output, { onCount, onFailure });
    else print(`${await streamInputs(settings, output)}`);
    return requireWhole(settings, status);
  });
}
