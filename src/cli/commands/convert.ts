// `ridley convert`: streams from one syntax to another.

import { ExitStatus } from "../failure.js";
import type { Flags } from "../flags.js";
import { readAll, withOutput } from "../job.js";
import { settingsFrom } from "../settings.js";

export async function run(inputs: string[], flags: Flags): Promise<ExitStatus> {
  const settings = settingsFrom(inputs, flags);
  await withOutput(settings.output, (output) => readAll(settings, output));
  return ExitStatus.Success;
}
