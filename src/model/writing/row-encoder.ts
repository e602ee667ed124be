// Gathers a row set's statements into a block for the writer, straight from the bytes of their terms.

import { Capacity, Event, Kind, Mark, RecordField, type Refusal } from "../../core/internal/records.js";
import type { Instance } from "../../core/internal/runtime.js";
import { Encoder } from "../../core/internal/writing.js";
import { Column } from "../storage/quad-table.js";
import { ILL_FORMED, NONE, PADDING } from "../storage/term-table.js";
import type { RowSet } from "./row-set.js";

/** An event and its flags, and five terms of two words each. */
const STATEMENT_WORDS = 12;
const BLOCK_TEXT = 128 * 1024;
/** How many terms of a block are remembered, so that one which recurs is sent and checked once. A power of two. */
const KNOWN_TERMS = 512;

/** It makes the stream of words that an `Encoder` does, for the statements that `accepts` allows. */
export class RowEncoder extends Encoder {
  readonly #rowSet: RowSet;
  readonly #words = new Int32Array(Capacity.Records * STATEMENT_WORDS);
  /** The terms whose texts follow the words. */
  readonly #sent = new Int32Array(Capacity.Records * STATEMENT_WORDS);
  /** Pairs of a term and its place in the records. */
  readonly #known = new Int32Array(2 * KNOWN_TERMS);
  #count = 0;
  #wordCount = 0;
  #sentCount = 0;
  #textSize = 0;

  constructor(rowSet: RowSet) {
    super(false);
    this.#rowSet = rowSet;
  }

  override get isEmpty(): boolean {
    return this.#count === 0;
  }

  override get isFull(): boolean {
    return this.#count === Capacity.Records || this.#textSize >= BLOCK_TEXT;
  }

  /** Whether a statement is of the common kind: with no triple term, lone surrogate, or term out of its place. */
  accepts(place: number): boolean {
    const rowSet = this.#rowSet;
    const { terms } = rowSet;
    const subject = terms.type(rowSet.term(place, Column.Subject));
    const object = rowSet.term(place, Column.Object);
    const objectType = terms.type(object);
    return (
      (subject === Kind.Iri || subject === Kind.Blank) &&
      terms.type(rowSet.term(place, Column.Predicate)) === Kind.Iri &&
      objectType >= Kind.Iri &&
      objectType <= Kind.Literal &&
      (terms.type(terms.suffix(object)) & ILL_FORMED) === 0 &&
      terms.type(rowSet.term(place, Column.Graph)) <= Kind.Blank
    );
  }

  addStatement(place: number, flags: number): void {
    const rowSet = this.#rowSet;
    const object = rowSet.term(place, Column.Object);
    this.#pair(Event.Statement, flags);
    this.#field(rowSet.term(place, Column.Subject), RecordField.Subject);
    this.#field(rowSet.term(place, Column.Predicate), RecordField.Predicate);
    if (rowSet.terms.kind(object) === Kind.Literal) {
      this.#term(object);
      this.#field(rowSet.terms.suffix(object), RecordField.Suffix);
    } else {
      this.#field(object, RecordField.Object);
    }
    this.#field(rowSet.term(place, Column.Graph), RecordField.Graph);
    this.#count++;
  }

  addEnd(node: number): void {
    this.#pair(Event.End, 0);
    this.#term(node);
    this.#pair(Kind.None, 0);
    this.#count++;
  }

  override encode(instance: Instance): Refusal {
    const { terms } = this.#rowSet;
    const wordsSize = 4 * this.#wordCount;
    const start = instance.core.reserveInbox(wordsSize + this.#textSize + PADDING) >>> 0;
    instance.integers.set(this.#words.subarray(0, this.#wordCount), start >>> 2);
    const memory = new DataView(instance.bytes.buffer);
    for (let index = 0, at = start + wordsSize; index < this.#sentCount; index++) {
      const id = this.#sent[index] as number;
      terms.copyText(id, memory, at);
      at += terms.length(id);
    }
    const textSize = this.#textSize;
    this.#count = this.#wordCount = this.#sentCount = this.#textSize = 0;
    this.#known.fill(NONE);
    // The lengths are in bytes already, as they are for ASCII.
    return instance.core.encodeBlock(wordsSize, textSize, true, false);
  }

  #pair(first: number, second: number): void {
    this.#words[this.#wordCount++] = first;
    this.#words[this.#wordCount++] = second;
  }

  #term(id: number): void {
    const { terms } = this.#rowSet;
    this.#pair(terms.type(id), terms.length(id));
    this.#sent[this.#sentCount++] = id;
    this.#textSize += terms.length(id);
  }

  #field(id: number, field: RecordField): void {
    const slot = 2 * (id & (KNOWN_TERMS - 1));
    if (id === NONE) {
      this.#pair(Kind.None, 0);
    } else if (this.#known[slot] === id) {
      this.#pair(Mark.Repeated, this.#known[slot + 1] as number);
    } else {
      this.#term(id);
      this.#known[slot] = id;
      this.#known[slot + 1] = this.#count * RecordField.Size + field;
    }
  }
}
