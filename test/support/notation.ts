// A short notation for terms and statements, so that a test can state exactly what it expects in a line.

import type * as RDF from "@rdfjs/types";
import { factory, type ParseError, parse, type ReadOptions } from "ridley";

export const EX = "http://example.org/";
export const RDF_NS = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const XSD = "http://www.w3.org/2001/XMLSchema#";

/** Binds the empty prefix, on a line of its own. */
export const PREFIX = `@prefix : <${EX}> .\n`;

const NAMESPACES = Object.entries({ "": EX, rdf: RDF_NS, xsd: XSD });

/** A term as in Turtle, but with nothing escaped and without the code under test. */
export function show(term: RDF.Term): string {
  switch (term.termType) {
    case "NamedNode": {
      const found = NAMESPACES.find(([, namespace]) => term.value.startsWith(namespace));
      return found ? `${found[0]}:${term.value.slice(found[1].length)}` : `<${term.value}>`;
    }
    case "BlankNode":
      return `_:${term.value}`;
    case "Literal":
      if (term.language) return `"${term.value}"@${term.language}${term.direction ? `--${term.direction}` : ""}`;
      return `"${term.value}"${term.datatype.value === `${XSD}string` ? "" : `^^${show(term.datatype)}`}`;
    case "Quad":
      return `<<( ${showQuad(term)} )>>`;
    default:
      return term.value;
  }
}

export function showQuad({ subject, predicate, object, graph }: RDF.BaseQuad): string {
  return [subject, predicate, object, graph].map(show).join(" ").trimEnd();
}

/** The statements of a document, with its own blank node labels. */
export function statements(document: string | Uint8Array, options?: ReadOptions): string[] {
  return parse(document, { blankPrefix: "", ...options }).map(showQuad);
}

/** An error's place and code, as in `2:7 invalid-iri`. */
export function showError({ line, column, code, recovery }: ParseError): string {
  return `${line}:${column} ${code}${recovery ? ` ${recovery}` : ""}`;
}

/** The IRI that the notation shows as `:name`. */
export function ex(name: string): RDF.NamedNode {
  return factory.namedNode(EX + name);
}

/** `count` lines of canonical N-Triples, whose objects are the numbers from 0. */
export function numberedLines(count: number, subject = "s"): string {
  return Array.from({ length: count }, (_, index) => `<a:${subject}> <a:p> "${index}" .\n`).join("");
}

/** The objects of `numberedLines(count)`. */
export function numbers(count: number): string[] {
  return Array.from({ length: count }, (_, index) => String(index));
}
