// The RDF/JS data factory.

import type * as RDF from "@rdfjs/types";
import { copyTerm } from "./copying.js";
import { nextScope } from "./scopes.js";
import {
  BlankNode,
  DEFAULT_GRAPH,
  type DefaultGraph,
  DIR_LANG_STRING,
  LANG_STRING,
  Literal,
  NamedNode,
  Quad,
  Variable,
  XSD_STRING,
} from "./terms.js";

/** An RDF/JS `DataFactory` whose terms are this package's. */
export interface Factory extends RDF.DataFactory {
  namedNode<Iri extends string = string>(value: Iri): NamedNode<Iri>;
  /** With no label, a node that differs from every other. */
  blankNode(value?: string): BlankNode;
  /** The second argument is a language tag, a tag with a direction, or a datatype. */
  literal(value: string, languageOrDatatype?: string | RDF.NamedNode | RDF.DirectionalLanguage): Literal;
  variable(value: string): Variable;
  defaultGraph(): DefaultGraph;
  quad(subject: RDF.Quad_Subject, predicate: RDF.Quad_Predicate, object: RDF.Quad_Object, graph?: RDF.Quad_Graph): Quad;
  fromQuad(original: RDF.Quad): Quad;
}

function literal(value: string, suffix?: string | RDF.NamedNode | RDF.DirectionalLanguage): Literal {
  if (!suffix) return new Literal(value, "", "", XSD_STRING);
  if (typeof suffix === "string") return new Literal(value, suffix.toLowerCase(), "", LANG_STRING);
  if ("termType" in suffix)
    return new Literal(value, "", "", suffix instanceof NamedNode ? suffix : new NamedNode(suffix.value));
  if (!suffix.direction) return literal(value, suffix.language);
  return new Literal(value, suffix.language.toLowerCase(), suffix.direction, DIR_LANG_STRING);
}

/** Makes terms and quads. Its methods need no `this`, so they can be destructured. */
export const factory: Factory = {
  namedNode: <Iri extends string>(value: Iri): NamedNode<Iri> => new NamedNode(value),
  blankNode: (value?: string): BlankNode => new BlankNode(value ?? `d${nextScope()}`),
  literal,
  variable: (value: string): Variable => new Variable(value),
  defaultGraph: (): DefaultGraph => DEFAULT_GRAPH,
  quad: (subject, predicate, object, graph): Quad => new Quad(subject, predicate, object, graph ?? DEFAULT_GRAPH),
  fromTerm: ((original: RDF.Term) => copyTerm(factory, original)) as RDF.DataFactory["fromTerm"],
  fromQuad: (original: RDF.Quad): Quad => copyTerm(factory, original) as Quad,
};
