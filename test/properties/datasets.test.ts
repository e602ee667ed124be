import type * as RDF from "@rdfjs/types";
import fc from "fast-check";
import { factory, parse, serialize, WriteError } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { describe, expect, it } from "vitest";
import { expectIsomorphic } from "../support/datasets.js";
import { FORMATS } from "../support/formats.js";
import { joined, mostly, runs, STYLES } from "./arbitraries.js";

const RDF_NAMESPACE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const XSD = "http://www.w3.org/2001/XMLSchema#";

/** How rarely a position gets text that may have no spelling. More often, and few datasets would be written. */
const ODDS = 100;

const NAME_PIECES = ["a", "b1", "B", "0", "_", "U__", "é", "😀", "\ufffd"];
const IRI_PIECES = [
  ...NAME_PIECES,
  ..."\"'\\{}|^`#?/:.-%~,;()[]@\0\t\n\r\x7f·×\u0300\u2028\ufeff\uffff",
  ...["../", "./", "//", "%41", "\\u0041", "x".repeat(29)],
];
const TEXT_PIECES = [...IRI_PIECES, " ", "<", ">", '"""', "'''", "\b", "\f", '" .\n<urn:s> <urn:p> "', "> . <"];

const text = fc.oneof(joined(TEXT_PIECES, 8), fc.string({ unit: "binary", maxLength: 4 }));
const hostile = fc.oneof(text, joined([...NAME_PIECES, "\ud83d", "\ude00", ".", "-"], 3));
const orHostile = (usual: fc.Arbitrary<string>) => mostly(usual, hostile, ODDS);

const stem = fc.constantFrom("http://example.org/a/b/", "http://example.org/a/", "http://example.org", "urn:", XSD);
const iriText = fc.oneof(
  fc.tuple(stem, orHostile(joined(IRI_PIECES, 3))).map((parts) => parts.join("")),
  fc.constantFrom(...["type", "first", "rest", "nil", "reifies"].map((name) => RDF_NAMESPACE + name)),
);
const iri = orHostile(iriText).map((value) => factory.namedNode(value));
const label = orHostile(fc.oneof(joined(NAME_PIECES, 2, 1), fc.constantFrom("a.b", "a-", "a·", "U___C3_A9")));
const node = fc.oneof(
  iri,
  label.map((value) => factory.blankNode(value || undefined)),
);

const language = fc.record({
  language: mostly(fc.constantFrom("en", "EN-gb", "zh-classical", "x-1"), hostile.filter(Boolean), ODDS),
  direction: fc.constantFrom("" as const, "ltr" as const, "rtl" as const),
});
const numeral = joined(["1", "0", "+", "-", ".", "e", "E", " ", "true", "false"], 4);
const bareType = fc.constantFrom("integer", "decimal", "double", "boolean", "string");
const literal = fc.oneof(
  fc.tuple(orHostile(text), fc.oneof(fc.constant(undefined), language, iri)).map((args) => factory.literal(...args)),
  fc.tuple(numeral, bareType).map(([value, type]) => factory.literal(value, factory.namedNode(XSD + type))),
);

function object(depth: number): fc.Arbitrary<RDF.Quad_Object> {
  const simple = fc.oneof(node, literal);
  if (depth === 0) return simple;
  const triple = fc.tuple(node, iri, object(depth - 1)).map((terms) => factory.quad(...terms));
  return mostly(simple, triple, 4);
}

/** Several objects share a subject, a predicate and a graph, so that the writer abbreviates. */
function dataset(hasGraphs: boolean, tripleDepth: number): fc.Arbitrary<RDF.Quad[]> {
  const graph = hasGraphs ? fc.option(node, { nil: undefined, freq: 2 }) : fc.constant(undefined);
  const some = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 1, maxLength: 2 });
  return some(fc.tuple(node, graph, some(fc.tuple(iri, some(object(tripleDepth)))))).map((descriptions) =>
    descriptions.flatMap(([s, g, properties]) =>
      properties.flatMap(([p, objects]) => objects.map((o) => factory.quad(s, p, o, g))),
    ),
  );
}

const prefixName = orHostile(fc.constantFrom("", "a", "é", "a.b", "true", "PREFIX", "urn", "http"));
const prefixes = fc.dictionary(prefixName, orHostile(fc.oneof(stem, iriText)), { maxKeys: 3 });

describe.each([...Object.values(FORMATS), "jsonld"])("a dataset with hostile text, written as %s", (format) => {
  it("comes back from every style, or is refused", () => {
    const outcomes = { written: 0, refused: 0 };
    const property = fc.property(
      dataset(format !== "turtle" && format !== "ntriples", format === "jsonld" ? 0 : 2),
      prefixes,
      (quads, names) => {
        for (const style of STYLES) {
          let written: string;
          try {
            written = serialize(quads, { format, syntaxes: [jsonLd], prefixes: names, ...style });
          } catch (error) {
            if (!(error instanceof WriteError)) throw error;
            outcomes.refused++;
            continue;
          }
          outcomes.written++;
          if (style.ascii) expect(written).toMatch(/^\p{ASCII}*$/u);
          expectIsomorphic(parse(written, { format, syntaxes: [jsonLd], baseIRI: style.baseIRI }), quads, written);
        }
      },
    );
    fc.assert(property, runs(300));
    expect(outcomes.refused).toBeGreaterThan(0);
    expect(outcomes.written).toBeGreaterThan((format === "jsonld" ? 0.5 : 3) * outcomes.refused);
  });
});
