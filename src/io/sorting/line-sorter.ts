// Sorts any number of statements into a line syntax, with the bytes that a model of them would give.

import type { Progress, WriteOptions } from "ridley";
import type { Order } from "ridley/model";
import { COLUMN_BITS, KeyOption, KeySize } from "../../../assembly/sorting/key-layout.js";
import { Event, RecordField, type Refusal } from "../../core/internal/records.js";
import { type Instance, Session, utf8Encoder } from "../../core/internal/runtime.js";
import { outputSyntaxOf } from "../../core/internal/syntaxes.js";
import { XSD_STRING } from "../../core/internal/terms.js";
import { type Drain, Encoder, openPrinter, printEncoded, type WriteExtras } from "../../core/internal/writing.js";
import { columnsOf, type LoadTarget } from "../../model/internal.js";
import { type Arena, sortingIn } from "./binary.js";
import { KeySorter, type SortLimits } from "./key-sorter.js";
import { Substitutes } from "./substitutes.js";

const STRING_TYPE = utf8Encoder.encode(XSD_STRING.value);
/** The most bytes of keys that are made at a time, unless one alone is more. */
const PIECE_SIZE = 256 << 10;
/** Pieces, and the statements that wait for substitutes, take at most this share of a batch. */
const SMALL_SHARE = 1 / 4;

/** It makes the stream of words that an `Encoder` does, of a piece of sorted keys. */
class KeyEncoder extends Encoder {
  statements = 0;
  readonly #arena: Arena;
  readonly #order: number;
  #start = 0;
  #end = 0;

  constructor(arena: Arena, order: number) {
    super(false);
    this.#arena = arena;
    this.#order = order;
  }

  take(keys: Uint8Array): this {
    this.#start = keys.byteOffset;
    this.#end = keys.byteOffset + keys.length;
    return this;
  }

  override encode({ core }: Instance): Refusal {
    const arena = this.#arena;
    const { sorting } = arena;
    const words = this.#end;
    const text = words + sorting.wordsRoom(this.#start, this.#end);
    arena.reach(text + this.#end - this.#start);
    const wordsSize = (sorting.spellKeys(this.#start, this.#end, this.#order, words, text) >>> 0) - words;
    const textSize = (sorting.textEnd() >>> 0) - text;
    const start = core.reserveInbox(wordsSize + textSize) >>> 0;
    const inbox = new Uint8Array(core.memory.buffer, start);
    inbox.set(arena.view(words, words + wordsSize));
    inbox.set(arena.view(text, text + textSize), wordsSize);
    // The lengths are in bytes already, as they are for ASCII.
    const refusal = core.encodeBlock(wordsSize, textSize, true, false);
    this.statements += (core.recordsEnd() - core.recordsStart()) / RecordField.Size;
    return refusal;
  }
}

/** What is to stay as it was read. */
interface Kept {
  /** The capitals of language tags. */
  readonly tagCase?: boolean;
  /** The labels that would get substitutes. */
  readonly labels?: boolean;
}

/** Documents are loaded into it as into a model. It is then printed, once, and closed. */
export class LineSorter implements LoadTarget {
  readonly keepsCarets = false;
  readonly #sorter: KeySorter;
  readonly #order: number;
  readonly #options: WriteOptions;
  readonly #bits: number;
  readonly #folder: string | undefined;
  readonly #keepsLabels: boolean;
  #substitutes: Substitutes | undefined;

  constructor(order: Order, options: WriteOptions, limits: SortLimits, keeps: Kept = {}) {
    const dropsGraphs = options.dropGraphs && !outputSyntaxOf(options).hasGraphs;
    this.#sorter = new KeySorter(limits);
    this.#order = columnsOf(order).reduceRight((bits: number, column) => (bits << COLUMN_BITS) | column, 0);
    this.#options = options;
    this.#bits =
      (dropsGraphs ? KeyOption.DropGraphs : 0) |
      (options.ascii ? KeyOption.Ascii : 0) |
      (keeps.tagCase ? KeyOption.TagCase : 0);
    this.#folder = limits.folder;
    this.#keepsLabels = keeps.labels ?? false;
  }

  addBlock(instance: Instance): void {
    const start = instance.core.recordsStart();
    const end = instance.core.recordsEnd();
    for (let record = start; record < end; ) record = this.#addSome(instance, record, end);
  }

  /** Writes the document to `drain`. After each block it yields how far merging has come, so that the caller can wait. */
  *print(drain: Drain, extras: WriteExtras): Generator<Progress, void> {
    const sorter = this.#sorter;
    const encoder = new KeyEncoder(sorter.arena, this.#order);
    const progress = (): Progress => ({
      bytes: sorter.mergedBytes,
      totalBytes: sorter.runBytes,
      statements: encoder.statements,
    });
    for (const _ of this.#substitutes?.release(sorter) ?? []) yield progress();
    this.#substitutes?.close();
    const session = new Session();
    try {
      const options = { ...this.#options, prefixes: undefined, verbatim: false };
      const printer = openPrinter(session.enter(), options, extras, drain);
      session.leave();
      for (const keys of sorter.sorted()) {
        if (keys.length > 0) {
          printEncoded(session.enter(), encoder.take(keys), printer);
          session.leave();
        }
        yield progress();
      }
    } finally {
      session.close();
    }
  }

  close(): void {
    this.#sorter.close();
    this.#substitutes?.close();
  }

  /** Adds the statements from `first` on that one piece has room for. Returns the record after them. */
  #addSome(instance: Instance, first: number, end: number): number {
    const sorting = sortingIn(instance);
    const share = Math.ceil(SMALL_SHARE * this.#sorter.batchRoom);
    const isStatement = instance.integers[first >>> 2] === Event.Statement;
    const room = Math.max(Math.min(PIECE_SIZE, share), isStatement ? sorting.keyRoom(first, this.#bits) : 0);
    const inbox = instance.core.reserveInbox(STRING_TYPE.length + room) >>> 0;
    const start = inbox + STRING_TYPE.length;
    const { bytes } = instance;
    bytes.set(STRING_TYPE, inbox);
    sorting.setKeyOptions(this.#bits, inbox, STRING_TYPE.length);
    let keysEnd = sorting.makeKeys(first, end, this.#order, start, start + room) >>> 0;
    let count = sorting.keysMade();
    const odd = sorting.oddKey() >>> 0;
    if (odd !== 0 && !this.#keepsLabels) {
      this.#substitutes ??= new Substitutes({ memory: share, folder: this.#folder }, this.#options.ascii ?? false);
      if (this.#substitutes.take(bytes.subarray(odd + KeySize.Word, keysEnd))) [keysEnd, count] = [odd, count - 1];
    }
    if (count > 0) this.#sorter.add(bytes.subarray(start, keysEnd), count, sorting.longestKey());
    return sorting.recordReached() >>> 0;
  }
}
