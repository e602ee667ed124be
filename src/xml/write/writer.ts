// The public streaming writer. It makes a record of each statement for the printer, so that an error comes at once.

import type * as RDF from "@rdfjs/types";
import { type Sink, WriteError } from "ridley";
import { Refusal, Syntax, WriteOption } from "../../core/internal/records.js";
import { type Instance, Session } from "../../core/internal/runtime.js";
import { Encoder } from "../../core/internal/writing.js";
import type { RdfXmlWriteOptions } from "./options.js";
import { RdfXmlPrinter } from "./printer.js";

const PIECE_SIZE = 32 * 1024;

/** A term that has passed the printer's check, without what that ignores or `lax` mends, which the encoder refuses. */
function tidied(term: RDF.Term): RDF.Term {
  if (term.termType === "Quad") {
    const [subject, predicate, object] = [term.subject, term.predicate, term.object].map(tidied);
    return { termType: "Quad", subject, predicate, object } as RDF.BaseQuad;
  }
  const value = term.value.toWellFormed();
  if (term.termType !== "Literal") return { termType: term.termType, value } as RDF.Term;
  const { language, direction } = term;
  const datatype = language ? undefined : { termType: "NamedNode", value: term.datatype.value.toWellFormed() };
  return { termType: "Literal", value, language, direction, datatype } as RDF.Literal;
}

/**
 * Writes one RDF/XML document, in the order given. It is a `Sink`, so a `Reader` can feed it, and it takes the quads
 * of any RDF/JS factory. Blank nodes are labelled: to nest them, use `serializeRdfXml`.
 *
 * After a `WriteError`, the output is a whole document of the statements before it, and every call throws that error.
 */
export class RdfXmlWriter implements Sink<RDF.BaseQuad> {
  readonly #output: (bytes: Uint8Array) => void;
  readonly #session = new Session();
  readonly #encoder = new Encoder(false, 1);
  readonly #printer: RdfXmlPrinter;
  /** The output that waits until the session has been left, as `#output` may call this writer. */
  readonly #pieces: Uint8Array[] = [];
  #failure: unknown;
  #isFinished = false;

  /** `output` is given each piece of the document, in UTF-8, and may keep it. */
  constructor(output: (bytes: Uint8Array) => void, options: RdfXmlWriteOptions = {}) {
    if (typeof output !== "function") throw new TypeError("A writer's output must be a function");
    this.#output = output;
    this.#printer = this.#session.use((instance) => {
      instance.core.openWriter(Syntax.Any, WriteOption.TagCase);
      return new RdfXmlPrinter(instance, options, (view) => this.#pieces.push(view.slice()));
    });
  }

  /** Writes a statement. If the first about a subject gives its class, that names the element. */
  statement(quad: RDF.BaseQuad): void {
    this.#requireOpen();
    const instance = this.#session.enter();
    try {
      this.#add(instance, quad);
    } catch (error) {
      this.finish();
      this.#failure = error;
      throw error;
    }
    this.#session.leave();
    this.#deliver();
  }

  /** Uses a prefix from here on. One that comes after the first statement is declared on each element that has it. */
  prefix(name: string, iri: string): void {
    this.#requireOpen();
    this.#session.use((instance) => this.#printer.prefix(instance, name, iri));
  }

  /** Before the first statement, stands in for the option `version`. */
  version(version: string): void {
    this.#requireOpen();
    this.#printer.version(version);
  }

  /** Writes the text held so far. */
  flush(): void {
    if (!this.#isFinished) this.#session.use((instance) => this.#printer.flush(instance));
    this.#deliver();
  }

  /** Writes the rest, and ends the document. */
  finish(): void {
    if (this.#failure) throw this.#failure;
    if (this.#isFinished) return;
    this.#isFinished = true;
    this.#printer.finish(this.#session.enter(), true);
    this.#session.close();
    this.#deliver();
  }

  #requireOpen(): void {
    if (this.#isFinished) throw this.#failure ?? new Error("The writer has finished");
  }

  #add(instance: Instance, quad: RDF.BaseQuad): void {
    if (!this.#encode(instance, quad)) {
      this.#printer.check(instance, quad);
      const { subject, predicate, object } = quad;
      if (
        !this.#encode(instance, tidied({ termType: "Quad", subject, predicate, object } as RDF.Term) as RDF.BaseQuad)
      ) {
        throw new WriteError("invalid-term", "Cannot write what is not an RDF/JS quad in RDF/XML");
      }
    }
    const error = this.#printer.write(instance);
    if (error) throw error;
    if (this.#printer.outputSize(instance) >= PIECE_SIZE) this.#printer.flush(instance);
  }

  /** Returns false if the encoder refuses the statement. The printer words the error, as it does for a model. */
  #encode(instance: Instance, quad: RDF.BaseQuad): boolean {
    try {
      this.#encoder.statement(quad, 0);
    } catch {
      return false;
    }
    return this.#encoder.encode(instance) === Refusal.None;
  }

  #deliver(): void {
    while (this.#pieces.length > 0) this.#output(this.#pieces.shift() as Uint8Array);
  }
}
