// The subjects of a list, as a set. Its prefixed names mean what the input binds their prefixes to, as a pattern's do.
//
// So those names are kept in a spool, and have a set of their own, which is made again when a prefix has changed. In the
// spool, a key has the local part as its text, and the place of its prefix in `prefixes` as its scope.

import { Judging, KeyField } from "../../../assembly/selection/key-layout.js";
import { quote, visible } from "../../core/internal/errors.js";
import { Event, Kind, RecordField } from "../../core/internal/records.js";
import { type Instance, utf8Encoder } from "../../core/internal/runtime.js";
import { SubjectListError, type SubjectSink } from "../../patterns/subject-list.js";
import { type Stretch, wholeBlock } from "./binary.js";
import type { Budget } from "./budget.js";
import { NodeSet } from "./node-set.js";
import type { PieceSpool } from "./piece-spool.js";

const PIECE_SIZE = 32 << 10;
const LISTED = "the listed subjects";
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
    // For a text as short as an IRI, a loop is faster than making a view to copy.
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
  readonly #budget: Budget;
  readonly #blankPrefix: Uint8Array;
  /** The IRIs and labels that are given in full. */
  readonly #terms: NodeSet;
  readonly #termWriter = new KeyWriter((keys) => this.#terms.take(keys).add());
  readonly #spool: PieceSpool;
  readonly #nameWriter = new KeyWriter((keys) => this.#spool.append(keys));
  #names: NodeSet | undefined;
  #isStale = true;

  /** `blankPrefix` goes before each label. */
  constructor(budget: Budget, blankPrefix = "") {
    this.#budget = budget;
    this.#blankPrefix = utf8Encoder.encode(blankPrefix);
    this.#terms = new NodeSet(budget).open(LISTED, false);
    this.#spool = budget.openSpool();
  }

  iri(bytes: Uint8Array, start: number, end: number): void {
    this.#termWriter.add(Kind.Iri, 0, NOTHING, bytes, start, end);
  }

  usualLines(bytes: Uint8Array): [size: number, lines: number] {
    return this.#terms.addLines(bytes);
  }

  blank(bytes: Uint8Array, start: number, end: number): void {
    this.#termWriter.add(Kind.Blank, 0, this.#blankPrefix, bytes, start, end);
  }

  name(prefix: string, bytes: Uint8Array, start: number, end: number, line: number): void {
    let use = this.#uses.get(prefix);
    if (!use) {
      use = { place: this.#uses.size, line };
      this.#uses.set(prefix, use);
      this.prefixes.set(prefix, undefined);
    }
    this.#nameWriter.add(Kind.Iri, use.place, NOTHING, bytes, start, end);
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

  /** Keeps the subjects that are listed, as the prefixes now stand. Returns the set that has the keys, and how many. */
  judge(keys: Uint8Array): [judge: NodeSet, kept: number] {
    this.#termWriter.flush();
    const terms = this.#terms;
    if (this.prefixes.size === 0) return [terms, terms.take(keys).judge()];
    const names = this.#currentNames();
    if (terms.size === 0) return [names, names.take(keys).judge()];
    terms.take(keys).judge();
    return [names, names.take(terms.keys).judge(Judging.MoreMembers)];
  }

  /** A name whose prefix has no meaning yet is left out. */
  #currentNames(): NodeSet {
    this.#names ??= new NodeSet(this.#budget);
    const names = this.#names;
    if (!this.#isStale) return names;
    this.#nameWriter.flush();
    names.open(LISTED);
    const namespaces = Array.from(this.prefixes.values(), (iri) => (iri === undefined ? iri : utf8Encoder.encode(iri)));
    const writer = new KeyWriter((keys) => names.take(keys).add());
    for (const keys of this.#spool) {
      const view = new DataView(keys.buffer, keys.byteOffset);
      for (let key = 0; key < keys.length; ) {
        const end = key + KeyField.Text + view.getUint32(key + KeyField.Length, true);
        const namespace = namespaces[view.getUint32(key + KeyField.Scope, true)];
        if (namespace) writer.add(Kind.Iri, 0, namespace, keys, key + KeyField.Text, end);
        key = end;
      }
    }
    writer.flush();
    this.#isStale = false;
    return names;
  }
}
