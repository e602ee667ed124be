// Adds the statements of one block of the core's records to a storage.
//
// Waiting for memory is most of the cost, so each step is taken for the whole block before the next: the slots of
// many terms, and then of many statements, are fetched at once.

import {
  Capacity,
  Event,
  Kind,
  Mark,
  PlacedField,
  RecordField,
  TermField,
  TripleField,
} from "../../core/internal/records.js";
import type { Dictionary } from "./dictionary.js";
import { Column } from "./quad-table.js";
import type { Storage } from "./storage.js";
import { hashOf, NONE, sameText } from "./term-table.js";

/** The words of a term that waits to be interned. */
enum Queued {
  Hash = 0,
  Type = 1,
  Suffix = 2,
  Start = 3,
  Length = 4,
  /** Its number, once it has one. */
  Id = 5,
  Count = 6,
}

const QUEUE = /* @__PURE__ */ new Int32Array(Capacity.Records * Column.Count * Queued.Count);
/** The block's statements. Each term is a number, or the complement of its place in the queue. */
const CELLS = /* @__PURE__ */ new Int32Array(Capacity.Records * Column.Count);
/** For each statement, the address of its caret record, or 0. */
const CARETS = /* @__PURE__ */ new Int32Array(Capacity.Records);
/** For each statement, how its tag is spelled: see `TagSpellings`. */
const SPELLINGS = /* @__PURE__ */ new Int32Array(Capacity.Records);

export class Block {
  /** Takes the results of reads whose purpose is their side effect, so that they are not optimised away. */
  touched = 0;
  readonly #storage: Storage;
  readonly #terms: Dictionary;
  readonly #memory: DataView;
  #queued = 0;
  /** The last suffix as it was read, and as it is kept. */
  #lastRead = NONE;
  #lastSuffix = NONE;
  /** The spelling of the tag of the last object. */
  #spelling = NONE;

  constructor(storage: Storage, memory: DataView) {
    this.#storage = storage;
    this.#terms = storage.terms;
    this.#memory = memory;
  }

  /** Adds the statements of the records from `start` to `end`. */
  load(start: number, end: number, document: string | undefined): void {
    const count = this.#scan(start, end);
    this.#internQueued(count);
    this.#addStatements(count, document);
  }

