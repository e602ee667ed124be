// Reads one document into a model, from the core's records, with no object or string for any statement.

import type { ReadOptions } from "ridley";
import { type Consumer, type Notice, type ReadExtras, Scanner } from "../core/internal/reading.js";
import { Event } from "../core/internal/records.js";
import { type Instance, Session } from "../core/internal/runtime.js";
import type { RecordStages } from "../core/internal/stages.js";
import { nextScope } from "../core/internal/terms.js";

/** The options of reading, and the name of the document. */
export interface LoadOptions extends Omit<ReadOptions, "factory" | "positions"> {
  /** What carets call the document. The default is its base IRI. */
  document?: string | undefined;
}

/** What the commands can ask of loading, beside the public options. */
export interface LoadExtras extends ReadExtras {
  /** A session to read in and leave open, so that the next document can go on with its labels. */
  readonly session?: Session | undefined;
  /** What each block goes through first. They belong to the session. */
  readonly stages?: RecordStages | undefined;
  /** Is told of each `@base` and `@version`. */
  readonly onDirective?: ((event: Event.Base | Event.Version, text: string) => void) | undefined;
}

/** What a loader fills: a model, or anything else that takes blocks of records. */
export interface LoadTarget {
  readonly keepsCarets: boolean;
  readonly prefixes?: Map<string, string>;
  /** Adds the statements of the core's block. Returns the addresses of the records that a caller may want to hear of. */
  addBlock(instance: Instance, document: string | undefined): number[];
}

export class Loader implements Consumer<never> {
  readonly scanner: Scanner;
  readonly #session: Session;
  readonly #target: LoadTarget;
  readonly #options: LoadOptions;
  readonly #extras: LoadExtras;

  constructor(target: LoadTarget, options: LoadOptions, extras: LoadExtras = {}) {
    this.#session = extras.session ?? new Session();
    this.#target = target;
    this.#options = options;
    this.#extras = extras;
    try {
      const own = { ...options, positions: target.keepsCarets };
      const staged = extras.stages?.open(this.#session.enter(), own) ?? own;
      this.scanner = new Scanner(this.#session, staged, `d${nextScope()}_`, { ...extras, unchecked: "graph" });
    } catch (error) {
      this.close();
      throw error;
    }
    this.#session.leave();
  }

  get isDone(): boolean {
    return this.scanner.isDone;
  }

  /** Loads one block. Returns false if there is none until more input comes. */
  next(): boolean {
    const { scanner } = this;
    const instance = this.#session.enter();
    const notices = scanner.next(instance) ? this.#loadBlock(instance) : undefined;
    this.#session.leave();
    if (!notices) return false;
    for (const notice of notices) {
      const { event } = notice;
      if (event === Event.Prefix) this.#target.prefixes?.set(notice.name, notice.text);
      else if (event === Event.Base || event === Event.Version) this.#extras.onDirective?.(event, notice.text);
      scanner.announce(notice);
    }
    scanner.announceProgress();
    return true;
  }

  close(): void {
    if (this.#extras.session) this.#session.leave();
    else this.#session.close();
  }

  /** Adds the block's statements, and returns its other events. */
  #loadBlock(instance: Instance): Notice[] {
    const { document, baseIRI } = this.#options;
    this.#extras.stages?.run(instance, this.scanner);
    const others = this.#target.addBlock(instance, document ?? baseIRI);
    return others.map((record) => this.scanner.notice(instance, record));
  }
}
