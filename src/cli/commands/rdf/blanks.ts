// Replaces the blank nodes of a statement, those in its triple terms included.

import type * as RDF from "@rdfjs/types";
import { Quad } from "ridley";

export function replaceBlanks(quad: RDF.Quad, replacement: (label: string) => RDF.NamedNode | RDF.BlankNode): Quad {
  const replace = <T extends RDF.Term>(term: T): T | RDF.NamedNode | RDF.BlankNode =>
    term.termType === "BlankNode" ? replacement(term.value) : term;
  // Triple terms nest only as objects, but deeper than the call stack allows.
  const outer: RDF.Quad[] = [];
  let object: RDF.Quad_Object = quad;
  for (; object.termType === "Quad"; object = object.object) outer.push(object);
  object = replace(object);
  for (const { subject, predicate, graph } of outer.reverse()) {
    object = new Quad(replace(subject), predicate, object, replace(graph));
  }
  return object as Quad;
}
