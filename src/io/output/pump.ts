// Pumps documents through a conversion on this thread, no faster than the output can take them.

import type { ReadOptions, WriteOptions } from "ridley";
import type { Chunks } from "../../core/internal/input.js";
import { type Notice, type ReadExtras, stream } from "../../core/internal/reading.js";
import { Event, Kind } from "../../core/internal/records.js";
import { stagesFor } from "../../core/internal/stages.js";
import { prefixEntries } from "../../core/internal/terms.js";
import { Conversion, Encoder, printEncoded, type WriteExtras } from "../../core/internal/writing.js";
import { GatheredOutput } from "./gathered-output.js";
import type { Outlet } from "./output.js";

/** How many bytes of prefixes may outlast the documents that declared them. */
const MOST_PREFIX_BYTES = 4 << 20;

/** The promise is wrapped, as a generator would wait for a bare one. */
interface Wait {
  readonly backlog: Promise<void>;
}

export class Pump extends Conversion<Wait> {
  readonly #output: Outlet;
  readonly #gathered: GatheredOutput;
  /** The prefixes of the options, and the size of the writer's when it holds only those. */
  readonly #prefixes: [string, string][];
  readonly #prefixBytes: number;

  constructor(output: Outlet, write: WriteOptions | undefined, extras: WriteExtras = {}) {
    const gathered = new GatheredOutput(output);
    const prefixes = [...prefixEntries(write?.prefixes ?? [])];
    super(
      (bytes) => gathered.write(bytes),
      write?.prefixes ? { ...write, prefixes } : write,
      extras,
      stagesFor(extras),
    );
    this.#output = output;
    this.#gathered = gathered;
    this.#prefixes = prefixes;
    this.#prefixBytes = this.use(({ core }) => core.namespacesSize());
  }

  /** Writes `@base`, between two documents. */
  base(iri: string): void {
    this.#direct(Event.Base, Kind.None, "", Kind.Iri, iri);
  }

  /** Returns the number of statements. Whatever happens, no statement is left open in the output. */
  async read(chunks: Chunks, options: ReadOptions, extras: ReadExtras): Promise<number> {
    this.#limitPrefixes();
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

  /** Writes a directive, between two documents. */
  #direct(...event: Parameters<Encoder["event"]>): void {
    const encoder = new Encoder(true);
    encoder.event(...event);
    this.use((instance) => this.printer && printEncoded(instance, encoder, this.printer));
  }

  /** Forgets the documents' prefixes once they take much memory, and declares those of the options again. */
  #limitPrefixes(): void {
    if (this.use(({ core }) => core.namespacesSize()) <= this.#prefixBytes + MOST_PREFIX_BYTES) return;
    this.use(({ core }) => core.openNamespaces());
    for (const [name, iri] of this.#prefixes) this.#direct(Event.Prefix, Kind.Literal, name, Kind.Iri, iri);
  }
}
