// Terms and graph names as they are shown. What is shown can be typed back.

import type * as RDF from "@rdfjs/types";
import { factory } from "ridley";
import { COMMON_PREFIXES, TermPrinter } from "../core/internal/terms.js";

/** A graph's short name stands for this and the name. Stores hold these IRIs, so it may never change. */
const SHORT_NAMESPACE = "urn:ridley:graph:";
const SHORT_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u;
const DEFAULT_NAME = "default";

export const RDF_TYPE = factory.namedNode(`${COMMON_PREFIXES.rdf}type`);

/** The graph that a short name, or `default`, stands for. */
export function graphOfName(name: string): RDF.Quad_Graph | undefined {
  if (name === DEFAULT_NAME) return factory.defaultGraph();
  return SHORT_NAME.test(name) ? factory.namedNode(SHORT_NAMESPACE + name) : undefined;
}

/** Shows terms with one set of prefixes. */
export class Notation {
  readonly #printer: TermPrinter;

  constructor(prefixes: ReadonlyMap<string, string>) {
    this.#printer = new TermPrinter(prefixes);
  }

  /** The prefixes that Turtle can write. */
  get prefixes(): ReadonlyMap<string, string> {
    return this.#printer.prefixes;
  }

  term(term: RDF.Term): string {
    return term.termType === "DefaultGraph" ? DEFAULT_NAME : this.#printer.print(term);
  }

  triple({ subject, predicate, object }: RDF.BaseQuad): string {
    return `${this.term(subject)} ${this.term(predicate)} ${this.term(object)}`;
  }

  graph(graph: RDF.Term): string {
    const name = graph.value.slice(SHORT_NAMESPACE.length);
    return graphOfName(name)?.equals(graph) ? name : this.term(graph);
  }
}
