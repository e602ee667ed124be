// `ridley count`: prints the number of statements.

import { visible } from "../../../core/internal/errors.js";
import { ExitStatus } from "../../../io/messages/failure.js";
import { showStatus } from "../../../io/messages/terminal.js";
import { withOutput } from "../../shared/documents/outputs.js";
import { streamInputs } from "../../shared/documents/streaming.js";
import type { Flags } from "../../shared/flags/flags.js";
import { settingsFrom } from "../../shared/flags/settings.js";

export async function run(inputs: string[], flags: Flags & { each?: boolean }): Promise<ExitStatus> {
  const settings = settingsFrom(inputs, flags, false);
  await withOutput(settings, async (output) => {
    const print = (line: string): void => {
      showStatus();
      output.write(Buffer.from(`${line}\n`));
    };
    if (flags.each)
      await streamInputs(settings, output, { onCount: (name, count) => print(`${count}\t${visible(name)}`) });
    else print(`${await streamInputs(settings, output)}`);
  });
  return ExitStatus.Success;
}
