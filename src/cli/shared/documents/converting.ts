// Reads the inputs of a command into one conversion.

import { isTerminal } from "../../../io/messages/terminal.js";
import { Converter } from "../../../io/output/converter.js";
import type { Outlet } from "../../../io/output/output.js";
import type { Settings } from "../flags/settings.js";
import { protectInputs } from "./inputs.js";
import { type Listeners, readTogether } from "./turns.js";

export interface ConversionListeners extends Listeners {
  /** Is told the number of statements of each document. */
  onCount?(name: string, statements: number): void;
}

/** Returns the number of statements. Whatever happens, the output so far is left a valid document. */
export async function readAll(
  settings: Settings,
  output: Outlet,
  listeners: ConversionListeners = {},
): Promise<number> {
  protectInputs(settings);
  const converter = new Converter(output, settings);
  const hidesProgress = (): boolean => settings.write !== undefined && settings.output === undefined && isTerminal(1);
  let total = 0;
  try {
    await readTogether(settings, { hidesProgress, ...listeners }, async (input, options, extras) => {
      const statements = await converter.read(input, options, extras);
      listeners.onCount?.(input.name, statements);
      total += statements;
    });
  } finally {
    converter.finish();
  }
  return total;
}
