// N3.js's data factory, which also makes literals from JavaScript values.

import type * as RDF from "@rdfjs/types";
import { copyTerm, nextScope, XSD } from "../core/internal/terms.js";
import {
  BlankNode,
  DEFAULT_GRAPH,
  type DefaultGraph,
  isOwn,
  Literal,
  NamedNode,
  Quad,
  taggedType,
  Variable,
  XSD_STRING,
} from "./terms.js";

type Value = string | number | bigint | boolean | Date;
type Suffix = string | RDF.NamedNode | RDF.DirectionalLanguage;

/** An RDF/JS `DataFactory` whose terms have an `id` and `toJSON`. */
export interface DataFactoryInterface extends RDF.DataFactory {
  namedNode<Iri extends string = string>(value: Iri): NamedNode<Iri>;
  /** With no label, a node that differs from every other. */
  blankNode(value?: string): BlankNode;
  /** With no language or datatype, a number, a boolean or a date gets its XSD datatype. */
  literal(value: Value, languageOrDatatype?: Suffix): Literal;
  variable(value: string): Variable;
  defaultGraph(): DefaultGraph;
  quad(subject: RDF.Term, predicate: RDF.Term, object: RDF.Term, graph?: RDF.Term): Quad;
  /** The same as `quad`. */
  triple(subject: RDF.Term, predicate: RDF.Term, object: RDF.Term, graph?: RDF.Term): Quad;
  fromQuad(original: RDF.Quad): Quad;
}

/**
 * A number for a blank node label. Its leading zero keeps it apart from those of N3.js, whose nodes may be in the same
 * store.
 */
export function freshNumber(): string {
  return `0${nextScope()}`;
}

function typed(text: string, type: string): Literal {
  return new Literal(text, "", "", new NamedNode(XSD + type));
}

function literalOfValue(value: Value): Literal {
  const text = String(value);
  if (typeof value === "boolean") return typed(text, "boolean");
  if (typeof value === "number" || typeof value === "bigint") {
    return /^-?\d+$/.test(text) ? typed(text, "integer") : typed(text.replace("Infinity", "INF"), "double");
  }
  if (value instanceof Date && !Number.isNaN(value.getTime())) return typed(value.toISOString(), "dateTime");
  return new Literal(text, "", "", XSD_STRING);
}

function literal(value: Value, suffix?: Suffix): Literal {
  if (!suffix) return typeof value === "string" ? new Literal(value, "", "", XSD_STRING) : literalOfValue(value);
  const text = String(value);
  if (typeof suffix === "string") return new Literal(text, suffix.toLowerCase(), "", taggedType(""));
  if ("termType" in suffix) {
    if (!suffix.value) return literal(value);
    return new Literal(text, "", "", suffix instanceof NamedNode ? suffix : new NamedNode(suffix.value));
  }
  if (!suffix.direction) return literal(text, suffix.language);
  const direction = suffix.direction.toLowerCase() as typeof suffix.direction;
  return new Literal(text, suffix.language.toLowerCase(), direction, taggedType(direction));
}

function quad(subject: RDF.Term, predicate: RDF.Term, object: RDF.Term, graph?: RDF.Term): Quad {
  return new Quad(subject, predicate, object, graph);
}

function fromTerm(original: RDF.Term): RDF.Term {
  return isOwn(original) ? original : copyTerm(DataFactory, original);
}

/** Makes terms and quads. Its methods need no `this`, so they can be destructured. */
export const DataFactory: DataFactoryInterface = {
  namedNode: <Iri extends string>(value: Iri): NamedNode<Iri> => new NamedNode(value),
  blankNode: (value?: string): BlankNode => new BlankNode(value || `n3-${freshNumber()}`),
  literal,
  variable: (value: string): Variable => new Variable(value),
  defaultGraph: (): DefaultGraph => DEFAULT_GRAPH,
  quad,
  triple: quad,
  fromTerm: fromTerm as RDF.DataFactory["fromTerm"],
  fromQuad: (original: RDF.Quad): Quad => fromTerm(original) as Quad,
};
