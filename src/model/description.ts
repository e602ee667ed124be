// Gathers what a model says of one resource.

import type * as RDF from "@rdfjs/types";
import { Model } from "./model.js";

/** The statements about a subject, and about each blank node that they lead to, in a triple term or not. */
export function descriptionOf(model: Model, subject: RDF.Term, graph?: RDF.Term): Model {
  const description = new Model();
  const seen = new Set(subject.termType === "BlankNode" ? [subject.value] : []);
  const pending = [subject];
  const follow = (term: RDF.Term): void => {
    if (term.termType !== "BlankNode" || seen.has(term.value)) return;
    seen.add(term.value);
    pending.push(term);
  };
  for (const node of pending) {
    for (const quad of model.match(node, null, null, graph)) {
      description.add(quad);
      let { object } = quad;
      for (; object.termType === "Quad"; object = object.object) follow(object.subject);
      follow(object);
      follow(quad.graph);
    }
  }
  return description;
}
