// The RDF/JS data factory.

import type * as RDF from "@rdfjs/types";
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

function fromTerm(original: RDF.Term): RDF.Term {
  switch (original.termType) {
    case "NamedNode":
      return new NamedNode(original.value);
    case "BlankNode":
      return new BlankNode(original.value);
    case "Literal": {
      const { language, direction = "", datatype } = original;
      return literal(original.value, language ? { language, direction } : datatype);
    }
    case "Variable":
      return new Variable(original.value);
    case "DefaultGraph":
      return DEFAULT_GRAPH;
    case "Quad":
      return fromQuad(original as RDF.Quad);
    default:
      throw new TypeError(`Unknown term type ${String((original as RDF.Term).termType)}`);
  }
}

function fromQuad(original: RDF.Quad): Quad {
  const levels: RDF.Quad[] = [];
  let inner: RDF.Quad_Object = original;
  for (; inner.termType === "Quad"; inner = inner.object) levels.push(inner);
  return levels.reduceRight(
    (object, { subject, predicate, graph }) =>
      new Quad(
        fromTerm(subject) as RDF.Quad_Subject,
        fromTerm(predicate) as RDF.Quad_Predicate,
        object,
        fromTerm(graph) as RDF.Quad_Graph,
      ),
    fromTerm(inner) as RDF.Quad_Object,
  ) as Quad;
}

/** Makes terms and quads. Its methods need no `this`, so they can be destructured. */
export const factory: Factory = {
  namedNode: <Iri extends string>(value: Iri): NamedNode<Iri> => new NamedNode(value),
  blankNode: (value?: string): BlankNode => new BlankNode(value ?? `d${nextScope()}`),
  literal,
  variable: (value: string): Variable => new Variable(value),
  defaultGraph: (): DefaultGraph => DEFAULT_GRAPH,
  quad: (subject, predicate, object, graph): Quad => new Quad(subject, predicate, object, graph ?? DEFAULT_GRAPH),
  fromTerm: fromTerm as RDF.DataFactory["fromTerm"],
  fromQuad,
};
