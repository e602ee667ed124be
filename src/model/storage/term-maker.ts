// How a dictionary makes the terms that it hands out.

import type * as RDF from "@rdfjs/types";
import { BlankNode, Literal, NamedNode, Quad, Variable } from "ridley";
import { DEFAULT_GRAPH, DIR_LANG_STRING, LANG_STRING, XSD_STRING } from "../../core/internal/terms.js";

/** Like an RDF/JS factory, but its arguments need no checking. */
export interface TermMaker {
  readonly defaultGraph: RDF.DefaultGraph;
  namedNode(iri: string): RDF.NamedNode;
  blankNode(label: string): RDF.BlankNode;
  variable(name: string): RDF.Variable;
  /** With no datatype, a plain string. */
  typed(text: string, datatype: RDF.NamedNode | undefined): RDF.Literal;
  tagged(text: string, language: string, direction: Literal["direction"]): RDF.Literal;
  quad(subject: RDF.Quad_Subject, predicate: RDF.Quad_Predicate, object: RDF.Quad_Object, graph: RDF.Quad_Graph): Quad;
}

export const PLAIN_TERMS: TermMaker = {
  defaultGraph: DEFAULT_GRAPH,
  namedNode: (iri) => new NamedNode(iri),
  blankNode: (label) => new BlankNode(label),
  variable: (name) => new Variable(name),
  typed: (text, datatype) => new Literal(text, "", "", datatype ?? XSD_STRING),
  tagged: (text, language, direction) =>
    new Literal(text, language, direction, direction ? DIR_LANG_STRING : LANG_STRING),
  quad: (subject, predicate, object, graph) => new Quad(subject, predicate, object, graph),
};
