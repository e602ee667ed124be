// Reads one document into a model, from the core's records, with no object or string for any statement.

import type * as RDF from "@rdfjs/types";
import { Event, Kind, Mark, PlacedField, RecordField, TermField } from "../../assembly/layout.js";
import type { Notice } from "../core/read/notices.js";
import { readNotice } from "../core/read/notices.js";
import type { ReadExtras, ReadOptions } from "../core/read/options.js";
import { Scanner } from "../core/read/scanner.js";
import type { Stage } from "../core/read/streaming.js";
import type { Instance } from "../core/runtime/instance.js";
import { Session } from "../core/runtime/session.js";
import type { RecordStages } from "../core/stages/record-stages.js";
import { nextScope } from "../core/terms/scopes.js";
import type { Dictionary } from "./storage/dictionary.js";
import type { Storage } from "./storage/storage.js";
import { NONE } from "./storage/term-table.js";

/** The options of reading, and where the statements go. */
export interface LoadOptions extends Omit<ReadOptions, "factory" | "positions"> {
  /** The graph for the statements that the document has in its default graph. */
  graph?: RDF.Quad_Graph | undefined;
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

/** What a loader needs of a model. The storage may be another at each block. */
export interface Target {
  storage(): Storage;
  readonly prefixes: Map<string, string>;
}

/** The depth that starts a packed triple term. */
const TRIPLE_HEADER = 4;

export class Loader implements Stage<never> {
  readonly scanner: Scanner;
  readonly #session: Session;
  readonly #target: Target;
  readonly #options: LoadOptions;
  readonly #extras: LoadExtras;
  #memory: DataView = new DataView(new ArrayBuffer(0));
  #terms: Dictionary;
  /** The last datatype or tag, and what stands for it as a suffix. */
  #lastSuffix = NONE;
  #suffix = NONE;

  constructor(target: Target, options: LoadOptions, extras: LoadExtras = {}) {
    const storage = target.storage();
    this.#session = extras.session ?? new Session();
    this.#target = target;
    this.#options = options;
    this.#extras = extras;
    this.#terms = storage.terms;
    try {
      const own = { ...options, positions: storage.options.carets };
      const staged = extras.stages?.open(this.#session.enter(), own) ?? own;
      this.scanner = new Scanner(this.#session, staged, `d${nextScope()}_`, extras);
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
      if (event === Event.Prefix) this.#target.prefixes.set(notice.name, notice.text);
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
    const { core } = instance;
    this.#extras.stages?.run(instance, this.scanner);
    const storage = this.#target.storage();
    const { graph } = this.#options;
    const home = graph ? storage.terms.id(graph, true) : NONE;
    if (this.#memory.buffer !== instance.bytes.buffer) this.#memory = new DataView(instance.bytes.buffer);
    this.#terms = storage.terms;
    this.#lastSuffix = NONE;
    const notices: Notice[] = [];
    const end = core.recordsEnd();
    for (let record = core.recordsStart(); record < end; record += RecordField.Size) {
      record = this.#loadStatements(storage, home, record, end);
      if (record === end) break;
      const isFault = instance.wordAt(record) === Event.Fault;
      notices.push(isFault ? this.scanner.notice(instance, record) : readNotice(instance, record));
    }
    return notices;
  }

  /** Adds statements from the record at `start`. Returns where it stopped: at `end`, or at a record for a caller. */
  #loadStatements(storage: Storage, home: number, start: number, end: number): number {
    const memory = this.#memory;
    const { quads } = storage;
    let subject = NONE;
    let graph = NONE;
    let caret = 0;
    for (let record = start; record < end; record += RecordField.Size) {
      const event: Event = memory.getInt32(record, true);
      if (event !== Event.Statement) {
        if (event === Event.Caret) caret = record;
        else if (event !== Event.End) return record;
        continue;
      }
      subject = this.#recurring(record + RecordField.Subject, subject);
      const predicate = this.#simple(record + RecordField.Predicate, NONE);
      const object = this.#object(record);
      graph = this.#recurring(record + RecordField.Graph, graph);
      const row = quads.add(subject, predicate, object, graph === NONE ? home : graph);
      if (caret !== 0 && row >= 0) this.#place(storage, row, caret);
    }
    return end;
  }

  #place(storage: Storage, row: number, caret: number): void {
    const memory = this.#memory;
    storage.setCaret(
      row,
      this.#options.document ?? this.#options.baseIRI,
      memory.getFloat64(caret + PlacedField.Line, true),
      memory.getFloat64(caret + PlacedField.Column, true),
      memory.getFloat64(caret + PlacedField.Offset, true),
    );
  }

  /** Interns the term at `address`, which is no triple term. */
  #simple(address: number, suffix: number, start = this.#memory.getUint32(address + TermField.Start, true)): number {
    const memory = this.#memory;
    const length = memory.getInt32(address + TermField.Length, true);
    return this.#terms.intern(memory.getUint8(address), suffix, memory, start, length, true);
  }

  /** Interns a node that is likely to be `last` again, which saves hashing it. */
  #recurring(address: number, last: number): number {
    const memory = this.#memory;
    const kind: Kind = memory.getUint8(address);
    if (kind === Kind.None) return NONE;
    const start = memory.getUint32(address + TermField.Start, true);
    const length = memory.getInt32(address + TermField.Length, true);
    const terms = this.#terms;
    return terms.is(last, kind, NONE, memory, start, length)
      ? last
      : terms.intern(kind, NONE, memory, start, length, true);
  }