  /** Fills the cells and the queue, and returns the number of statements. */
  #scan(start: number, end: number): number {
    const memory = this.#memory;
    const keepsGraphs = !this.#storage.dropsGraphs;
    let count = 0;
    let subject = NONE;
    let graph = NONE;
    let caret = 0;
    for (let record = start; record < end; record += RecordField.Size) {
      const event: Event = memory.getInt32(record, true);
      if (event !== Event.Statement) {
        if (event === Event.Caret) caret = record;
        continue;
      }
      const isNamed = keepsGraphs && memory.getUint8(record + RecordField.Graph) !== Kind.None;
      subject = this.#recurring(record + RecordField.Subject, subject);
      if (isNamed) graph = this.#recurring(record + RecordField.Graph, graph);
      const at = count * Column.Count;
      CELLS[at + Column.Subject] = subject;
      CELLS[at + Column.Predicate] = this.#enqueue(record + RecordField.Predicate, NONE);
      CELLS[at + Column.Object] = this.#object(record);
      CELLS[at + Column.Graph] = isNamed ? graph : NONE;
      SPELLINGS[count] = this.#spelling;
      CARETS[count++] = caret;
    }
    return count;
  }

  #internQueued(count: number): void {
    const terms = this.#terms;
    const memory = this.#memory;
    const end = this.#queued;
    let touched = 0;
    for (let at = 0; at < end; at += Queued.Count) touched ^= terms.touch(QUEUE[at + Queued.Hash] as number);
    this.touched = touched & 1;
    for (let at = 0; at < end; at += Queued.Count) {
      QUEUE[at + Queued.Id] = terms.internHashed(
        QUEUE[at + Queued.Hash] as number,
        QUEUE[at + Queued.Type] as number,
        QUEUE[at + Queued.Suffix] as number,
        memory,
        (QUEUE[at + Queued.Start] as number) >>> 0,
        QUEUE[at + Queued.Length] as number,
        true,
      );
    }
    for (let at = 0; at < count * Column.Count; at++) {
      const cell = CELLS[at] as number;
      if (cell < 0) CELLS[at] = QUEUE[~cell + Queued.Id] as number;
    }
  }

  #addStatements(count: number, document: string | undefined): void {
    const { quads, spellings } = this.#storage;
    const end = count * Column.Count;
    let touched = 0;
    for (let at = 0; at < end; at += Column.Count) {
      touched ^= quads.touch(
        CELLS[at] as number,
        CELLS[at + 1] as number,
        CELLS[at + 2] as number,
        CELLS[at + 3] as number,
      );
    }
    this.touched = touched & 1;
    for (let at = 0; at < end; at += Column.Count) {
      const row = quads.add(
        CELLS[at] as number,
        CELLS[at + 1] as number,
        CELLS[at + 2] as number,
        CELLS[at + 3] as number,
      );
      const spelling = SPELLINGS[at >>> 2] as number;
      if (spelling !== NONE || !spellings.isEmpty) this.#spell(row, at, spelling);
      const caret = CARETS[at >>> 2] as number;
      if (caret !== 0 && row >= 0) this.#place(row, caret, document);
    }
  }

  /** `row` is -1 for a statement that the storage had already. */
  #spell(row: number, at: number, spelling: number): void {
    const { quads, spellings } = this.#storage;
    const cell = (column: Column): number => CELLS[at + column] as number;
    if (row >= 0) spellings.set(row, spelling);
    else spellings.add(quads.find(cell(0), cell(1), cell(2), cell(3)), spelling);
  }

  #place(row: number, caret: number, document: string | undefined): void {
    const field = (offset: PlacedField): number => this.#memory.getFloat64(caret + offset, true);
    this.#storage.setCaret(
      row,
      document,
      field(PlacedField.Line),
      field(PlacedField.Column),
      field(PlacedField.Offset),
    );
  }

  /** Queues the term at `address`, which is no triple term, and returns its cell. */
  #enqueue(address: number, suffix: number): number {
    const memory = this.#memory;
    const kind = memory.getUint8(address);
    const start = memory.getUint32(address + TermField.Start, true);
    const length = memory.getInt32(address + TermField.Length, true);
    const at = this.#queued;
    this.#queued = at + Queued.Count;
    QUEUE[at + Queued.Hash] = hashOf(kind, suffix, memory, start, length);
    QUEUE[at + Queued.Type] = kind;
    QUEUE[at + Queued.Suffix] = suffix;
    QUEUE[at + Queued.Start] = start;
    QUEUE[at + Queued.Length] = length;
    return ~at;
  }

  /** Queues a node, unless it is that of the cell `last` again. */
  #recurring(address: number, last: number): number {
    const memory = this.#memory;
    const length = memory.getInt32(address + TermField.Length, true);
    if (
      last < 0 &&
      QUEUE[~last + Queued.Length] === length &&
      QUEUE[~last + Queued.Type] === memory.getUint8(address)
    ) {
      const start = memory.getUint32(address + TermField.Start, true);
      const known = (QUEUE[~last + Queued.Start] as number) >>> 0;
      if (start === known || sameText(memory, start, memory, known, length)) return last;
    }
    return this.#enqueue(address, NONE);
  }

  #object(record: number): number {
    const memory = this.#memory;
    const object = record + RecordField.Object;
    const kind: Kind = memory.getUint8(object);
    this.#spelling = NONE;
    if (kind === Kind.Triple) return this.#triple(memory.getUint32(object + TermField.Start, true));
    if (kind !== Kind.Literal) return this.#enqueue(object, NONE);
    const address = record + RecordField.Suffix;
    const suffix = this.#suffix(address, memory.getUint32(address + TermField.Start, true));
    if (suffix !== NONE && suffix !== this.#lastRead) this.#spelling = this.#lastRead;
    return this.#enqueue(object, suffix);
  }

  /** By default a tag is kept in lower case, and `xsd:string` is no suffix, so that equal literals have equal bytes. */
  #suffix(address: number, start: number): number {
    const memory = this.#memory;
    const terms = this.#terms;
    const type = memory.getInt32(address, true) & Mark.Identity;
    if (type === Kind.None) return NONE;
    const length = memory.getInt32(address + TermField.Length, true);
    if (!terms.is(this.#lastRead, type, NONE, memory, start, length)) {
      const id = terms.intern(type, NONE, memory, start, length, true);
      this.#lastSuffix = type === Kind.Iri || this.#storage.keepsTagCase ? id : terms.lowerCase(id);
      this.#lastRead = id;
    }
    return this.#lastSuffix === terms.stringType ? NONE : this.#lastSuffix;
  }

  /** Interns a packed triple term: a subject and a predicate for each level, then an object and its suffix. */
  #triple(start: number): number {
    const memory = this.#memory;
    const terms = this.#terms;
    const lengthOf = (part: number): number => memory.getInt32(part + TermField.Length, true);
    const after = (part: number): number =>
      part + TermField.Size + lengthOf(part) + memory.getInt32(part + TermField.Spelling, true);
    const intern = (part: number, suffix: number): number =>
      terms.intern(memory.getUint8(part), suffix, memory, part + TermField.Size, lengthOf(part), true);
    const nodes: number[] = [];
    let part = start + TripleField.Parts;
    for (let left = 2 * memory.getInt32(start, true); left > 0; left--, part = after(part))
      nodes.push(intern(part, NONE));
    const isLiteral = memory.getUint8(part) === Kind.Literal;
    let object = intern(part, isLiteral ? this.#suffix(after(part), after(part) + TermField.Size) : NONE);
    for (let level = nodes.length - 2; level >= 0; level -= 2) {
      object = terms.internTriple(nodes[level] as number, nodes[level + 1] as number, object, NONE, true);
    }
    return object;
  }
}
