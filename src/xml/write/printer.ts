// Streams RDF/XML from records. The binary writes the statements: `assembly/xml-writer/protocol.ts` says what it leaves.

import type * as RDF from "@rdfjs/types";
import { WriteError, type WriteOptions } from "ridley";
import { Event, RecordField, TermField } from "../../core/internal/records.js";
import { type Instance, UNIT_SIZE } from "../../core/internal/runtime.js";
import type { Drain, Printer } from "../../core/internal/writing.js";
import { RDF_NS } from "../syntax.js";
import { AnsweringMarkup } from "./answers.js";
import { xmlWritingIn } from "./binary.js";
import { Phrase, XmlWriteLimit, XmlWriteOption } from "./codes.js";
import { END } from "./markup.js";
import type { MarkupOptions } from "./options.js";
import { quadAt } from "./record-quads.js";

/** The binary's answers are dropped once they take more bytes than this. */
const MOST_ANSWERS = 4 << 20;

const PHRASES: readonly (readonly [Phrase, string])[] = [
  [Phrase.TypeIri, `${RDF_NS}type`],
  [Phrase.Description, "rdf:Description"],
  [Phrase.About, ' rdf:about="'],
  [Phrase.Resource, ' rdf:resource="'],
  [Phrase.NodeId, ' rdf:nodeID="'],
];

export class RdfXmlPrinter implements Printer {
  readonly #markup: AnsweringMarkup;
  readonly #options: MarkupOptions;
  readonly #drain: Drain;
  /** The addresses of the binary's state and of its output. Both are in the session's heap. */
  readonly #writer: number;
  readonly #output: number;
  /** The `generation` of names that the binary's answers belong to. */
  #generation = 0;
  #isFinished = false;
  #failure: unknown;

  /** `writer` is the state of a printer that has finished, if this one is to take over its memory. */
  constructor(instance: Instance, options: MarkupOptions, drain: Drain, writer?: number) {
    const binary = xmlWritingIn(instance);
    this.#markup = new AnsweringMarkup(options);
    this.#drain = drain;
    this.#options = options;
    this.#writer = writer ?? binary.createWriter(Math.random());
    if (writer === undefined) {
      for (const [phrase, text] of PHRASES) binary.keepPhrase(this.#writer, phrase, ...this.#send(instance, text));
    }
    this.#output = binary.outputOf(this.#writer);
    const bits =
      (options.ascii ? XmlWriteOption.Ascii : 0) |
      (options.dropGraphs ? XmlWriteOption.DropGraphs : 0) |
      (options.keepsRelative ? XmlWriteOption.KeepsRelative : 0);
    binary.startDocument(this.#writer, bits, ...this.#send(instance, options.baseIRI || "", options.root || ""));
  }

  write(instance: Instance): Error | undefined {
    if (this.#failure instanceof WriteError) return this.#failure;
    if (this.#isFinished && instance.core.statementCount() > 0) {
      throw this.#failure ?? new Error("The writer has finished");
    }
    try {
      this.#writeBlock(instance);
      return undefined;
    } catch (error) {
      this.#failure = error;
      if (error instanceof WriteError) this.finish(instance, true);
      this.#isFinished = true;
      if (error instanceof WriteError) return error;
      throw error;
    }
  }

  /** Each block is flushed, so that `split` knows the size of a part as it grows. */
  isFull(): boolean {
    return true;
  }

  /** The bytes that `flush` would hand over. */
  outputSize(instance: Instance): number {
    return instance.wordAt(this.#output + TermField.Length);
  }

  flush(instance: Instance): void {
    const length = xmlWritingIn(instance).takeText(this.#writer);
    if (length !== 0) this.#drain(instance.view(instance.wordAt(this.#output + TermField.Start), length));
  }

  finish(instance: Instance, isLast: boolean): undefined {
    if (this.#isFinished) return;
    if (isLast) {
      this.#isFinished = true;
      this.#begin(instance);
      xmlWritingIn(instance).closeSubject(this.#writer);
      this.#append(instance, END);
    }
    this.flush(instance);
  }

  reopen(instance: Instance, { baseIRI }: WriteOptions): Printer {
    return new RdfXmlPrinter(instance, { ...this.#options, baseIRI }, this.#drain, this.#writer);
  }

  /** Uses a prefix from here on. One that comes after the first statement is declared on each element that has it. */
  prefix(instance: Instance, name: string, iri: string): void {
    if (this.#markup.makeRoom()) this.#markup.prefix(name, iri);
    this.#dropStaleAnswers(instance);
  }

  /** Before the first statement, stands in for the option `version`. */
  version(version: string): void {
    if (!this.#markup.hasRoot) this.#markup.version ??= version;
  }

  /** Throws the `WriteError` for a statement that has no record, if RDF/XML cannot hold it. */
  check(instance: Instance, quad: RDF.BaseQuad): void {
    this.#begin(instance);
    this.#markup.answersFor(quad, false);
  }

  #writeBlock(instance: Instance): void {
    const binary = xmlWritingIn(instance);
    const end = instance.core.recordsEnd();
    let record = instance.core.recordsStart();
    while (true) {
      record = binary.writeRecords(this.#writer, record, end, false);
      if (record === end) return;
      if (this.outputSize(instance) >= XmlWriteLimit.Output) {
        this.flush(instance);
        continue;
      }
      const event: Event = instance.wordAt(record + RecordField.Event);
      const text = (field: RecordField): string => instance.termText(record + field);
      if (event === Event.Statement) this.#writeChecked(instance, record);
      else if (event === Event.Prefix) this.prefix(instance, text(RecordField.Subject), text(RecordField.Object));
      else this.version(text(RecordField.Object));
      record += RecordField.Size;
    }
  }

  /** Checks and writes a statement that the binary has left. As it has no answers at first, it leaves the first. */
  #writeChecked(instance: Instance, record: number): void {
    const binary = xmlWritingIn(instance);
    const writer = this.#writer;
    this.#begin(instance);
    if (this.outputSize(instance) >= XmlWriteLimit.Output) this.flush(instance);
    const answers = this.#markup.answersFor(quadAt(instance, record), binary.continuesSubject(writer, record) !== 0);
    let size = 0;
    for (const [question, ...texts] of answers) {
      size = binary.keepAnswer(writer, question, ...this.#send(instance, ...texts));
    }
    if (binary.writeRecords(writer, record, record + RecordField.Size, true) === record) {
      throw new Error("The writer of RDF/XML has left a statement that was checked");
    }
    if (size > MOST_ANSWERS) binary.forgetAnswers(writer);
    this.#dropStaleAnswers(instance);
  }

  /** Has the binary forget its names whenever `Namespaces` does, as an IRI may then get another. */
  #dropStaleAnswers(instance: Instance): void {
    this.#markup.makeRoom();
    const { generation } = this.#markup.namespaces;
    if (generation !== this.#generation) xmlWritingIn(instance).forgetAnswers(this.#writer);
    this.#generation = generation;
  }

  #begin(instance: Instance): void {
    if (!this.#markup.hasRoot) this.#append(instance, this.#markup.root());
  }

  #append(instance: Instance, text: string): void {
    xmlWritingIn(instance).appendText(this.#writer, ...this.#send(instance, text));
  }

  #send<Texts extends string[]>(instance: Instance, ...texts: Texts): { [Index in keyof Texts]: number } {
    const size = UNIT_SIZE * texts.reduce((sum, text) => sum + text.length, 0);
    return instance.put(xmlWritingIn(instance).reserveText(this.#writer, size), texts);
  }
}
