// Chooses the source of records for one document, and has it fill blocks. Only a `BlockReader` holds a scanner.

import type * as RDF from "@rdfjs/types";
import { Event, ReadOption, RecordField, Status, Syntax } from "../../../assembly/layout.js";
import type { Caret } from "../errors/caret.js";
import { type Circumstances, readFault } from "../errors/fault.js";
import { UNMARKED_UTF16 } from "../errors/hints.js";
import { chooseSyntax, mistakenKind, startOf } from "../input/detection.js";
import { Feed } from "../input/feed.js";
import { pluginFor } from "../plugin.js";
import type { Instance } from "../runtime/instance.js";
import { type SyntaxInfo, syntaxOf } from "../syntaxes.js";
import { type Notice, readNotice } from "./notices.js";
import type { ReadExtras, ReadOptions } from "./options.js";
import { CoreSource, type RecordSource, type SourcePlugin } from "./record-source.js";
import { limitsOf, openReader } from "./settings.js";

export class Scanner {
  readonly feed: Feed;
  readonly #options: ReadOptions<RDF.BaseQuad>;
  readonly #extras: ReadExtras;
  readonly #syntax: SyntaxInfo;
  #source: RecordSource;
  #status: Status = Status.Starved;
  /** Whether the start of the document has been looked at, or need not be. */
  #isInspected: boolean;
  #seems: Circumstances["seems"];
  #circumstances: Circumstances | undefined;

  /** Opens the core's reader, with `blankPrefix` unless the options have their own. */
  constructor(instance: Instance, options: ReadOptions<RDF.BaseQuad>, blankPrefix: string, extras: ReadExtras) {
    this.feed = new Feed(options.encoding);
    // Adding a key to a spread would give each copy a shape of its own, and make every later look at it slow.
    this.#options = Object.assign({}, options, { blankPrefix: options.blankPrefix ?? blankPrefix });
    this.#extras = extras;
    this.#isInspected = extras.isPart === true || ((extras.bits ?? 0) & ReadOption.Term) !== 0;
    this.#syntax = syntaxOf(options.format);
    openReader(instance, this.#syntax.code ?? Syntax.Any, this.#options, extras);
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
    if (!this.#isInspected && !this.#inspect(instance)) return false;
    const status = this.isDone ? undefined : this.#source.read(instance);
    if (status === undefined) return false;
    this.#status = status;
    instance.core.assignGraph();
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

  /** The place where the input so far ends. */
  locateEnd(instance: Instance): Caret {
    return this.#source.locateEnd(instance);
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
    if (syntax.isTurtleFamily && (head ? head.subarray(0, 2).includes(0) : this.feed.beginsWithZero) && !this.#seems)
      this.#seems = UNMARKED_UTF16;
    if (this.#seems) {
      instance.core.suspectDocument();
      if (!syntax.isTurtleFamily) this.#source = new CoreSource(this.feed);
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
