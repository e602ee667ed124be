// The one driver of reading. It owns the session, the scanner, the stages and the notices; a subclass takes the blocks.
//
// A caller goes through these steps, or has `stream` or `readChunks` go through them:
//
// 1. `open` starts a document.
// 2. `push` gives it a chunk, and `end` says that there are no more.
// 3. `next` is called until it returns false: the document is then done, or needs more input.
// 4. `open` starts another document in the same memory, or `close` frees that memory.
//
// One call of `next` does this:
//
// 1. It enters the session, scans a block, runs the stages on it and copies out its notices.
// 2. `take` uses the block's records. If it asks for more, step 1 is repeated, unless there is a notice or no input.
// 3. `flush` moves out of the core whatever `take` has left there, and the session is left.
// 4. `deliver` announces the notices, and throws the fault that ends reading. Then `onProgress` is told.
//
// A user's code may run only in step 4, as it may start another reader, which can take over the instance.

import type * as RDF from "@rdfjs/types";
import { Outcome } from "../../../assembly/faults.js";
import { Event, RecordField } from "../../../assembly/layout.js";
import type { Caret } from "../errors/caret.js";
import { errorFor } from "../errors/messages.js";
import type { Chunk, Pull } from "../input/feed.js";
import type { Chunks } from "../input/source.js";
import type { Instance } from "../runtime/instance.js";
import { Session } from "../runtime/session.js";
import { loadFilter, loadLanguages } from "../stages/filter-steps.js";
import { testsOfMatch } from "../stages/pattern.js";
import type { Notice } from "./notices.js";
import type { ReadExtras, ReadOptions, StagedOptions } from "./options.js";
import { Scanner } from "./scanner.js";

type Options = ReadOptions<RDF.BaseQuad>;

/** A step that changes each block in place, before it is taken. Its state belongs to the session of one reader. */
export interface BlockStage {
  /** Starts a document, and returns the options with which it must be read. */
  open(instance: Instance, options: StagedOptions): StagedOptions;
  /** Runs before subjects are chosen, and before the option `match`. */
  prepare?(instance: Instance): void;
  /** Runs on what those have kept. */
  run?(instance: Instance): void;
}

/** What `take` has done with a block. */
export enum Taken {
  /** It has used the block, and has results to deliver. */
  Enough,
  /** It has used the block, and would like another first. */
  More,
  /** It has used only a part, and the next call of `next` must offer it the same block. */
  Part,
}

const NONE: readonly never[] = [];

/** Reads documents, one after another, into results of the type `Item`. On its own it only checks and counts them. */
export class BlockReader<Item = never> {
  /** How many statements of the open document have passed the stages. */
  statementsRead = 0;
  protected scanner!: Scanner;
  protected options!: Options;
  protected extras!: ReadExtras;
  readonly #session = new Session();
  readonly #stages: readonly BlockStage[];
  /** The options of the filters that the session holds. */
  #match: Options["match"];
  #languages: Options["languages"];
  #chunks: Chunks | undefined;
  /** The notices of a block that has been taken only in part. */
  #held: readonly Notice[] | undefined;

  constructor(stages: readonly BlockStage[] = NONE) {
    this.#stages = stages;
  }

  /** Whether the document has been read and taken, to its end or to the limit. */
  get isDone(): boolean {
    const { choice, limit } = this.extras;
    return !this.#held && (limit?.isReached || (this.scanner.isDone && !choice?.holdsBack));
  }

  /** Whether the input has come to its end. */
  get isEnded(): boolean {
    return this.scanner.feed.isEnded;
  }

  /** What `next` needs in place of more input, if anything. */
  get waiting(): Promise<void> | undefined {
    return this.scanner.waiting;
  }

