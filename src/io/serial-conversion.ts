// Runs one input through a conversion, no faster than the output can take it.

import type { ReadOptions } from "ridley";
import { type Consumer, type Conversion, type ReadExtras, stream } from "../core/internal.js";
import type { Input } from "./input.js";
import type { Outlet } from "./output.js";

/** The options, with what they leave open taken from the input's name. */
export function optionsFor<Options extends Pick<ReadOptions, "format" | "baseIRI">>(
  input: Input,
  options: Options,
): Options {
  return { ...options, format: options.format ?? input.format, baseIRI: options.baseIRI ?? input.chunks.url };
}

/** Returns the number of statements. Whatever happens, the output so far is left a valid document. */
export async function convertSerially(
  input: Input,
  conversion: Conversion,
  output: Outlet,
  options: ReadOptions,
  extras?: ReadExtras,
): Promise<number> {
  const scanner = conversion.open(options, extras);
  const consumer: Consumer<{ backlog: Promise<void> }> = {
    scanner,
    get isDone(): boolean {
      return conversion.isDone(scanner);
    },
    next(waits): boolean {
      const worked = conversion.next(scanner);
      const backlog = worked ? output.backlog() : undefined;
      if (backlog) waits.push({ backlog });
      return worked;
    },
    close: () => conversion.finish(),
  };
  for await (const { backlog } of stream(input.chunks, () => consumer, options.signal)) await backlog;
  return scanner.statements;
}
