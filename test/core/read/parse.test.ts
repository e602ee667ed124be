// The terms that reading makes: their blank node scopes, their factory, and their independence of the core.

import type * as RDF from "@rdfjs/types";
import { Quad as N3Quad, DataFactory as n3 } from "n3";
import { factory, parse, type QuadFactory } from "ridley";
import { describe, expect, it } from "vitest";
import { expectIsomorphic } from "../../support/datasets.js";
import { numberedLines, numbers, PREFIX, showQuad, statements } from "../../support/notation.js";

describe("blank nodes", () => {
  const document = "_:x <a:p> [], _:x .";

  it("differ between documents, and from those of the factory", () => {
    const nodes = [...parse(document), ...parse(document)].map(({ object }) => object.value);
    expect(new Set([...nodes, factory.blankNode().value]).size).toBe(5);
  });

  it("keep their labels, or take a given prefix", () => {
    expect(statements(document, { blankPrefix: "" })).toEqual(["_:x <a:p> _:b1", "_:x <a:p> _:x"]);
    expect(statements(document, { blankPrefix: "é-" })).toEqual(["_:é-x <a:p> _:é-b1", "_:é-x <a:p> _:é-x"]);
  });

  it.each([
    "_:b1, _:B1, _:b2, [], []",
    "[], [], _:b1, _:B1, _:BB1, _:b01, _:b2",
    "_:b3, [], _:B3, [], _:b4, _:b5, []",
    "_:b999999999999999, [], _:b1000000000000000, [], _:b18446744073709551616, _:b0",
  ])("never merge with generated ones: %s", (objects) => {
    const labelled = objects.split(", ").filter((object) => object !== "[]");
    const quads = parse(`<a:s> <a:p> ${objects}, ${labelled.join(", ")} .`, { blankPrefix: "" });
    expect(new Set(quads.map(({ object }) => object.value)).size).toBe(objects.split(", ").length);
  });

  it("are the same in every graph of a document", () => {
    const [first, second] = parse("<a:g> { _:x <a:p> 1 } _:x { <a:s> <a:p> 2 }");
    expect(first?.subject).toEqual(second?.graph);
  });
});

describe("another factory", () => {
  const document = `${PREFIX}:g { [] :p "a", 1, "b"@EN, "c"@ar--rtl, <<( :s :p <<( :s :p _:o )>> )>> } :s :p :o .`;
  const foreign = n3 as QuadFactory<N3Quad>;

  it("makes every quad and term", () => {
    const quads = parse(document, { factory: foreign, blankPrefix: "" });
    expect(quads.map(showQuad)).toEqual(statements(document));
    const terms = quads.flatMap(({ subject, predicate, object, graph }) => [subject, predicate, object, graph]);
    expect(quads.every((quad) => quad instanceof N3Quad) && terms.every((term) => "toJSON" in term)).toBe(true);
  });

  it("shares no term with the readings before and after it", () => {
    const objects = [undefined, foreign, undefined].map(
      (factory) => parse<RDF.Quad>("<a:s> <a:p> <a:o> .", { factory })[0]?.object as RDF.Term,
    );
    expect(objects.map((term) => "toJSON" in term)).toEqual([false, true, false]);
  });

  it("may itself read", () => {
    const namedNode = (iri: string) => parse(`<a:s> <a:p> <${iri}> .`)[0]?.object;
    expectIsomorphic(parse(document, { factory: { ...factory, namedNode } as typeof factory }), parse(document));
  });

  it("has its exception passed on", () => {
    const error = new Error("no literals");
    const literal = (): never => {
      throw error;
    };
    expect(() => parse(document, { factory: { ...factory, literal } })).toThrow(error);
    expect(parse(document)).toHaveLength(6);
  });
});

describe("terms", () => {
  it("stay valid after more reading", () => {
    const quads = parse(numberedLines(40_000));
    parse(numberedLines(40_000, "other"));
    expect(quads.map(showQuad)).toEqual(numbers(40_000).map((number) => `<a:s> <a:p> "${number}"`));
  });

  it("are right when they recur, whatever their length and however long after", () => {
    const objects = [1, 12, 13, 200, 1024, 1025, 5000].flatMap((length) => {
      const [plain, wide] = ["x".repeat(length), "é".repeat(length)];
      return [`<a:${plain}>`, `"a:${plain}"`, `"${wide}"`, `"1"^^<a:${wide}>`, `"1"@en-${plain}`, `_:${plain}`];
    });
    const lines = numbers(60).flatMap((round) => [
      ...objects.map((object) => `<a:s> <a:p> ${object}`),
      ...numbers(700).map((number) => `<a:s> <a:p> "${round}.${number}"`),
    ]);
    expect(statements(`${lines.join(" .\n")} .`)).toEqual(lines);
  });
});

it("takes only text and bytes", () => {
  expect(() => parse(new Blob([""]) as never)).toThrow(
    new TypeError("parse takes a string or a Uint8Array: use parseStream for other sources"),
  );
});

it("gives the right terms when the cache of terms has started again", () => {
  const iri = (index: number) => `http://example.org/${"x".repeat(80)}${index}`;
  const lines = Array.from(
    { length: 160_000 },
    (_, index) => `<a:s${index >> 9}> <a:p${index % 7}> <${iri(index)}> .\n`,
  );
  const wrong = parse(lines.join("")).filter(
    ({ subject, predicate, object }, index) =>
      `<${subject.value}> <${predicate.value}> <${object.value}> .\n` !== lines[index],
  );
  expect(wrong).toEqual([]);
});
