// jsonld.js, as the reference that reading and writing are compared with. It is never let fetch anything.

import type * as RDF from "@rdfjs/types";
import jsonld from "jsonld";
import { factory, type Quad } from "ridley";

const XSD_DOUBLE = "http://www.w3.org/2001/XMLSchema#double";

type Plain = { termType: string; value: string; language?: string; datatype?: { value: string } };

function termOf({ termType, value, language, datatype }: Plain): RDF.Term {
  if (termType === "NamedNode") return factory.namedNode(value);
  if (termType === "BlankNode") return factory.blankNode(value.replace(/^_:/, ""));
  if (termType === "DefaultGraph") return factory.defaultGraph();
  return factory.literal(value, language || factory.namedNode(datatype?.value as string));
}

/** The dataset that jsonld.js reads. */
export async function readWithJsonLdJs(
  text: string,
  base = "",
  load: (url: string) => string | undefined = () => undefined,
): Promise<Quad[]> {
  const documentLoader = async (url: string): Promise<object> => {
    const document = load(url);
    if (document === undefined) throw new Error(`${url} is not given`);
    return { documentUrl: url, document: JSON.parse(document) };
  };
  const dataset = await jsonld.toRDF(JSON.parse(text), { base, documentLoader } as object);
  return (dataset as Record<string, Plain | null>[])
    .filter(({ object }) => object !== null)
    .map(({ subject, predicate, object, graph }) => {
      const terms = [subject, predicate, object, graph].map((term) => termOf(term as Plain));
      return factory.quad(...(terms as Parameters<typeof factory.quad>));
    });
}

/** Quads without base directions, which RDF 1.1 lacks. */
export function withoutDirections(quads: readonly RDF.Quad[]): RDF.Quad[] {
  return withLiterals(quads, (literal) =>
    literal.direction ? factory.literal(literal.value, literal.language) : literal,
  );
}

/** Quads as jsonld.js would give them: it has no directions, and it respells every double, even one given as a string. */
export function asJsonLdJsReads(quads: readonly RDF.Quad[]): RDF.Quad[] {
  const respell = (text: string): string =>
    Number.parseFloat(text)
      .toExponential(15)
      .replace(/(\d)0*e\+?/, "$1E");
  return withLiterals(withoutDirections(quads), (literal) =>
    literal.datatype.value === XSD_DOUBLE ? factory.literal(respell(literal.value), literal.datatype) : literal,
  );
}

function withLiterals(quads: readonly RDF.Quad[], change: (literal: RDF.Literal) => RDF.Literal): RDF.Quad[] {
  return quads.map(({ subject, predicate, object, graph }) =>
    factory.quad(subject, predicate, object.termType === "Literal" ? change(object) : object, graph),
  );
}
