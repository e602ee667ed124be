// The push writer: events go in, and bytes come out.

import type * as RDF from "@rdfjs/types";
import type { Sink } from "../stages/sink.js";
import type { StatementFlags } from "../terms/statement-flags.js";
import { EventWriter } from "./event-writer.js";
import type { WriteOptions } from "./options.js";

/**
 * Writes one document. It is a `Sink`, so a `Reader` can feed it, and it takes the quads of any RDF/JS factory.
 *
 * Events are written in blocks of some hundreds, so the `WriteError` for one may come from a later call. The output
 * then ends as a valid document of the events before it, and every later call throws the same error.
 */
export class Writer implements Sink<RDF.BaseQuad> {
  readonly #writer: EventWriter;

  /** `output` is given each piece of the document, in UTF-8, and may keep it. */
  constructor(output: (bytes: Uint8Array) => void, options: WriteOptions = {}) {
    if (typeof output !== "function") throw new TypeError("A writer's output must be a function");
    this.#writer = new EventWriter((view) => output(view.slice()), options);
  }

  /** Writes a statement. In Turtle and TriG, `flags` nest it in `[ ]` and `( )`. */
  statement(quad: RDF.BaseQuad, flags: StatementFlags = 0): void {
    this.#writer.statement(quad, flags);
  }

  /** Writes `@base`, and later references relative to it. Does nothing if the options have a `baseIRI`. */
  base(iri: string): void {
    this.#writer.base(iri);
  }

  /** Writes `@prefix`, and uses it from here on. */
  prefix(name: string, iri: string): void {
    this.#writer.prefix(name, iri);
  }

  /** Writes `@version`. */
  version(version: string): void {
    this.#writer.version(version);
  }

  /** Closes the `[ … ]` that a statement's flags opened for `node`. */
  end(node: RDF.BlankNode): void {
    this.#writer.end(node);
  }

  /** Writes the events held so far. In Turtle and TriG, the last statement still lacks its punctuation. */
  flush(): void {
    this.#writer.flush();
  }

  /** Writes the rest, and ends the document. */
  finish(): void {
    this.#writer.finish();
  }
}
