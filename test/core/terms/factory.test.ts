// Terms as RDF/JS values, and their factory.

import type * as RDF from "@rdfjs/types";
import { DataFactory as n3 } from "n3";
import { factory, Literal, NamedNode, Quad } from "ridley";
import { expect, it } from "vitest";
import { ex, RDF_NS, show, XSD } from "../../support/notation.js";

const { namedNode, blankNode, literal, variable, defaultGraph, quad, fromTerm, fromQuad } = factory;

/** Terms that all differ, though most have the same value. */
function samples(make: Required<RDF.DataFactory>): RDF.Term[] {
  const [a, b] = [make.namedNode("a"), make.namedNode("b")];
  return [
    a,
    b,
    make.blankNode("a"),
    make.variable("a"),
    make.defaultGraph(),
    make.literal("a"),
    make.literal("a", a),
    make.literal("a", "en"),
    make.literal("a", { language: "en", direction: "ltr" }),
    make.literal("a", { language: "en", direction: "rtl" }),
    make.quad(a, a, a),
    make.quad(b, a, a),
    make.quad(a, b, a),
    make.quad(a, a, b),
    make.quad(a, a, a, b),
    make.quad(a, a, make.quad(a, a, a)),
  ];
}

it.each([
  [undefined, "", "", `${XSD}string`],
  ["", "", "", `${XSD}string`],
  [namedNode("a:type"), "", "", "a:type"],
  ["en-GB", "en-gb", "", `${RDF_NS}langString`],
  [{ language: "EN" }, "en", "", `${RDF_NS}langString`],
  [{ language: "AR", direction: "rtl" } as const, "ar", "rtl", `${RDF_NS}dirLangString`],
])("makes a literal with %j", (suffix, language, direction, datatype) => {
  expect(literal("x", suffix)).toEqual({
    termType: "Literal",
    value: "x",
    language,
    direction,
    datatype: { termType: "NamedNode", value: datatype },
  });
});

it("makes plain values, which survive a structured clone", () => {
  expect(structuredClone(quad(blankNode("s"), variable("p"), namedNode("o")))).toEqual({
    termType: "Quad",
    value: "",
    subject: { termType: "BlankNode", value: "s" },
    predicate: { termType: "Variable", value: "p" },
    object: { termType: "NamedNode", value: "o" },
    graph: { termType: "DefaultGraph", value: "" },
  });
});

it.each([
  ["its own", factory],
  ["another", n3],
])("makes terms that equal the same term of %s factory, and no other", (_, other) => {
  const theirs = samples(other as Required<RDF.DataFactory>);
  const matches = samples(factory as Required<RDF.DataFactory>).map((term) =>
    [...theirs, null, undefined].flatMap((candidate, index) => (term.equals(candidate) ? [index] : [])),
  );
  expect(matches).toEqual(theirs.map((_, index) => [index]));
});

it("copies the terms of another factory", () => {
  const theirs = samples(n3 as Required<RDF.DataFactory>);
  expect(theirs.map((term) => fromTerm(term as RDF.Literal))).toStrictEqual(
    samples(factory as Required<RDF.DataFactory>),
  );
  const copy = fromQuad(n3.quad(n3.namedNode("s"), n3.namedNode("p"), n3.literal("o")));
  expect([copy, copy.subject, copy.object].map((term) => term.constructor)).toEqual([Quad, NamedNode, Literal]);
  expect(copy.graph).toBe(defaultGraph());
});

it("copies and compares triple terms that nest deeper than the call stack", () => {
  const nest = (innermost: string): Quad => {
    let term = quad(ex("s"), ex("p"), ex(innermost));
    for (let depth = 0; depth < 50_000; depth++) term = quad(ex("s"), ex("p"), term);
    return term;
  };
  expect([fromQuad(nest("o")).equals(nest("o")), nest("o").equals(nest("other"))]).toEqual([true, false]);
});

it("makes a new blank node each time it has no label", () => {
  expect(new Set(Array.from({ length: 100 }, () => show(blankNode()))).size).toBe(100);
});
