// Cuts a part after so many statements or bytes. `assembly/parts/cutter.ts` has the rule for where.

import type { WriteOptions } from "ridley";
import { type BlockStage, type Notice, Taken } from "../../core/internal/reading.js";
import { Event, Outcome, RecordField } from "../../core/internal/records.js";
import type { Instance } from "../../core/internal/runtime.js";
import { outputSyntaxOf, syntaxOf } from "../../core/internal/syntaxes.js";
import type { PrinterPlugin, WriteExtras } from "../../core/internal/writing.js";
import { cuttingIn } from "./binary.js";
import { directiveAt, isDirective } from "./directives.js";
import type { PartTarget } from "./part-writer.js";
import { Splitter, type Task } from "./splitter.js";

/** How large a part is. */
export interface Amount {
  readonly count: number;
  readonly unit: "statements" | "bytes";
  /** Whether to cut even inside a run of one subject or a bracket. Only for a line syntax. */
  readonly isExact?: boolean;
}

/** The stage that notes how a document nests, before any other stage hides that. */
class LevelStage implements BlockStage {
  address = 0;
  isLines = false;

  open<Options extends { format?: string | undefined }>(instance: Instance, options: Options): Options {
    if (this.address !== 0) cuttingIn(instance).restartLevels(this.address);
    this.isLines = Boolean(syntaxOf(options.format).isLines);
    return options;
  }

  prepare(instance: Instance): void {
    const { core } = instance;
    if (this.isLines || this.address === 0) return;
    cuttingIn(instance).stampLevels(this.address, core.recordsStart(), core.recordsEnd());
  }
}

function holdsRuns(write: WriteOptions): boolean {
  const { name } = outputSyntaxOf(write);
  return write.syntaxes?.some((plugin) => plugin.name === name && (plugin as PrinterPlugin).holdsRuns) ?? false;
}

export class AmountSplitter extends Splitter {
  readonly #levels: LevelStage;
  readonly #queue: number;
  readonly #cutter: number;
  readonly #isBySize: boolean;
  /** Whether the block is in the queue already. */
  #isQueued = false;
  /** How many of the block's notices have been announced. */
  #announced = 0;

  constructor({ count, unit, isExact }: Amount, target: PartTarget, write: WriteOptions, extras: WriteExtras = {}) {
    const levels = new LevelStage();
    super(target, write, extras, [levels]);
    const { isTurtleFamily, isLines } = outputSyntaxOf(write);
    this.#levels = levels;
    this.#isBySize = unit === "bytes";
    this.#queue = this.use((instance) => {
      const cutting = cuttingIn(instance);
      if (!isExact) levels.address = cutting.openLevels();
      return cutting.openQueue(levels.address, count, this.#isBySize, Boolean(isTurtleFamily && !isLines));
    });
    this.#cutter = this.use((instance) => cuttingIn(instance).openCutter(this.#queue, holdsRuns(write)));
  }

  protected override take(instance: Instance, tasks: Task[] = [], notices: readonly Notice[] = []): Taken {
    const { core } = instance;
    if (!this.#isQueued && this.#passes(instance)) return this.#pace(this.parts.write(instance), tasks);
    if (!this.#isQueued) cuttingIn(instance).enqueue(this.#queue, core.recordsStart(), core.recordsEnd());
    const taken = this.#writeQueued(instance, tasks);
    if (taken === Taken.Part && !this.#isQueued) tasks.unshift(async () => this.#announceEarly(notices));
    this.#isQueued = taken === Taken.Part;
    return taken;
  }

  protected override deliver(tasks: Task[], notices: readonly Notice[]): void {
    if (this.#isQueued) return;
    const rest = notices.slice(this.#announced);
    this.#announced = 0;
    super.deliver(tasks, rest);
  }

  protected async endDocument(): Promise<void> {
    this.use((instance) => cuttingIn(instance).releaseQueue(this.#queue));
    for (let taken = Taken.Part; taken === Taken.Part; ) {
      const tasks: Task[] = [];
      this.use((instance) => {
        taken = this.#writeQueued(instance, tasks);
        this.parts.flush(instance);
      });
      for (const task of tasks) await task();
    }
  }

  protected async writeRest(): Promise<void> {
    this.use((instance) => this.parts.end(instance));
    await this.parts.commit();
  }

  /** A part may be put in place only after its rejects. A fault that ends reading waits for the parts before it. */
  #announceEarly(notices: readonly Notice[]): void {
    for (const notice of notices) {
      if (notice.event === Event.Fault && notice.fault.outcome === Outcome.Stopped) return;
      this.#announced++;
      this.announce(notice);
    }
  }

  /** Whether the block is of lines that all fit the part, in which case they have been counted. */
  #passes(instance: Instance): boolean {
    const { core } = instance;
    const [start, end] = [core.recordsStart(), core.recordsEnd()];
    if (!this.#levels.isLines || end - start !== core.statementCount() * RecordField.Size) return false;
    const { isFlushed, written } = this.parts;
    return cuttingIn(instance).passBlock(this.#cutter, start, end, isFlushed ? written : -1) !== 0;
  }

  /** Once much has been written, reading waits for an output that has fallen behind. */
  #pace(isFull: boolean, tasks: Task[]): Taken {
    const backlog = isFull ? this.parts.backlog() : undefined;
    if (backlog) tasks.push(() => backlog);
    return isFull ? Taken.Enough : Taken.More;
  }

  /** Writes up to the next cut, which leaves a task and is `Taken.Part`. */
  #writeQueued(instance: Instance, tasks: Task[]): Taken {
    const { core } = instance;
    const { parts } = this;
    const cutting = cuttingIn(instance);
    const start = core.recordsStart();
    if (parts.isWaiting) {
      cutting.beginPart(this.#cutter, parts.written);
      parts.begin(instance);
    }
    let isFull = false;
    for (;;) {
      const { isFlushed } = parts;
      const size = cutting.nextSlice(this.#cutter, start, isFlushed ? parts.written : -1);
      if (size === 0) break;
      if (size < 0 && this.#isBySize && !isFlushed) {
        parts.flush(instance);
        isFull = true;
        continue;
      }
      if (size < 0) {
        parts.end(instance);
        tasks.push(() => parts.commit().then(() => parts.open()));
        return Taken.Part;
      }
      core.cutBlock(start + size, cutting.sliceStatements(this.#cutter));
      if (isDirective(instance.wordAt(start + RecordField.Event))) parts.note(directiveAt(instance, start));
      if (parts.write(instance)) isFull = true;
    }
    return this.#pace(isFull, tasks);
  }
}