  /** Starts a document. Its labels get `blankPrefix`, unless the options have their own. */
  open(given: Options, extras: ReadExtras = {}, blankPrefix = ""): this {
    const instance = this.#session.enter();
    try {
      let options = given;
      for (const stage of this.#stages) options = stage.open(instance, options);
      this.scanner = new Scanner(instance, options, blankPrefix, extras);
      const { match, languages } = options;
      if (match !== this.#match || languages !== this.#languages) {
        const patterns = testsOfMatch(match);
        instance.core.setReaderFilters(
          patterns ? loadFilter(instance, patterns) : 0,
          loadLanguages(instance, languages),
        );
        this.#match = match;
        this.#languages = languages;
      }
      this.options = options;
      this.extras = extras;
      this.statementsRead = 0;
      this.#chunks = this.#held = undefined;
      this.begin?.(instance);
    } finally {
      this.#session.leave();
    }
    return this;
  }

  /** Gives the next chunk, which must not change until `next` has returned false. */
  push(chunk: Chunk): this {
    this.scanner.feed.push(chunk);
    return this;
  }

  /** Says that the document has no more chunks. */
  end(): this {
    this.scanner.feed.isEnded = true;
    return this;
  }

  /** Says that the chunks come from an asynchronous source, whose size `onProgress` reports. */
  follow(chunks: Chunks): void {
    this.#chunks = chunks;
    this.scanner.feed.pull = chunks.pull;
    this.scanner.feed.again = chunks.again;
    this.scanner.feed.canWait = true;
  }

  /** In place of `push` and `end`: reads UTF-8 from `pull`, after the `consumed` bytes that count as read already. */
  pullFrom(pull: Pull | undefined, consumed = 0): void {
    Object.assign(this.scanner.feed, { encoding: "utf-8", pull, consumed });
  }

  /** Works on some input and adds its results to `into`, even if it then throws. Returns false if it could do nothing. */
  next(into: Item[] = []): boolean {
    if (this.isDone) return false;
    const instance = this.#session.enter();
    let notices: readonly Notice[] | undefined;
    try {
      while (this.#held || this.scan(instance)) {
        notices = this.#held ?? this.notices(instance);
        const taken = this.take(instance, into, notices);
        this.#held = taken === Taken.Part ? notices : undefined;
        if (taken !== Taken.More || notices.length > 0 || this.scanner.isStarved) break;
      }
      if (notices) this.flush?.(instance);
    } finally {
      this.#session.leave(this.#held !== undefined);
    }
    if (!notices) return false;
    this.deliver(into, this.#held ? NONE : notices);
    if (!this.isDone && (this.#held || !this.scanner.isStarved)) return true;
    if (this.extras.onEnd && this.isDone) this.use(this.extras.onEnd);
    this.options.onProgress?.({
      bytes: this.#chunks?.bytes ?? this.scanner.feed.consumed,
      totalBytes: this.#chunks?.totalBytes,
      statements: this.statementsRead,
    });
    return true;
  }

  /** Works on all the input so far, and returns the results. */
  run(): Item[] {
    const items: Item[] = [];
    while (this.next(items));
    return items;
  }

  /** Reads the open document from one chunk, closes the reader, and returns the results. */
  readAll(whole: Chunk): Item[] {
    this.scanner.feed.again = whole;
    try {
      return this.push(whole).end().run();
    } finally {
      this.close();
    }
  }

  /** Adds what must follow the results so far, when an error has cut them short. */
  abandon?(into: Item[]): void;

  /** The place where the input so far ends. */
  locateEnd(): Caret {
    return this.use((instance) => this.scanner.locateEnd(instance));
  }

  /** Frees the core at once, rather than when this reader is collected. */
  close(): void {
    this.#session.close();
  }

  /** Runs `work` on the core, in the state of this reader. */
  protected use<Result>(work: (instance: Instance) => Result): Result {
    return this.#session.use(work, this.#held !== undefined);
  }

  /** Sets up in the core whatever `take` needs for the document that has just been opened. */
  protected begin?(instance: Instance): void;

  /** Reads the next block and runs the stages on it. Returns false if there is none until more input comes. */
  protected scan(instance: Instance): boolean {
    this.options.signal?.throwIfAborted();
    const { choice, limit } = this.extras;
    if (limit?.isReached) return false;
    if (choice?.holdsBack && this.scanner.isDone) {
      choice.release(instance);
    } else {
      if (!this.scanner.next(instance)) return false;
      for (const stage of this.#stages) stage.prepare?.(instance);
      choice?.run(instance);
    }
    instance.core.applyReaderFilters();
    for (const stage of this.#stages) stage.run?.(instance);
    limit?.run(instance);
    this.statementsRead += instance.core.statementCount();
    return true;
  }

  /** Copies out the block's comments, faults and skipped text, and those of its directives that are listened for. */
  protected notices(instance: Instance): readonly Notice[] {
    const { core, words } = instance;
    const { onPrefix, onComment } = this.options;
    const hearsAll = this.extras.onNotice ?? this.extras.onRejects;
    if (!onPrefix && !onComment && !hearsAll && core.faultCount() === 0) return NONE;
    const end = core.recordsEnd();
    let address = core.recordsStart();
    // Most blocks hold only statements.
    if (end - address === core.statementCount() * RecordField.Size) return NONE;
    const notices: Notice[] = [];
    for (; address < end; address += RecordField.Size) {
      const event = words[(address + RecordField.Event) >>> 2] as Event;
      if (event <= Event.End || event === Event.Caret || event === Event.Token) continue;
      const isHeard = event >= Event.Comment || hearsAll || (onPrefix && event === Event.Prefix);
      if (isHeard) notices.push(this.scanner.notice(instance, address));
    }
    return notices;
  }

  /** Uses the records of a block, which last only until the next. */
  protected take(_instance: Instance, _into: Item[], _notices: readonly Notice[]): Taken {
    return Taken.More;
  }

  /** Moves out of the core what `take` has left there. */
  protected flush?(instance: Instance): void;

  /** Runs once the session has been left. */
  protected deliver(_into: Item[], notices: readonly Notice[]): void {
    for (const notice of notices) this.announce(notice);
  }

  /** Passes a notice to the option that listens for it. Throws the fault that ended reading. */
  protected announce(notice: Notice): void {
    const { options, extras } = this;
    extras.onNotice?.(notice);
    extras.onRejects?.(notice);
    if (notice.event === Event.Prefix) {
      options.onPrefix?.(notice.name, notice.text);
    } else if (notice.event === Event.Comment) {
      options.onComment?.(notice.text, notice.caret);
    } else if (notice.event === Event.Fault) {
      const fault = extras.relocate?.(notice.fault) ?? notice.fault;
      if (fault.outcome === Outcome.Stopped) throw errorFor(fault);
      extras.onFault?.(fault);
      options.onWarning?.(errorFor(fault));
    }
  }
}
