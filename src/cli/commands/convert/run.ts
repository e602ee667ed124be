// `ridley convert`: streams from one syntax to another.

import type { ExitStatus } from "../../../io/messages/failure.js";
import { withOutputs } from "../../shared/documents/outputs.js";
import { streamInputs } from "../../shared/documents/streaming.js";
import type { Flags } from "../../shared/flags/flags.js";
import { settingsFrom } from "../../shared/flags/settings.js";

export function run(inputs: string[], flags: Flags): Promise<ExitStatus> {
  return withOutputs(settingsFrom(inputs, flags), streamInputs);
}
