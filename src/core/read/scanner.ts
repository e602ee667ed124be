// Drives a source of records over one document, a block at a time. Every way of reading goes through here.

import type * as RDF from "@rdfjs/types";
import { Outcome } from "../../../assembly/faults.js";
import { Event, ReadOption, RecordField, Status, Syntax } from "../../../assembly/layout.js";
import type { Caret } from "../errors/caret.js";
import { type Circumstances, readFault } from "../errors/fault.js";
import { UNMARKED_UTF16 } from "../errors/hints.js";
import { errorFor } from "../errors/messages.js";
import { chooseSyntax, mistakenKind, startOf } from "../input/detection.js";
import { Feed } from "../input/feed.js";
import { pluginFor } from "../plugin.js";
import type { Instance } from "../runtime/instance.js";
import type { Session } from "../runtime/session.js";
import { matchSettings, RecordFilter } from "../stages/record-filter.js";
import { type SyntaxInfo, syntaxOf } from "../syntaxes.js";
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
  #source: RecordSource;
  #status: Status = Status.Starved;
  /** Whether the start of the document has been looked at, or need not be. */
  #isInspected: boolean;
  #seems: Circumstances["seems"];
  #circumstances: Circumstances | undefined;

  /** Opens the reader of `session`, with `blankPrefix` unless the options have their own. */
  constructor(session: Session, options: ReadOptions<RDF.BaseQuad>, blankPrefix: string, extras: ReadExtras = {}) {
    this.#session = session;
    this.feed = new Feed(options.encoding);
    // Adding a key to a spread would give each copy a shape of its own, and make every later look at it slow.
    this.#options = Object.assign({}, options, { blankPrefix: options.blankPrefix ?? blankPrefix });
    this.#extras = extras;
    this.#isInspected = extras.isPart === true || ((extras.bits ?? 0) & ReadOption.Term) !== 0;
    this.#syntax = syntaxOf(options.format);
    const instance = session.enter();
    openReader(instance, this.#syntax.code ?? Syntax.Any, this.#options, extras);
    const filter = matchSettings(options.match);
    instance.core.setReaderFilter(filter ? new RecordFilter(instance, filter).address : 0);
    this.#source = this.#openSource(this.#syntax);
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
    return this.#source.waiting;
  }

  /** Reads the next block into the core's records. Returns false if there is none until more input comes. */
  next(instance: Instance): boolean {
    this.#options.signal?.throwIfAborted();
    if (!this.#isInspected && !this.#inspect(instance)) return false;
    const status = this.isDone ? undefined : this.#source.read(instance);
    if (status === undefined) return false;
    this.#status = status;
    instance.core.assignGraph();
    instance.core.applyReaderFilter();
    this.statements += instance.core.statementCount();
    return true;
  }

  /** Copies out the record at `address`, which is neither a statement nor an end. */
  notice(instance: Instance, address: number): Notice {
    const event: Event = instance.wordAt(address + RecordField.Event);
    if (event !== Event.Fault) return readNotice(instance, address);
    const fault = readFault(instance, address, this.#describeDocument(instance));
    const wording = this.#source.word?.(fault);
    return { event, fault: wording ? { ...fault, wording } : fault };
  }

  /** Copies out the records of the block that the options ask to hear of. */
  notices(instance: Instance): Notice[] {
    const { core, words } = instance;
    const { onPrefix, onComment } = this.#options;
    const notices: Notice[] = [];
    const { onRejects } = this.#extras;
    if (!onPrefix && !onComment && !onRejects && core.faultCount() === 0) return notices;
    const end = core.recordsEnd();
    let address = core.recordsStart();
    // Most blocks hold only statements.
    if (end - address === core.statementCount() * RecordField.Size) return notices;
    for (; address < end; address += RecordField.Size) {
      const event = words[(address + RecordField.Event) >>> 2] as Event;
      const isHeard = event === Event.Prefix ? onPrefix || onRejects : event === Event.Base && onRejects;
      if (event >= Event.Comment || isHeard) notices.push(this.notice(instance, address));
    }
    return notices;
  }

  /** Passes a notice to the option that listens for it. Throws the fault that ended reading. */
  announce(notice: Notice): void {
    const options = this.#options;
    this.#extras.onRejects?.(notice);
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
    const caret = this.#source.locateEnd(instance);
    this.#session.leave();
    return caret;
  }

  #openSource(syntax: SyntaxInfo): RecordSource {
    const options = this.#options;
    if (!syntax.plugin) return new CoreSource(this.feed);
    return pluginFor<SourcePlugin>(syntax, options.syntaxes).openSource(this.feed, options, this.#extras);
  }

  /**
   * Settles the source by how the document begins, and returns false if that takes more input. A document of another
   * kind, or in a syntax whose code was not given, goes to the core, whose first fault then says what it is.
   */
  #inspect(instance: Instance): boolean {
    const { head } = this.#extras;
    const start = head ? startOf(head, "", true) : this.feed.start();
    if (start === undefined) return false;
    let syntax = this.#syntax;
    const { syntaxes } = this.#options;
    if (!syntax.name && syntaxes?.length) {
      const seen = chooseSyntax(start);
      if (syntaxes.some(({ name }) => name === seen.name)) syntax = seen;
      if (syntax.plugin) this.#source = this.#openSource(syntax);
    }
    this.#seems = mistakenKind(start, syntax);
    if (!syntax.plugin && (head ? head.subarray(0, 2).includes(0) : this.feed.beginsWithZero) && !this.#seems)
      this.#seems = UNMARKED_UTF16;
    if (this.#seems) {
      instance.core.suspectDocument();
      if (syntax.plugin) this.#source = new CoreSource(this.feed);
    }
    this.#isInspected = true;
    return true;
  }

  #describeDocument(instance: Instance): Circumstances {
    if (this.#circumstances) return this.#circumstances;
    const [depthLimit, tokenLimit] = limitsOf(this.#options);
    this.#circumstances = {
      syntax: this.#syntax,
      depthLimit,
      tokenLimit,
      encoding: this.feed.encoding ?? "utf-8",
      seems: instance.core.isSuspect() ? this.#seems : undefined,
    };
    return this.#circumstances;
  }
}
