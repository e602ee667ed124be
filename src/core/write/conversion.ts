// Joins a source of records to a printer. Between the core's own syntaxes, no object is made for any statement.

import type * as RDF from "@rdfjs/types";
import { Event, Kind, ReadOption, WriteOption } from "../../../assembly/layout.js";
import type { Notice } from "../read/notices.js";
import type { ReadExtras, ReadOptions } from "../read/options.js";
import { Scanner } from "../read/scanner.js";
import type { Instance } from "../runtime/instance.js";
import { Session } from "../runtime/session.js";
import { RecordStages } from "../stages/record-stages.js";
import { outputSyntaxOf } from "../syntaxes.js";
import { Encoder } from "./encoder.js";
import type { WriteExtras, WriteOptions } from "./options.js";
import { type Drain, openPrinter, type Printer, printEncoded } from "./printer.js";

/** Reads documents, one after another, into one output; or into none, to check or count them. */
export class BareConversion {
  readonly #session = new Session();
  readonly #printer: Printer | undefined;
  readonly #stages: RecordStages | undefined;
  readonly #keepsSpellings: boolean = false;
  /** The notices of a block that the writer has not finished. */
  #pending: Notice[] | undefined;

  constructor(drain: Drain, options: WriteOptions | undefined, extras: WriteExtras = {}, stages?: RecordStages) {
    this.#stages = stages;
    if (!options) return;
    this.#printer = this.#use((instance) => openPrinter(instance, options, extras, drain));
    const isSerdi = ((extras.bits ?? 0) & WriteOption.Serdi) !== 0;
    this.#keepsSpellings = !outputSyntaxOf(options).isLines && (options.verbatim || isSerdi);
  }

  /** Starts the next document, and returns the scanner to feed and to pass to `next`. */
  open(options: ReadOptions<RDF.BaseQuad>, extras: ReadExtras = {}): Scanner {
    const bits = (extras.bits ?? 0) | (this.#keepsSpellings ? ReadOption.Spellings : 0);
    return this.#use((instance) => {
      return new Scanner(this.#session, this.#stages?.open(instance, options) ?? options, "", { ...extras, bits });
    });
  }

  /** Writes `@base`, between two documents. */
  base(iri: string): void {
    const encoder = new Encoder(true);
    encoder.event(Event.Base, Kind.None, "", Kind.Iri, iri);
    this.#use((instance) => this.#printer && printEncoded(instance, encoder, this.#printer));
  }

  /**
   * Converts until the piece of input in hand is used up or there is much output, and drains it. Returns false if it
   * needs more input. After an error, `finish` makes the output valid.
   */
  next(scanner: Scanner): boolean {
    let notices: Notice[] | undefined;
    const error = this.#use((instance) => {
      const printer = this.#printer;
      let refused: Error | undefined;
      do {
        notices = this.#pending ?? this.#read(instance, scanner);
        if (!notices) return undefined;
        refused = printer?.write(instance);
        this.#pending = instance.core.blockIsPending() ? notices : undefined;
      } while (!refused && notices.length === 0 && !scanner.isStarved && !printer?.isFull(instance));
      printer?.flush(instance);
      return refused;
    });
    if (error) throw error;
    if (!notices) return false;
    if (this.#pending) return true;
    for (const notice of notices) scanner.announce(notice);
    scanner.announceProgress();
    return true;
  }

  /** Whether the whole of the document has been read and written. */
  isDone(scanner: Scanner): boolean {
    return scanner.isDone && !this.#pending;
  }

  /** Closes what is open in the output. With `isLast` it is then a whole document; without, another input may follow. */
  finish(isLast = true): void {
    this.#use((instance) => this.#printer?.finish(instance, isLast));
  }

  /** Frees the core at once, rather than when this conversion is collected. */
  close(): void {
    this.#session.close();
  }

  /** Runs `work` on the core, in the state of this conversion. */
  #use<Result>(work: (instance: Instance) => Result): Result {
    try {
      return work(this.#session.enter());
    } finally {
      this.#session.leave(this.#pending !== undefined);
    }
  }

  /** Reads the next block, if there is one, and takes it through the stages. */
  #read(instance: Instance, scanner: Scanner): Notice[] | undefined {
    if (!scanner.next(instance)) return undefined;
    this.#stages?.run(instance, scanner);
    return scanner.notices(instance);
  }
}

/** A conversion through the stages that its extras ask for. A bundle that uses only `BareConversion` holds none. */
export class Conversion extends BareConversion {
  constructor(drain: Drain, options: WriteOptions | undefined, extras: WriteExtras = {}) {
    super(drain, options, extras, extras.canonical || extras.filter ? new RecordStages(extras) : undefined);
  }
}
