// Drives the binary that writes JSON-LD. It gathers the prefixes for the context, and words the refusals.

import { WriteError, type WriteOptions } from "ridley";
import { JsonLdOption, JsonLdRefusal } from "../../../assembly/jsonld-writer/protocol.js";
import { quote } from "../../core/internal/errors.js";
import { Event, Kind, RecordField } from "../../core/internal/records.js";
import { type Instance, UNIT_SIZE, utf8Encoder, type Word } from "../../core/internal/runtime.js";
import { prefixEntries, XSD } from "../../core/internal/terms.js";
import type { Drain, Printer, WriteExtras } from "../../core/internal/writing.js";
import { isAbsoluteIri, SCHEME } from "../syntax.js";
import { openWriter, writingIn } from "./binary.js";
import { headOf, usablePrefixes } from "./head.js";

/** The context takes no more prefixes once they have this many characters, as documents may declare any number. */
const LARGEST_CONTEXT = 4 << 20;

function optionBits({ terse, ascii }: WriteOptions, { isPretty }: WriteExtras): number {
  return (
    (isPretty ? JsonLdOption.Nested : 0) |
    (terse || !isPretty ? JsonLdOption.OneLine : 0) |
    (ascii ? JsonLdOption.Ascii : 0)
  );
}

function errorOf(instance: Instance, refusal: JsonLdRefusal, term: Word): WriteError {
  const kind = instance.wordAt(term) & Kind.Mask;
  if (kind === Kind.Triple) return new WriteError("invalid-term", "Cannot write a triple term: JSON-LD 1.1 has none");
  const text = instance.termText(term);
  if (kind === Kind.Variable)
    return new WriteError("invalid-term", `Cannot write the variable ${quote(text)}: JSON-LD 1.1 has none`);
  if (refusal === JsonLdRefusal.Key && !SCHEME.test(text))
    return new WriteError("relative-iri", `Cannot write the predicate ${quote(text)}: a key cannot be relative`);
  return new WriteError("invalid-iri", `Cannot write the IRI ${quote(text)}: JSON-LD would drop it as ill-formed`);
}

/** When it refuses a statement, it makes the output before that a whole document. */
export class JsonLdPrinter implements Printer {
  readonly #options: WriteOptions;
  readonly #extras: WriteExtras;
  readonly #drain: Drain;
  readonly #writer: Word;
  /** Those for the context, until it has been written. */
  #prefixes: Map<string, string> | undefined;
  #contextSize = 0;
  #isFinished = false;

  /** `writer` is that of a finished document, whose memory is to be used again. */
  constructor(instance: Instance, options: WriteOptions, extras: WriteExtras, drain: Drain, writer?: Word) {
    for (const [role, iri] of [
      ["base", options.baseIRI],
      ["root", options.root],
    ]) {
      if (iri && !isAbsoluteIri(iri))
        throw new TypeError(`The ${role} must be an absolute IRI with no spaces, not ${quote(iri)}`);
    }
    this.#options = options;
    this.#extras = extras;
    this.#drain = drain;
    this.#prefixes = new Map(prefixEntries(options.prefixes));
    this.#writer = writer ?? openWriter(instance, optionBits(options, extras));
  }

  write(instance: Instance): Error | undefined {
    const { core } = instance;
    if (this.#prefixes && !this.#takePrefixes(instance, this.#prefixes)) return undefined;
    this.#begin(instance);
    const writing = writingIn(instance);
    const refusal = writing.writeJsonLd(this.#writer, core.recordsStart(), core.recordsEnd());
    if (refusal === JsonLdRefusal.None) return undefined;
    const error = errorOf(instance, refusal, writing.refusedInJsonLd(this.#writer));
    this.finish(instance, true);
    return error;
  }

  isFull(): boolean {
    return true;
  }

  flush(instance: Instance): void {
    const output = instance.termBytes(writingIn(instance).takeJsonLd(this.#writer));
    if (output.length > 0) this.#drain(output);
  }

  finish(instance: Instance, isLast: boolean): undefined {
    if (this.#isFinished) return;
    if (isLast) {
      this.#isFinished = true;
      this.#begin(instance);
      writingIn(instance).finishJsonLd(this.#writer);
    }
    this.flush(instance);
  }

  reopen(instance: Instance, options: WriteOptions): Printer {
    return new JsonLdPrinter(instance, options, this.#extras, this.#drain, this.#writer);
  }

  /** Takes the block's prefixes up to its first statement, and returns whether it has one. A later prefix is too late. */
  #takePrefixes(instance: Instance, prefixes: Map<string, string>): boolean {
    const end = instance.core.recordsEnd();
    for (let record = instance.core.recordsStart(); record < end; record += RecordField.Size) {
      const event = instance.wordAt(record + RecordField.Event);
      if (event === Event.Statement) return true;
      if (event !== Event.Prefix || this.#contextSize > LARGEST_CONTEXT) continue;
      const name = instance.termText(record + RecordField.Subject);
      const iri = instance.termText(record + RecordField.Object);
      if (!prefixes.has(name)) this.#contextSize += name.length + iri.length;
      prefixes.set(name, iri);
    }
    return false;
  }

  /** Writes the context, unless that has been done. */
  #begin(instance: Instance): void {
    const prefixes = this.#prefixes;
    if (!prefixes) return;
    this.#prefixes = undefined;
    // Turtle has no use for this prefix where it writes decimals bare.
    for (const [name, iri] of this.#extras.sparePrefixes ?? []) if (iri === XSD) prefixes.set(name, iri);
    const usable = this.#options.expanded ? [] : usablePrefixes(prefixes);
    const head = headOf(usable, this.#options);
    const writing = writingIn(instance);
    const size = UNIT_SIZE * head.length;
    const room = instance.view(writing.reserveJsonLdHead(this.#writer, size), size);
    writing.beginJsonLd(this.#writer, utf8Encoder.encodeInto(head, room).written, usable.length);
  }
}
