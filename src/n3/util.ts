// N3.js's `Util`: tests of a term's type, and functions that make IRIs in a namespace.

import type * as RDF from "@rdfjs/types";
import { DataFactory } from "./factory.js";
import type { Prefixes } from "./printing.js";
import type { NamedNode } from "./terms.js";

type Value = RDF.Term | null | undefined;

/** Makes the IRI of a local name. */
export type PrefixedToIri = (suffix: string) => NamedNode;

/** Whether a value is an IRI. */
export function isNamedNode(value: Value): value is RDF.NamedNode {
  return value?.termType === "NamedNode";
}

/** Whether a value is a blank node. */
export function isBlankNode(value: Value): value is RDF.BlankNode {
  return value?.termType === "BlankNode";
}

/** Whether a value is a literal. */
export function isLiteral(value: Value): value is RDF.Literal {
  return value?.termType === "Literal";
}

/** Whether a value is a variable. */
export function isVariable(value: Value): value is RDF.Variable {
  return value?.termType === "Variable";
}

/** Whether a value is a quad or a triple term. */
export function isQuad(value: Value): value is RDF.Quad {
  return value?.termType === "Quad";
}

/** Whether a value is the default graph. */
export function isDefaultGraph(value: Value): value is RDF.DefaultGraph {
  return value?.termType === "DefaultGraph";
}

/** Whether a quad is in the default graph. */
export function inDefaultGraph(quad: RDF.Quad): boolean {
  return isDefaultGraph(quad.graph);
}

/** A function that makes IRIs in one namespace. */
export function prefix(iri: RDF.NamedNode | string, factory?: RDF.DataFactory): PrefixedToIri {
  const namespace = typeof iri === "string" ? iri : iri.value;
  return (suffix) => (factory ?? DataFactory).namedNode(namespace + suffix) as NamedNode;
}

/** A function that gives `prefix` of a namespace by its name. Given an IRI too, it binds the name first. */
export function prefixes(
  defaults?: Prefixes<RDF.NamedNode | string>,
  factory?: RDF.DataFactory,
): (name: string, iri?: RDF.NamedNode | string) => PrefixedToIri {
  const bound = new Map(Object.entries(defaults ?? {}).map(([name, iri]) => [name, prefix(iri, factory)]));
  return (name, iri) => {
    if (iri !== undefined) bound.set(name, prefix(iri, factory));
    const namespace = bound.get(name);
    if (!namespace) throw new Error(`Unknown prefix: ${name}`);
    return namespace;
  };
}
