// Streams the inputs of a command into one output, where `loading.ts` holds them in a model.

import { isTerminal } from "../../../io/messages/terminal.js";
import { Joiner } from "../../../io/output/joiner.js";
import type { Outlet } from "../../../io/output/output.js";
import { declaringKnownPrefixes } from "../flags/known-prefixes.js";
import type { Settings } from "../flags/settings.js";
import { protectInputs } from "./inputs.js";
import { type Listeners, readTogether } from "./turns.js";

export interface ConversionListeners extends Listeners {
  /** Is told the number of statements of each document. */
  onCount?(name: string, statements: number): void;
}

/** Returns the number of statements. Whatever happens, the output so far is left a valid document. */
export async function streamInputs(
  settings: Settings,
  output: Outlet,
  listeners: ConversionListeners = {},
): Promise<number> {
  protectInputs(settings);
  const joiner = new Joiner(output, declaringKnownPrefixes(settings));
  const hidesProgress = (): boolean => settings.write !== undefined && settings.output === undefined && isTerminal(1);
  let total = 0;
  try {
    await readTogether(settings, { hidesProgress, ...listeners }, async (input, options, extras) => {
      const statements = await joiner.read(input, options, extras);
      listeners.onCount?.(input.name, statements);
      total += statements;
    });
  } finally {
    joiner.finish();
  }
  return total;
}
