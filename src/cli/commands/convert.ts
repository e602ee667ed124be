// `ridley convert`: streams from one syntax to another.

import { readAll } from "../converting.js";
import type { ExitStatus } from "../failure.js";
import type { Flags } from "../flags.js";
import { withOutputs } from "../outputs.js";
import { settingsFrom } from "../settings.js";

export function run(inputs: string[], flags: Flags): Promise<ExitStatus> {
  return withOutputs(settingsFrom(inputs, flags), readAll);
}
