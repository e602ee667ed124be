// A conversion whose output is many parts. A `Joiner` gives it the documents, and a subclass decides where to cut.

import type { ReadOptions, WriteOptions } from "ridley";
import { type Chunks, ignore } from "../../core/internal/input.js";
import { type BlockStage, type ReadExtras, stream } from "../../core/internal/reading.js";
import { Event } from "../../core/internal/records.js";
import type { Instance } from "../../core/internal/runtime.js";
import { stagesFor } from "../../core/internal/stages.js";
import { prefixEntries } from "../../core/internal/terms.js";
import { Conversion, type WriteExtras } from "../../core/internal/writing.js";
import { type Directive, placeDirective } from "./directives.js";
import { type PartTarget, PartWriter } from "./part-writer.js";

/** What must be done outside the session before reading goes on, such as committing a part. */
export type Task = () => Promise<void> | undefined;

/** Read each document, `complete` it unless one has failed, and always `close` it. */
export abstract class Splitter extends Conversion<Task> {
  protected readonly parts: PartWriter;
  readonly #target: PartTarget;

  /** `write` must have the plugin of its syntax. The conversion's own printer only checks it, and its output is dropped. */
  constructor(target: PartTarget, write: WriteOptions, extras: WriteExtras, stages: BlockStage[] = []) {
    const options = { ...write, prefixes: [...prefixEntries(write.prefixes)] };
    super(ignore, options, extras, [...stagesFor(extras), ...stages]);
    this.#target = target;
    this.parts = this.use((instance) => new PartWriter(instance, target, options, extras));
  }

  /** Writes `@base`, between two documents. */
  base(iri: string): void {
    const directive: Directive = [Event.Base, "", iri];
    this.parts.note(directive);
    this.use((instance) => {
      placeDirective(instance, directive);
      this.parts.write(instance);
      this.parts.flush(instance);
    });
  }

  /** Returns the number of statements. */
  async read(chunks: Chunks, options: ReadOptions, extras: ReadExtras): Promise<number> {
    this.use((instance) => this.parts.limitPrefixes(instance));
    this.open(options, extras);
    for await (const task of stream(chunks, () => this, options.signal, true)) await task();
    await this.endDocument();
    return this.statementsRead;
  }

  /** Puts the remaining parts in place. */
  async complete(signal?: AbortSignal): Promise<void> {
    await this.writeRest(signal);
    if (this.use((instance) => this.parts.mayShareLabels(instance))) this.#target.onSharedLabel?.();
  }

  /** Gives up any part that is not in place. */
  override close(): void {
    super.close();
    this.parts.discard();
  }

  protected override flush(instance: Instance): void {
    this.parts.flush(instance);
  }

  protected abstract endDocument(): Promise<void>;

  protected abstract writeRest(signal: AbortSignal | undefined): Promise<void>;
}
