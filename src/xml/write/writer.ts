// The streaming writer: an element for each run of statements about one subject.

import type * as RDF from "@rdfjs/types";
import type { Sink } from "ridley";
import { utf8Encoder } from "../../core/internal/runtime.js";
import { type Element, END, INDENT, Markup } from "./markup.js";
import type { RdfXmlWriteOptions } from "./options.js";

const BLOCK_SIZE = 32 * 1024;

/**
 * Writes one RDF/XML document, in the order given. It is a `Sink`, so a `Reader` can feed it, and it takes the quads
 * of any RDF/JS factory. Blank nodes are labelled: to nest them, use `serializeRdfXml`.
 *
 * After a `WriteError`, the output is a whole document of the statements before it, and every call throws that error.
 */
export class RdfXmlWriter implements Sink<RDF.BaseQuad> {
  readonly #output: (bytes: Uint8Array) => void;
  readonly #markup: Markup;
  #text = "";
  /** The subject whose element is open. Its start tag lacks the `>` until it has a property. */
  #open: { readonly subject: RDF.Term; readonly element: Element; isEmpty: boolean } | undefined;
  #failure: unknown;
  #isFinished = false;

  /** `output` is given each piece of the document, in UTF-8, and may keep it. */
  constructor(output: (bytes: Uint8Array) => void, options: RdfXmlWriteOptions = {}) {
    if (typeof output !== "function") throw new TypeError("A writer's output must be a function");
    this.#output = output;
    this.#markup = new Markup(options);
  }

  /** Writes a statement. If the first about a subject gives its class, that names the element. */
  statement(quad: RDF.BaseQuad): void {
    this.#requireOpen();
    if (!this.#markup.hasRoot) this.#text += this.#markup.root();
    try {
      this.#add(quad);
    } catch (error) {
      this.finish();
      this.#failure = error;
      throw error;
    }
    if (this.#text.length >= BLOCK_SIZE) this.flush();
  }

  /** Uses a prefix from here on. One that comes after the first statement is declared on each element that has it. */
  prefix(name: string, iri: string): void {
    this.#requireOpen();
    if (this.#markup.makeRoom()) this.#markup.prefix(name, iri);
  }

  /** Before the first statement, stands in for the option `version`. */
  version(version: string): void {
    this.#requireOpen();
    if (!this.#markup.hasRoot) this.#markup.version ??= version;
  }

  /** Writes the text held so far. */
  flush(): void {
    const text = this.#text;
    this.#text = "";
    if (text) this.#output(utf8Encoder.encode(text));
  }

  /** Writes the rest, and ends the document. */
  finish(): void {
    if (this.#failure) throw this.#failure;
    if (this.#isFinished) return;
    this.#isFinished = true;
    if (!this.#markup.hasRoot) this.#text += this.#markup.root();
    this.#closeSubject();
    this.#text += END;
    this.flush();
  }

  #requireOpen(): void {
    if (this.#isFinished) throw this.#failure ?? new Error("The writer has finished");
  }

  /** Adds no text until all of the statement has been accepted. */
  #add(quad: RDF.BaseQuad): void {
    const { subject, predicate, object } = quad;
    const markup = this.#markup;
    markup.makeRoom();
    markup.checkGraph(quad.graph);
    const isSame = subject.termType === this.#open?.subject.termType && subject.value === this.#open.subject.value;
    const type = isSame ? undefined : markup.classOf(quad);
    const property = type ? "" : markup.property(predicate, object, INDENT + INDENT);
    if (!this.#open || !isSame) {
      const element = markup.nodeElement(subject, type);
      this.#closeSubject();
      this.#open = { subject, element, isEmpty: true };
      this.#text += `${INDENT}<${element.tag}`;
    }
    if (!property) return;
    this.#text += this.#open.isEmpty ? `>\n${property}` : property;
    this.#open.isEmpty = false;
  }

  #closeSubject(): void {
    if (this.#open) this.#text += this.#open.isEmpty ? "/>\n" : `${INDENT}</${this.#open.element.name}>\n`;
  }
}
