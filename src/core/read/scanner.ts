// Drives the core's reader over one document, a block of records at a time. Every way of reading goes through here.

import type * as RDF from "@rdfjs/types";
import { Outcome } from "../../../assembly/faults.js";
import { Capacity, Event, RecordField, Status, Syntax } from "../../../assembly/layout.js";
import type { Caret } from "../caret.js";
import { syntaxOf } from "../format.js";
import type { Instance } from "../runtime/instance.js";
import type { Session } from "../runtime/session.js";
import { type Circumstances, readCaret, readFault } from "./fault.js";
import { Feed } from "./feed.js";
import { errorFor } from "./messages.js";
import { type Notice, readNotice } from "./notices.js";
import type { ReadExtras, ReadOptions } from "./options.js";
import { limitsOf, openReader } from "./settings.js";

/** How much of a source has been taken, where that differs from what the reader has been given. */
export interface SourceSize {
  readonly bytes?: number | undefined;
  readonly totalBytes?: number | undefined;
}

export class Scanner {
  readonly feed: Feed;
  statements = 0;
  sourceSize: SourceSize | undefined;
  readonly #session: Session;
  readonly #options: ReadOptions<RDF.BaseQuad>;
  readonly #extras: ReadExtras;
  readonly #syntax: Syntax;
  readonly #depthLimit: number;
  readonly #tokenLimit: number;
  #status: Status = Status.Starved;
  #circumstances: Circumstances | undefined;

  /** Opens the reader of `session`, with `blankPrefix` unless the options have their own. */
  constructor(session: Session, options: ReadOptions<RDF.BaseQuad>, blankPrefix: string, extras: ReadExtras = {}) {
    this.#session = session;
    this.feed = new Feed(options.encoding);
    this.#options = options;
    this.#extras = extras;
    this.#syntax = syntaxOf(options.format, Syntax.Any);
    [this.#depthLimit, this.#tokenLimit] = limitsOf(options);
    openReader(session.enter(), this.#syntax, { ...options, blankPrefix: options.blankPrefix ?? blankPrefix }, extras);
  }

  /** Whether the last block has been read. */
  get isDone(): boolean {
    return this.#status === Status.Done;
  }

  /** Whether the last block used up the piece of input in hand. */
  get isStarved(): boolean {
    return this.#status !== Status.Full;
  }

  /** Reads the next block into the core's records. Returns false if there is none until more input comes. */
  next(instance: Instance): boolean {
    this.#options.signal?.throwIfAborted();
    if (this.#status === Status.Done || (this.#status === Status.Starved && !this.feed.fill(instance))) return false;
    this.#status = instance.core.readBlock();
    instance.core.assignGraph();
    this.statements += instance.core.statementCount();
    return true;
  }

  /** Copies out the record at `address`, which is neither a statement nor an end. */
  notice(instance: Instance, address: number): Notice {
    const event: Event = instance.wordAt(address + RecordField.Event);
    if (event !== Event.Fault) return readNotice(instance, address);
    return { event, fault: readFault(instance, address, this.#describeDocument(instance)) };
  }

  /** Copies out the records of the block that the options ask to hear of. */
  notices(instance: Instance): Notice[] {
    const { core } = instance;
    const { onPrefix, onComment } = this.#options;
    const notices: Notice[] = [];
    if (!onPrefix && !onComment && core.faultCount() === 0) return notices;
    for (let address = core.recordsStart(), end = core.recordsEnd(); address < end; address += RecordField.Size) {
      const event: Event = instance.wordAt(address + RecordField.Event);
      if (event >= Event.Comment || (event === Event.Prefix && onPrefix)) notices.push(this.notice(instance, address));
    }
    return notices;
  }

  /** Passes a notice to the option that listens for it. Throws the fault that ended reading. */
  announce(notice: Notice): void {
    const options = this.#options;
    if (notice.event === Event.Prefix) {
      options.onPrefix?.(notice.name, notice.text);
    } else if (notice.event === Event.Comment) {
      options.onComment?.(notice.text, notice.caret);
    } else if (notice.event === Event.Fault) {
      if (notice.fault.outcome === Outcome.Stopped) throw errorFor(notice.fault);
      this.#extras.onFault?.(notice.fault);
      options.onWarning?.(errorFor(notice.fault));
    }
  }

  /** Tells `onProgress`, if the last block finished a piece of input. */
  announceProgress(): void {
    const { sourceSize, statements } = this;
    if (!this.isStarved) return;
    this.#options.onProgress?.({
      bytes: sourceSize?.bytes ?? this.feed.consumed,
      totalBytes: sourceSize?.totalBytes,
      statements,
    });
  }

  /** The place where the input so far ends. */
  locateEnd(): Caret {
    const instance = this.#session.enter();
    const caret = readCaret(instance, instance.core.locateEnd());
    this.#session.leave();
    return caret;
  }

  #describeDocument(instance: Instance): Circumstances {
    if (this.#circumstances?.head.length !== Capacity.Head) {
      this.#circumstances = {
        syntax: this.#syntax,
        depthLimit: this.#depthLimit,
        tokenLimit: this.#tokenLimit,
        encoding: this.feed.encoding ?? "utf-8",
        head: instance.view(instance.core.headStart(), instance.core.headLength()).slice(),
      };
    }
    return this.#circumstances;
  }
}
