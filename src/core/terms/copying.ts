// Copies a term of any RDF/JS library: the `fromTerm` of each factory.

import type * as RDF from "@rdfjs/types";

type Maker = Required<Omit<RDF.DataFactory, "fromTerm" | "fromQuad">>;

export function copyTerm(maker: Maker, original: RDF.Term): RDF.Term {
  switch (original.termType) {
    case "NamedNode":
      return maker.namedNode(original.value);
    case "BlankNode":
      return maker.blankNode(original.value);
    case "Literal": {
      const { language, direction = "", datatype } = original;
      return maker.literal(original.value, language ? { language, direction } : datatype);
    }
    case "Variable":
      return maker.variable(original.value);
    case "DefaultGraph":
      return maker.defaultGraph();
    case "Quad":
      return copyQuad(maker, original as RDF.Quad);
    default:
      throw new TypeError(`Unknown term type ${String((original as RDF.Term).termType)}`);
  }
}

/** A loop, as triple terms may nest deeper than the call stack does. */
function copyQuad(maker: Maker, original: RDF.Quad): RDF.Term {
  const levels: RDF.Quad[] = [];
  let inner: RDF.Quad_Object = original;
  for (; inner.termType === "Quad"; inner = inner.object) levels.push(inner);
  return levels.reduceRight(
    (object, { subject, predicate, graph }) =>
      maker.quad(
        copyTerm(maker, subject) as RDF.Quad_Subject,
        copyTerm(maker, predicate) as RDF.Quad_Predicate,
        object,
        copyTerm(maker, graph) as RDF.Quad_Graph,
      ),
    copyTerm(maker, inner) as RDF.Quad_Object,
  );
}
