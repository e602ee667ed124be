// Lets a base have characters that no IRI may, as in `file:///My Documents/a.ttl`, which N3.js resolves against as it
// is. The reader is given a base in which they are escaped, and IRIs get them back as they are made.

import type * as RDF from "@rdfjs/types";

const FORBIDDEN = /[\0- <>"{}|^`\\]/g;

export function isLoose(base: string): boolean {
  return base.search(FORBIDDEN) >= 0;
}

export class LooseBase {
  readonly escaped: string;
  /** Begins each escape. It is random, so that no document has it. */
  readonly #mark = `~${Math.random().toString(36).slice(2)}~`;
  readonly #escapes = new RegExp(`${this.#mark}(..)`, "g");

  constructor(base: string) {
    this.escaped = base.replace(FORBIDDEN, (char) => this.#mark + char.charCodeAt(0).toString(16).padStart(2, "0"));
  }

  restore(iri: string): string {
    return iri.replace(this.#escapes, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
  }

  /** A factory that restores each IRI. */
  wrap(factory: RDF.DataFactory): RDF.DataFactory {
    return {
      namedNode: <Iri extends string>(iri: Iri) => factory.namedNode(this.restore(iri) as Iri),
      blankNode: (label) => factory.blankNode(label),
      literal: (value, suffix) => factory.literal(value, suffix),
      defaultGraph: () => factory.defaultGraph(),
      quad: (subject, predicate, object, graph) => factory.quad(subject, predicate, object, graph),
    } as RDF.DataFactory;
  }
}
