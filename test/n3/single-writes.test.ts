// A quad that is written alone may bypass the core. It must give the text and the errors that a batch does.

import fc from "fast-check";
import { DataFactory, Writer } from "ridley/n3";
import { expect, test } from "vitest";
import { EX, RDF_NS } from "../support/notation.js";

const { namedNode, blankNode, literal, variable, defaultGraph, quad } = DataFactory;
const XSD = "http://www.w3.org/2001/XMLSchema#";
const NAMESPACES = [
  EX,
  `${EX}a`,
  `${EX}a/`,
  `${EX}a#`,
  "http://example.net/",
  "http://example.org",
  "urn:",
  RDF_NS,
  XSD,
];

const often = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 6 }, { arbitrary: rare, weight: 1 });
const unit = fc.constantFrom(..."ab1_-./#:%?~=&'(é×\u00a0\u2028🐢");
const local = often(fc.constantFrom("a", "b", "a/b", "1"), fc.string({ unit, maxLength: 3 }));
const iri = often(
  fc.tuple(fc.constantFrom(...NAMESPACES), local).map((parts) => parts.join("")),
  fc.constantFrom(`${RDF_NS}type`, `${RDF_NS}nil`, `${RDF_NS}first`, `${RDF_NS}rest`, "a", `${EX}a/../b`),
).map(namedNode);
const node = often(iri, fc.constantFrom(...["b1", "B1", "0-", "_", "a.b"].map(blankNode), variable("v")));
const text = often(
  fc.constantFrom("", "1", "-01", "1.0", "true", "it's"),
  fc.string({ unit: fc.oneof(unit, fc.constantFrom(...'"\\\n\t\x7f\x85')) }),
);
const datatype = fc.constantFrom("integer", "decimal", "boolean", "date").map((name) => namedNode(XSD + name));
const suffix = fc.oneof(fc.constantFrom(undefined, "en", "en-gb", { language: "ar", direction: "rtl" }), datatype, iri);
const object = fc.oneof(
  node,
  fc.tuple(text, suffix).map((parts) => literal(...parts)),
);
const step = fc.record({
  terms: fc.tuple(node, iri, object, fc.oneof(fc.constant(defaultGraph()), node)),
  /** How many of the graph, the subject and the predicate are those of the quad before. */
  kept: often(fc.integer({ min: 1, max: 3 }), fc.constant(0)),
  twist: often(fc.constant(""), often(fc.constantFrom("nest", "nested subject", "prefix"), fc.constant("bad"))),
});
const options = fc.record({
  format: fc.constantFrom("N-Quads", "TriG", "TriG"),
  baseIRI: fc.constantFrom(undefined, undefined, `${EX}a/b`, "urn:a"),
  prefixes: fc.dictionary(fc.constantFrom("", "a", "b", "c"), fc.constantFrom(...NAMESPACES)),
});

/** The output of a writer that is given each quad by `add`, and then any error. */
function outcome(settings, steps, add) {
  const parts = [];
  const writer = new Writer({ write: (part) => parts.push(part) }, settings);
  let last = [];
  try {
    for (const { terms, kept, twist } of steps) {
      last = terms.map((term, place) => ([3, 0, 1].slice(0, kept).includes(place) && last[place]) || term);
      const [s, p, o, g] = last;
      if (twist === "prefix") writer.addPrefix("a", p.value.startsWith("http") ? p : EX);
      const twisted = { nest: writer.list([o]), bad: namedNode("a: b") }[twist];
      parts.push(add(writer, quad(twist === "nested subject" ? writer.blank(p, o) : s, p, twisted ?? o, g)) ?? "");
    }
    writer.end();
  } catch (error) {
    parts.push(error.message);
  }
  // The nodes of nests get new labels each time.
  return parts.join("").replace(/_:d\d+/g, "_:fresh");
}

test.each([
  ["addQuad", (writer, one) => writer.addQuad(one), (writer, one) => writer.addQuads([one])],
  [
    "quadToString",
    (writer, one) => writer.quadToString(one.subject, one.predicate, one.object, one.graph),
    (writer, one) => writer.quadsToString([one]),
  ],
])("%s writes what a batch does", (_, alone, inBatch) => {
  const property = fc.property(options, fc.array(step, { maxLength: 30, size: "max" }), (settings, steps) => {
    expect(outcome(settings, steps, alone)).toBe(outcome(settings, steps, inBatch));
  });
  fc.assert(property, { seed: 18, numRuns: 400 });
});
