// Language tags keep their capitals when a file is sorted in its own place, as its digest depends on their spelling.

import { WriteOption } from "../../../core/internal/records.js";
import { isAmong } from "../../../io/open/own-outputs.js";
import type { Settings } from "../../shared/flags/settings.js";

export function keepsTagCase({ writeExtras }: Settings): boolean {
  return ((writeExtras.bits ?? 0) & WriteOption.TagCase) !== 0;
}

/** The same settings, which keep the spelling of tags if the output replaces an input. */
export function withTagCase(settings: Settings): Settings {
  const { output, document, writeExtras } = settings;
  const inputs = document ? [document.location] : settings.inputs;
  const sources = inputs.map((input) => (input === "-" ? 0 : input));
  if (output === undefined || !isAmong(output, sources)) return settings;
  return { ...settings, writeExtras: { ...writeExtras, bits: (writeExtras.bits ?? 0) | WriteOption.TagCase } };
}
