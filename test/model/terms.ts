// Short ways to make and spell terms, for the tests of the model.

import type * as RDF from "@rdfjs/types";
import { factory } from "ridley";

export const RDF_NS = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const XSD_NS = "http://www.w3.org/2001/XMLSchema#";
export const HEADER = `PREFIX : <http://example.org/>\nPREFIX rdf: <${RDF_NS}>\nPREFIX xsd: <${XSD_NS}>\n`;

export const ex = (name: string) => factory.namedNode(`http://example.org/${name}`);

/** A text that is the same for two terms just when they are equal. */
export function keyOf(term: RDF.Term): string {
  if (term.termType === "Quad") return `(${[term.subject, term.predicate, term.object, term.graph].map(keyOf)})`;
  const suffix = term.termType === "Literal" ? [term.language, term.direction ?? "", term.datatype.value] : [];
  return JSON.stringify([term.termType, term.value, ...suffix]);
}

export const keysOf = (quads: Iterable<RDF.Quad>) => Array.from(quads, keyOf).sort();

/** The local names or values of each statement's terms, in the order given. */
export function brief(quads: Iterable<RDF.Quad>): string[] {
  return Array.from(quads, ({ subject, predicate, object, graph }) =>
    [subject, predicate, object, graph]
      .map(({ value }) => value.replace("http://example.org/", ""))
      .join(" ")
      .trim(),
  );
}
