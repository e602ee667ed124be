// Pumps documents through a conversion on this thread, no faster than the output can take them.

import type { ReadOptions, WriteOptions } from "ridley";
import type { Chunks } from "../../core/internal/input.js";
import { type Notice, type ReadExtras, stream } from "../../core/internal/reading.js";
import { Event } from "../../core/internal/records.js";
import { stagesFor } from "../../core/internal/stages.js";
import { Conversion, type WriteExtras } from "../../core/internal/writing.js";
import { GatheredOutput } from "./gathered-output.js";
import type { Outlet } from "./output.js";

/** The promise is wrapped, as a generator would wait for a bare one. */
interface Wait {
  readonly backlog: Promise<void>;
}

export class Pump extends Conversion<Wait> {
  readonly #output: Outlet;
  readonly #gathered: GatheredOutput;

  constructor(output: Outlet, write: WriteOptions | undefined, extras: WriteExtras = {}) {
    const gathered = new GatheredOutput(output);
    super((bytes) => gathered.write(bytes), write, extras, stagesFor(extras));
    this.#output = output;
    this.#gathered = gathered;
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

  /** Passes on the output that is held back. It must come before any other write to the output, and after `finish`. */
  drain(): void {
    this.#gathered.flush();
  }

  protected override announce(notice: Notice): void {
    // On a terminal, a message follows the statements that came before its cause.
    if (notice.event === Event.Fault) this.drain();
    super.announce(notice);
  }
}
