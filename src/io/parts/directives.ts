// The directives that are in force, with which each new part begins.

import type { Prefixes } from "ridley";
import { Event, Kind, Mark, RecordField } from "../../core/internal/records.js";
import { type Instance, utf8Encoder } from "../../core/internal/runtime.js";
import { prefixEntries } from "../../core/internal/terms.js";

/** How many characters of prefixes may outlast the documents that declared them, as every part repeats them. */
const MOST_KEPT = 64 * 1024;

/** Only a prefix has a name. */
export type Directive = readonly [event: Event, name: string, text: string];

export function isDirective(event: Event): boolean {
  return event > Event.End && event <= Event.Version;
}

export function directiveAt(instance: Instance, record: number): Directive {
  const event: Event = instance.wordAt(record + RecordField.Event);
  const name = event === Event.Prefix ? instance.termText(record + RecordField.Subject) : "";
  return [event, name, instance.termText(record + RecordField.Object)];
}

/** Makes a directive the core's whole block. An encoder would overwrite the texts of records that wait to be written. */
export function placeDirective(instance: Instance, [event, name, text]: Directive): void {
  const { core } = instance;
  const bytes = utf8Encoder.encode(name + text);
  const nameLength = Buffer.byteLength(name);
  const start = core.reserveInbox(bytes.length) >>> 0;
  const record = core.recordsStart();
  const type = (event === Event.Version ? Kind.Literal : Kind.Iri) | Mark.Unsafe;
  const { words } = instance;
  instance.bytes.set(bytes, start);
  words.fill(0, record >>> 2, (record + RecordField.Size) >>> 2);
  words[(record + RecordField.Event) >>> 2] = event;
  words.set([Kind.Literal, start, nameLength], (record + RecordField.Subject) >>> 2);
  words.set([type, start + nameLength, bytes.length - nameLength], (record + RecordField.Object) >>> 2);
  core.cutBlock(record + RecordField.Size, 0);
}

export class Directives {
  readonly #given: [string, string][];
  #prefixes: Map<string, string>;
  /** The characters of the prefixes that documents have bound. */
  #size = 0;
  #base: string | undefined;
  #version: string | undefined;

  constructor(given: Prefixes | undefined) {
    this.#given = [...prefixEntries(given)];
    this.#prefixes = new Map(this.#given);
  }

  add([event, name, text]: Directive): void {
    if (event === Event.Base) this.#base = text;
    if (event === Event.Version) this.#version = text;
    if (event !== Event.Prefix || this.#prefixes.get(name) === text) return;
    this.#prefixes.set(name, text);
    this.#size += name.length + text.length;
  }

  /** Between two documents, keeps only the prefixes of the options if there are very many. Returns whether it did. */
  limit(): boolean {
    if (this.#size <= MOST_KEPT) return false;
    this.#prefixes = new Map(this.#given);
    this.#size = 0;
    return true;
  }

  *[Symbol.iterator](): Generator<Directive> {
    if (this.#version !== undefined) yield [Event.Version, "", this.#version];
    if (this.#base !== undefined) yield [Event.Base, "", this.#base];
    for (const [name, iri] of this.#prefixes) yield [Event.Prefix, name, iri];
  }
}
