// The subjects of a list, as a set. Its prefixed names mean what the input binds their prefixes to, as a pattern's do.
//
// So the list is kept in a spool, and the set is made again when a prefix has changed. In the spool, the key of a
// prefixed name has the local part as its text, and the prefix's place in `prefixes`, from 1, as its scope.

import { KeyField } from "../../../assembly/selection/key-layout.js";
import { quote, visible } from "../../core/internal/errors.js";
import { Event, Kind, RecordField } from "../../core/internal/records.js";
import { type Instance, utf8Encoder } from "../../core/internal/runtime.js";
import { SubjectListError, type SubjectSink } from "../../patterns/subject-list.js";
import { type Stretch, wholeBlock } from "./binary.js";
import type { Budget } from "./budget.js";
import type { NodeSet } from "./node-set.js";
import type { PieceSpool } from "./piece-spool.js";

const PIECE_SIZE = 32 << 10;
const NOTHING = new Uint8Array();

/** Gathers keys into pieces. */
class KeyWriter {
  readonly #drain: (keys: Uint8Array) => void;
  #bytes = new Uint8Array(PIECE_SIZE);
  #view = new DataView(this.#bytes.buffer);
  #size = 0;

  constructor(drain: (keys: Uint8Array) => void) {
    this.#drain = drain;
  }

  /** The key's text is `lead`, and then the bytes from `start` to `end`. */
  add(kind: Kind, scope: number, lead: Uint8Array, source: Uint8Array, start: number, end: number): void {
    const length = lead.length + end - start;
    if (this.#size + KeyField.Text + length > this.#bytes.length) this.#makeRoom(KeyField.Text + length);
    const bytes = this.#bytes;
    this.#view.setUint32(this.#size + KeyField.Length, length, true);
    this.#view.setUint32(this.#size + KeyField.Scope, scope, true);
    bytes[this.#size + KeyField.Kind] = kind;
    let at = this.#size + KeyField.Text;
    if (lead.length > 0) bytes.set(lead, at);
    at += lead.length;
    for (let index = start; index < end; index++) bytes[at++] = source[index] as number;
    this.#size = at;
  }

  flush(): void {
    if (this.#size > 0) this.#drain(this.#bytes.subarray(0, this.#size));
    this.#size = 0;
  }

  #makeRoom(size: number): void {
    this.flush();
    if (size <= this.#bytes.length) return;
    this.#bytes = new Uint8Array(size);
    this.#view = new DataView(this.#bytes.buffer);
  }
}

export class ListedSubjects implements SubjectSink {
  /** The prefixes that the list uses, each with its IRI if one is known. */
  readonly prefixes = new Map<string, string | undefined>();
  /** The place of each of them, and the first line that has it. */
  readonly #uses = new Map<string, { readonly place: number; readonly line: number }>();
  readonly #spool: PieceSpool;
  readonly #writer = new KeyWriter((keys) => this.#spool.append(keys));
  readonly #blankPrefix: Uint8Array;
  #isStale = true;

  /** `blankPrefix` goes before each label. */
  constructor(budget: Budget, blankPrefix = "") {
    this.#spool = budget.openSpool();
    this.#blankPrefix = utf8Encoder.encode(blankPrefix);
  }

  iri(bytes: Uint8Array, start: number, end: number): void {
    this.#writer.add(Kind.Iri, 0, NOTHING, bytes, start, end);
  }

  blank(bytes: Uint8Array, start: number, end: number): void {
    this.#writer.add(Kind.Blank, 0, this.#blankPrefix, bytes, start, end);
  }

  name(prefix: string, bytes: Uint8Array, start: number, end: number, line: number): void {
    let use = this.#uses.get(prefix);
    if (!use) {
      use = { place: this.#uses.size + 1, line };
      this.#uses.set(prefix, use);
      this.prefixes.set(prefix, undefined);
    }
    this.#writer.add(Kind.Iri, use.place, NOTHING, bytes, start, end);
  }

  /** Once all the documents have been read: throws if a prefix still has no meaning. `name` is that of the list. */
  requireBound(name: string): void {
    for (const [prefix, { line }] of this.#uses) {
      if (this.prefixes.get(prefix) !== undefined) continue;
      const reason = `no input defines the prefix ${quote(`${prefix}:`)}, and it is not well known: write the IRI in full`;
      throw new SubjectListError(`${visible(name)}:${line}: ${reason}`);
    }
  }

  /** The stretches of a block in which no prefix of the list changes. Each change is noted as it is passed. */
  *stretches(instance: Instance): Generator<Stretch> {
    let { start, end } = wholeBlock(instance);
    const mayChange = this.prefixes.size > 0 && end - start > instance.core.statementCount() * RecordField.Size;
    for (let record = start; mayChange && record < end; record += RecordField.Size) {
      if (instance.wordAt(record + RecordField.Event) !== Event.Prefix) continue;
      const name = instance.termText(record + RecordField.Subject);
      const iri = instance.termText(record + RecordField.Object);
      if (!this.prefixes.has(name) || this.prefixes.get(name) === iri) continue;
      yield { start, end: record };
      start = record;
      this.prefixes.set(name, iri);
      this.#isStale = true;
    }
    yield { start, end };
  }

  /** Makes a set, always the same one, hold the subjects as the prefixes now stand. */
  update(set: NodeSet): void {
    if (!this.#isStale) return;
    this.#writer.flush();
    set.open("the listed subjects", false);
    if (this.prefixes.size > 0) this.#expandInto(set);
    else for (const keys of this.#spool) set.take(keys).add();
    this.#isStale = false;
  }

  /** A name whose prefix has no meaning yet is left out. */
  #expandInto(set: NodeSet): void {
    const meanings = Array.from(this.prefixes.values(), (iri) => (iri === undefined ? iri : utf8Encoder.encode(iri)));
    const namespaces = [NOTHING, ...meanings];
    const writer = new KeyWriter((keys) => set.take(keys).add());
    for (const keys of this.#spool) {
      const view = new DataView(keys.buffer, keys.byteOffset);
      for (let key = 0; key < keys.length; ) {
        const end = key + KeyField.Text + view.getUint32(key + KeyField.Length, true);
        const namespace = namespaces[view.getUint32(key + KeyField.Scope, true)];
        if (namespace) writer.add(keys[key + KeyField.Kind] as Kind, 0, namespace, keys, key + KeyField.Text, end);
        key = end;
      }
    }
    writer.flush();
  }
}
