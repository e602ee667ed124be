// `ridley count`: prints the number of statements.

import { ExitStatus } from "../failure.js";
import type { Flags } from "../flags.js";
import { readAll, withOutput } from "../job.js";
import { settingsFrom } from "../settings.js";
import { showStatus } from "../terminal.js";

export async function run(inputs: string[], flags: Flags): Promise<ExitStatus> {
  const settings = settingsFrom(inputs, flags, false);
  await withOutput(settings.output, async (output) => {
    const statements = await readAll(settings, output);
    showStatus();
    output.write(Buffer.from(`${statements}\n`));
  });
  return ExitStatus.Success;
}
