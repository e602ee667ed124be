// Terms as N3.js's ids: strings such as `http://example.org/a`, `_:b`, `?v` and `"text"@en`.

import type * as RDF from "@rdfjs/types";
import { DataFactory } from "./factory.js";
import { Literal, partsOfId, type Term, XSD_STRING } from "./terms.js";

/** A term, or its id. In a pattern, `null` matches any term. */
export type OTerm = RDF.Term | string | null;

/** The id of a quad is this, as JSON. */
type Nested = string | Nested[];

function nestedId(term: OTerm | undefined): Nested {
  if (typeof term === "string") return term;
  if (!term) return "";
  switch (term.termType) {
    case "NamedNode":
      return term.value || "<>";
    case "BlankNode":
      return `_:${term.value}`;
    case "Variable":
      return `?${term.value}`;
    case "DefaultGraph":
      return "";
    case "Literal": {
      const { value, language, direction, datatype } = term;
      return new Literal(value, language, direction ?? "", (datatype ?? XSD_STRING) as Literal["datatype"]).id;
    }
    case "Quad": {
      const ids = [term.subject, term.predicate, term.object, term.graph].map(nestedId);
      return ids[3] ? ids : ids.slice(0, 3);
    }
    default:
      throw new Error(`Unexpected termType: ${(term as RDF.Term).termType}`);
  }
}

/** The id of a term of any RDF/JS factory. That of a quad is a JSON array of ids. */
export function termToId(term: OTerm | undefined): string {
  const id = nestedId(term);
  return typeof id === "string" ? id : JSON.stringify(id);
}

function termOf(id: Nested | null | undefined, factory: RDF.DataFactory): RDF.Term {
  if (!id) return factory.defaultGraph();
  if (typeof id !== "string") {
    const terms = [0, 1, 2, 3].map((place) => termOf(id[place], factory));
    return factory.quad(...(terms as Parameters<RDF.DataFactory["quad"]>));
  }
  switch (id[0]) {
    case "_":
      return factory.blankNode(id.slice(2));
    case "?":
      return (factory.variable ? factory : DataFactory).variable?.(id.slice(1)) as RDF.Variable;
    case "[":
      return termOf(JSON.parse(id), factory);
    case '"': {
      const [value, language, direction, datatype] = partsOfId(id);
      if (language) return factory.literal(value, direction ? { language, direction } : language);
      return datatype === XSD_STRING
        ? factory.literal(value)
        : factory.literal(value, factory.namedNode(datatype.value));
    }
    default:
      return factory.namedNode(id === "<>" ? "" : id);
  }
}

/** The term that an id stands for. */
export function termFromId(id: string, factory?: RDF.DataFactory | null): Term {
  // `ids.map(termFromId)` gives an index for the factory.
  return termOf(id, factory?.namedNode ? factory : DataFactory) as Term;
}
