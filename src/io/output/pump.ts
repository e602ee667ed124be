// Pumps documents through a conversion on this thread, no faster than the output can take them.

import type { ReadOptions, WriteOptions } from "ridley";
import type { Chunks } from "../../core/internal/input.js";
import { type ReadExtras, stream } from "../../core/internal/reading.js";
import { stagesFor } from "../../core/internal/stages.js";
import { Conversion, type WriteExtras } from "../../core/internal/writing.js";
import type { Outlet } from "./output.js";

/** The promise is wrapped, as a generator would wait for a bare one. */
interface Wait {
  readonly backlog: Promise<void>;
}

export class Pump extends Conversion<Wait> {
  readonly #output: Outlet;

  constructor(output: Outlet, write: WriteOptions | undefined, extras: WriteExtras = {}) {
    super((bytes) => output.write(bytes), write, extras, stagesFor(extras));
    this.#output = output;
  }

  /** Returns the number of statements. Whatever happens, no statement is left open in the output. */
  async read(chunks: Chunks, options: ReadOptions, extras: ReadExtras): Promise<number> {
    this.open(options, extras);
    try {
      for await (const { backlog } of stream(chunks, () => this, options.signal, true)) await backlog;
    } finally {
      this.finish(false);
    }
    return this.statementsRead;
  }

  override next(waits: Wait[]): boolean {
    const hasWorked = super.next(waits);
    const backlog = hasWorked ? this.#output.backlog() : undefined;
    if (backlog) waits.push({ backlog });
    return hasWorked;
  }
}
