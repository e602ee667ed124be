// The core's filter keeps what the `Filter` sink keeps, for any number of patterns; and `languages` what a plain test does.

import fc from "fast-check";
import { Filter, factory, parse, serialize } from "ridley";
import { expect, test } from "vitest";
import { RDF_NS, XSD } from "../support/notation.js";
import { joined, mostly, runs } from "./arbitraries.js";

const { blankNode, defaultGraph, literal, namedNode, quad, variable } = factory;

/** Short texts of few letters often share a start. `a`, `A` and `!` take the same way at a branch. */
const text = joined(["a", "A", "!", "b", "é"], 3);
const address = fc.tuple(fc.constantFrom("a:", `a:${"long/".repeat(14)}`), text).map((parts) => parts.join(""));
const iri = address.map(namedNode);
const node = mostly(iri, fc.constantFrom("m", "n").map(blankNode), 5);
const TAGS = ["en", "EN", "en-GB", "en-gb-x", "eng", "fr"];
const range = fc.constantFrom(...TAGS, "en-*", "EN-gb-*", "e-*", "de");
const DATATYPES = [`${XSD}string`, `${XSD}date`, "a:a"];
const suffix = fc.oneof(
  fc.constantFrom(...DATATYPES).map(namedNode),
  fc.record({ language: fc.constantFrom(...TAGS), direction: fc.constantFrom("", "", "ltr", "rtl") }),
);
const simple = fc.oneof(
  node,
  fc.tuple(text, suffix).map(([value, end]) => literal(value, end)),
);
const nested = (inner) => fc.tuple(node, iri, inner).map((parts) => quad(...parts));
const object = mostly(simple, nested(mostly(simple, nested(simple), 2)), 4);
const statement = fc.tuple(node, iri, object, mostly(fc.constant(defaultGraph()), node, 2)).map((all) => quad(...all));

/** Writes each tag and `xsd:string` in one of its spellings. */
const document = fc.array(fc.tuple(statement, fc.boolean()), { minLength: 30, maxLength: 60 }).map((lines) =>
  lines
    .map(([each, isOdd]) => {
      const line = serialize([each], { format: "nquads" });
      return isOdd ? line.replace("@en", "@EN").replace('" ', `"^^<${XSD}string> `) : line;
    })
    .join(""),
);

const condition = fc.oneof(
  fc.record({ language: range }, { noNullPrototype: true }),
  fc.constantFrom(...DATATYPES, `${RDF_NS}langString`, `${RDF_NS}dirLangString`).map((datatype) => ({ datatype })),
);
const open = fc.constantFrom(undefined, null, variable("x"), variable("y"));
const namespace = fc.oneof(address, iri).map((startsWith) => ({ startsWith }));
const resource = mostly(fc.oneof(open, node, namespace), fc.oneof(condition, simple), 20);
const value = fc.oneof(resource, simple, condition);
const triple = (inner) =>
  fc.record({ termType: fc.constant("Quad"), subject: resource, predicate: resource, object: inner });
const pattern = fc.record({
  subject: resource,
  predicate: resource,
  object: mostly(value, triple(mostly(value, triple(value), 2)), 4),
  graph: mostly(open, fc.oneof(resource, fc.constant(defaultGraph())), 2),
});

test("match keeps the statements that a Filter keeps for any of the patterns", () => {
  let [kept, dropped] = [0, 0];
  const property = fc.property(document, fc.array(pattern, { maxLength: 90, size: "max" }), (source, match) => {
    const all = parse(source, { blankPrefix: "" });
    const passed = new Set();
    for (const each of match) {
      const filter = new Filter({ statement: (found) => void passed.add(found) }, each);
      for (const found of all) filter.statement(found);
    }
    expect(serialize(parse(source, { blankPrefix: "", match }))).toBe(
      serialize(all.filter((each) => passed.has(each))),
    );
    kept += passed.size;
    dropped += all.length - passed.size;
  });
  fc.assert(property, { ...runs(100), endOnFailure: true });
  expect(Math.min(kept, dropped)).toBeGreaterThan(500);
});

test("languages drops only the statements whose object has another tag", () => {
  const property = fc.property(document, fc.array(range, { maxLength: 5 }), (source, languages) => {
    const wanted = new RegExp(`^(${languages.map((each) => each.replace("-*", "(-.+)?")).join("|")})$`, "i");
    const expected = parse(source, { blankPrefix: "" }).filter(
      ({ object }) => !object.language || wanted.test(object.language),
    );
    expect(serialize(parse(source, { blankPrefix: "", languages }))).toBe(serialize(expected));
  });
  fc.assert(property, runs(40));
});
