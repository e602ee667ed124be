// The way in for a parser that is written in TypeScript: its events go through the encoder, and become records.

import type * as RDF from "@rdfjs/types";
import { Outcome, Problem, Refusal } from "../../../assembly/faults.js";
import { Event, Kind, PlacedField, RecordField, Status } from "../../../assembly/layout.js";
import type { Caret } from "../errors/caret.js";
import type { Wording } from "../errors/fault.js";
import { RECOVERIES } from "../errors/messages.js";
import type { ParseErrorDetails } from "../errors/parse-error.js";
import { refusalError } from "../errors/write-error.js";
import type { Instance } from "../runtime/instance.js";
import { BlankNode } from "../terms/terms.js";
import { Encoder, type SpelledLiteral, type SpelledNode } from "../write/encoder.js";
import type { ReadOptions } from "./options.js";
import type { RecordSource } from "./record-source.js";

/** It tells an `EncodedSource` what it finds, faults included. Its terms must be valid. */
export interface EventParser {
  /** Reads on, and says why it has stopped. Returns `undefined` if it can do nothing until more input comes. */
  parse(): Status | undefined;
  /** What it needs in place of more input, if anything. */
  readonly waiting: Promise<void> | undefined;
  /** The place where the input so far ends. */
  locateEnd(): Caret;
}

/** The part of a record that holds a position and a fault's outcome. */
const place = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(RecordField.Object));

function placeWords({ line, column, offset }: Caret, outcome = 0): Int32Array {
  place.setFloat64(PlacedField.Line, line, true);
  place.setFloat64(PlacedField.Column, column, true);
  place.setFloat64(PlacedField.Offset, offset, true);
  place.setInt32(PlacedField.Outcome, outcome, true);
  return new Int32Array(place.buffer, PlacedField.Line);
}

/** An encoder takes as long to make as a small document to read, so one is passed from each document to the next. */
let spare: Encoder | undefined;

export class EncodedSource implements RecordSource {
  readonly #options: ReadOptions<RDF.BaseQuad>;
  readonly #parser: EventParser;
  /** One turn of the parser can give many blocks. Those from `#sent` to `#last` are waiting, and the rest are for reuse. */
  readonly #blocks = [spare ?? new Encoder(false)];
  #sent = 0;
  #last = -1;
  /** A block that the parser has packed itself, which comes after those. */
  #packed: [words: Uint8Array, text: Uint8Array] | undefined;
  /** Why the parser stopped. */
  #status: Status = Status.Starved;
  /** Set while the parser runs. */
  #instance: Instance | undefined;

  constructor(options: ReadOptions<RDF.BaseQuad>, open: (events: EncodedSource) => EventParser) {
    spare = undefined;
    this.#options = options;
    this.#parser = open(this);
  }

  read(instance: Instance): Status | undefined {
    if (this.#sent > this.#last && !this.#packed && !this.#parse(instance)) return undefined;
    const block = this.#sent <= this.#last ? this.#blocks[this.#sent++] : undefined;
    const refusal = block && !(block.isEmpty && this.#packed) ? block.encode(instance, true) : this.#unpack(instance);
    if (refusal !== Refusal.None) throw refusalError(instance, refusal);
    if (this.#sent <= this.#last || this.#packed) return Status.Full;
    if (this.#status === Status.Done) spare = this.#blocks[0];
    return this.#status;
  }

  get waiting(): Promise<void> | undefined {
    return this.#parser.waiting;
  }

  /** Whether it is a good time for the parser to pause, so that what it has found is used while it is in the cache. */
  get hasFullBlock(): boolean {
    return this.#last > 0 || this.#packed !== undefined || (this.#blocks[0] as Encoder).isNearlyFull;
  }

  locateEnd(): Caret {
    return this.#parser.locateEnd();
  }

  /** The node that a label of the document stands for or, with none, a new one: both as the core's reader names them. */
  blankNode(label = ""): BlankNode {
    const instance = this.#instance as Instance;
    return new BlankNode(instance.termText(instance.core.nameBlankNode(...instance.send(label))));
  }

  /** Reports a statement. A language tag keeps its case. */
  terms(
    subject: SpelledNode,
    predicate: string,
    object: SpelledNode | SpelledLiteral,
    graph?: SpelledNode,
    caret?: Caret,
  ): void {
    const block = this.#room();
    if (caret) block.placed(Event.Caret, 0, placeWords(caret), "");
    block.terms(subject, predicate, object, graph);
  }

  /**
   * Reports a block of statements in the form of `assembly/bridge/encoding.ts`, but with lengths in bytes. The parser
   * must end its turn next, and may reuse the arrays after that.
   */
  packed(words: Uint8Array, text: Uint8Array): void {
    const isNext = this.#last === 0 && (this.#blocks[0] as Encoder).isEmpty;
    this.#packed = isNext ? [words, text] : [words.slice(), text.slice()];
  }

  prefix(name: string, iri: string): void {
    this.#room().event(Event.Prefix, Kind.Literal, name, Kind.Iri, iri);
  }

  comment(text: string, caret: Caret): void {
    if (this.#options.onComment) this.#room().placed(Event.Comment, 0, placeWords(caret), text);
  }

  /** Source text that was skipped, for `--rejects`. It is saved as it is, on lines of its own. */
  skipped(text: string): void {
    this.#room().placed(Event.Skipped, 0, placeWords({ line: 0, column: 0, offset: 0 }), text);
  }

  /** With a `recovery` it is a warning, and otherwise it ends the document. */
  fault(details: ParseErrorDetails & Wording): void {
    const { code, reason, hint, isAdvisory, source, recovery } = details;
    const outcome = recovery ? RECOVERIES.indexOf(recovery) : Outcome.Stopped;
    const wording = JSON.stringify({ code, reason, hint, isAdvisory, source } satisfies Wording);
    this.#room().placed(Event.Fault, Problem.Worded, placeWords(details, outcome), wording);
  }

  /** Gives the parser a turn. Returns false if it could do nothing. */
  #parse(instance: Instance): boolean {
    this.#instance = instance;
    this.#sent = this.#last = 0;
    try {
      const status = this.#parser.parse();
      if (status === undefined) this.#last = -1;
      else this.#status = status;
    } finally {
      this.#instance = undefined;
    }
    return this.#last >= 0;
  }

  #unpack(instance: Instance): Refusal {
    const [words, text] = this.#packed as [Uint8Array, Uint8Array];
    this.#packed = undefined;
    const start = instance.core.reserveInbox(words.length + text.length) >>> 0;
    instance.bytes.set(words, start);
    instance.bytes.set(text, start + words.length);
    return instance.core.encodeBlock(words.length, text.length, true, true);
  }

  #room(): Encoder {
    if (this.#blocks[this.#last]?.isFull) this.#blocks[++this.#last] ??= new Encoder(false);
    return this.#blocks[this.#last] as Encoder;
  }
}
