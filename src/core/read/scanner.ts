// Drives a source of records over one document, a block at a time. Every way of reading goes through here.

import type * as RDF from "@rdfjs/types";
import { Outcome } from "../../../assembly/faults.js";
import { Capacity, Event, RecordField, Status, Syntax } from "../../../assembly/layout.js";
import type { Caret } from "../caret.js";
import { pluginFor } from "../plugin.js";
import type { Instance } from "../runtime/instance.js";
import type { Session } from "../runtime/session.js";
import { matchSettings, RecordFilter } from "../stages/record-filter.js";
import { type SyntaxInfo, syntaxOf } from "../syntaxes.js";
import { chooseSyntax } from "./detection.js";
import { type Circumstances, readFault } from "./fault.js";
import { Feed } from "./feed.js";
import { errorFor } from "./messages.js";
import { type Notice, readNotice } from "./notices.js";
import type { ReadExtras, ReadOptions } from "./options.js";
import { CoreSource, type RecordSource, type SourcePlugin } from "./record-source.js";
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
  readonly #syntax: SyntaxInfo;
  /** Missing until the content has shown which of the `syntaxes` it is in. */
  #source: RecordSource | undefined;
  readonly #filter: RecordFilter | undefined;
  readonly #depthLimit: number;
  readonly #tokenLimit: number;
  #status: Status = Status.Starved;
  #circumstances: Circumstances | undefined;

  /** Opens the reader of `session`, with `blankPrefix` unless the options have their own. */
  constructor(session: Session, options: ReadOptions<RDF.BaseQuad>, blankPrefix: string, extras: ReadExtras = {}) {
    this.#session = session;
    this.feed = new Feed(options.encoding);
    this.#options = { ...options, blankPrefix: options.blankPrefix ?? blankPrefix };
    this.#extras = extras;
    this.#syntax = syntaxOf(options.format);
    [this.#depthLimit, this.#tokenLimit] = limitsOf(options);
    openReader(session.enter(), this.#syntax.code ?? Syntax.Any, this.#options, extras);
    const filter = matchSettings(options.match);
    this.#filter = filter && new RecordFilter(session.enter(), filter);
    if (this.#syntax.name || !options.syntaxes?.length) this.#source = this.#openSource(this.#syntax);
  }

  /** Whether the last block has been read. */
  get isDone(): boolean {
    return this.#status === Status.Done;
  }

  /** Whether the last block used up the piece of input in hand. */
  get isStarved(): boolean {
    return this.#status !== Status.Full;
  }

  /** What must settle before there is another block, if that is not more input. */
  get waiting(): Promise<void> | undefined {
    return this.#source?.waiting;
  }

  /** Reads the next block into the core's records. Returns false if there is none until more input comes. */
  next(instance: Instance): boolean {
    this.#options.signal?.throwIfAborted();
    this.#source ??= this.#detectSource();
    const status = this.isDone ? undefined : this.#source?.read(instance);
    if (status === undefined) return false;
    this.#status = status;
    instance.core.assignGraph();
    this.#filter?.run(instance);
    this.statements += instance.core.statementCount();
    return true;
  }

  /** Copies out the record at `address`, which is neither a statement nor an end. */
  notice(instance: Instance, address: number): Notice {
    const event: Event = instance.wordAt(address + RecordField.Event);
    if (event !== Event.Fault) return readNotice(instance, address);
    const fault = readFault(instance, address, this.#describeDocument(instance));
    const wording = this.#source?.word?.(fault);
    return { event, fault: wording ? { ...fault, wording } : fault };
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
      const fault = this.#extras.relocate?.(notice.fault) ?? notice.fault;
      if (fault.outcome === Outcome.Stopped) throw errorFor(fault);
      this.#extras.onFault?.(fault);
      options.onWarning?.(errorFor(fault));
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
    const caret = (this.#source ?? new CoreSource(this.feed)).locateEnd(instance);
    this.#session.leave();
    return caret;
  }

  #openSource(syntax: SyntaxInfo): RecordSource {
    const options = this.#options;
    if (!syntax.plugin) return new CoreSource(this.feed);
    return pluginFor<SourcePlugin>(syntax, options.syntaxes).openSource(this.feed, options, this.#extras);
  }

  /** A document in a syntax whose code was not given goes to the core, whose error says what it is. */
  #detectSource(): RecordSource | undefined {
    const start = this.feed.start();
    if (start === undefined) return undefined;
    const syntax = chooseSyntax(start);
    return this.#openSource(this.#options.syntaxes?.some(({ name }) => name === syntax.name) ? syntax : this.#syntax);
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