  #object(record: number): number {
    const memory = this.#memory;
    const object = record + RecordField.Object;
    const kind: Kind = memory.getUint8(object);
    if (kind === Kind.Triple) return this.#triple(memory.getUint32(object + TermField.Start, true));
    if (kind !== Kind.Literal) return this.#simple(object, NONE);
    const suffix = record + RecordField.Suffix;
    return this.#simple(object, this.#suffixAt(suffix, memory.getUint32(suffix + TermField.Start, true)));
  }

  /** A tag is kept in lower case, and `xsd:string` as no suffix, so that equal literals have equal bytes. */
  #suffixAt(address: number, start: number): number {
    const memory = this.#memory;
    const terms = this.#terms;
    const type = memory.getInt32(address, true) & Mark.Identity;
    if (type === Kind.None) return NONE;
    const length = memory.getInt32(address + TermField.Length, true);
    if (terms.is(this.#lastSuffix, type, NONE, memory, start, length)) return this.#suffix;
    // Digits and hyphens have the case bit set already.
    if (type !== Kind.Iri)
      for (let at = start; at < start + length; at++) memory.setUint8(at, memory.getUint8(at) | 0x20);
    const id = terms.intern(type, NONE, memory, start, length, true);
    this.#lastSuffix = id;
    this.#suffix = id === terms.stringType ? NONE : id;
    return this.#suffix;
  }

  /** Interns a packed triple term: a subject and a predicate for each level, then an object and its suffix. */
  #triple(start: number): number {
    const memory = this.#memory;
    const after = (part: number): number =>
      part +
      TermField.Size +
      memory.getInt32(part + TermField.Length, true) +
      memory.getInt32(part + TermField.Spelling, true);
    const nodes: number[] = [];
    let part = start + TRIPLE_HEADER;
    for (let left = 2 * memory.getInt32(start, true); left > 0; left--, part = after(part)) {
      nodes.push(this.#simple(part, NONE, part + TermField.Size));
    }
    const isLiteral = memory.getUint8(part) === Kind.Literal;
    const suffix = isLiteral ? this.#suffixAt(after(part), after(part) + TermField.Size) : NONE;
    let object = this.#simple(part, suffix, part + TermField.Size);
    for (let level = nodes.length - 2; level >= 0; level -= 2) {
      object = this.#terms.internTriple(nodes[level] as number, nodes[level + 1] as number, object, NONE, true);
    }
    return object;
  }
}
