// The terms of one or more stores: a dictionary of the model, which makes N3.js's terms or those of a given factory.

import type * as RDF from "@rdfjs/types";
import { DEFAULT_INDICES, MISSING, Storage, type TermMaker } from "../../model/internal.js";
import { DataFactory } from "../factory.js";
import { BlankNode, DEFAULT_GRAPH, Literal, NamedNode, Quad, taggedType, Variable, XSD_STRING } from "../terms.js";

import { Numbering } from "./numbering.js";

const OWN_TERMS: TermMaker = {
  defaultGraph: DEFAULT_GRAPH,
  namedNode: (iri) => new NamedNode(iri),
  blankNode: (label) => new BlankNode(label),
  variable: (name) => new Variable(name),
  typed: (text, datatype) => new Literal(text, "", "", (datatype as NamedNode | undefined) ?? XSD_STRING),
  tagged: (text, language, direction) => new Literal(text, language, direction, taggedType(direction)),
  quad: (subject, predicate, object, graph) => new Quad(subject, predicate, object, graph),
};

function makerOf(factory: RDF.DataFactory): TermMaker {
  return {
    defaultGraph: factory.defaultGraph(),
    namedNode: (iri) => factory.namedNode(iri),
    blankNode: (label) => factory.blankNode(label),
    variable: (name) => factory.variable?.(name) ?? new Variable(name),
    typed: (text, datatype) => factory.literal(text, datatype),
    tagged: (text, language, direction) => factory.literal(text, direction ? { language, direction } : language),
    quad: (subject, predicate, object, graph) => factory.quad(subject, predicate, object, graph) as Quad,
  };
}

/** Empty storage with the terms of an index. */
export let storageWith: (index: EntityIndex) => Storage;
export let numberingOf: (index: EntityIndex) => Numbering;

/** Stores that are given the same index keep each term once between them. A term stays as long as the index does. */
export class EntityIndex {
  readonly #first: Storage;
  readonly #numbering: Numbering;
  #nextLabel = 0;

  static {
    storageWith = (index) => new Storage(index.#first.options, index.#first);
    numberingOf = (index) => index.#numbering;
  }

  constructor({ factory }: { factory?: RDF.DataFactory | undefined } = {}) {
    const maker = !factory || factory === DataFactory ? OWN_TERMS : makerOf(factory);
    this.#first = new Storage({ indices: DEFAULT_INDICES, carets: false, maxBytes: Infinity, maker });
    this.#numbering = new Numbering(this.#first.terms);
  }

  /** A blank node that is new to the index. A suggested label that is taken gets a number after it. */
  createBlankNode(suggested?: string): BlankNode {
    const { terms } = this.#first;
    for (let attempt = 0; ; attempt++) {
      const node = new BlankNode(suggested ? `${suggested}${attempt || ""}` : `b${this.#nextLabel++}`);
      if (terms.id(node) === MISSING) return terms.term(terms.id(node, true)) as BlankNode;
    }
  }
}
