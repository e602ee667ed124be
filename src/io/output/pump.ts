// Pumps one document through a conversion on this thread, no faster than the output can take it.

import type { ReadOptions } from "ridley";
import type { Chunks } from "../../core/internal/input.js";
import { type Consumer, type ReadExtras, stream } from "../../core/internal/reading.js";
import type { Conversion } from "../../core/internal/writing.js";
import type { Outlet } from "./output.js";

/** Returns the number of statements. Whatever happens, no statement is left open in the output. */
export async function pumpDocument(
  chunks: Chunks,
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
    close: () => conversion.finish(false),
  };
  for await (const { backlog } of stream(chunks, () => consumer, options.signal)) await backlog;
  return scanner.statements;
}
