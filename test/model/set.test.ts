// Holds the model against a naive set, under any run of changes and searches.

import type * as RDF from "@rdfjs/types";
import fc from "fast-check";
import { factory } from "ridley";
import { Model } from "ridley/model";
import { expect, it } from "vitest";
import { joined, runs } from "../properties/arbitraries.js";
import { ex, keyOf, keysOf } from "./terms.js";

const { quad, literal, blankNode, defaultGraph, namedNode } = factory;
const ORDERS = ["SPO", "SOP", "OPS", "OSP", "PSO", "POS"].flatMap((order) => [order, `G${order}`]);
const FIELDS = { S: "subject", P: "predicate", O: "object", G: "graph" };

const node = fc.constantFrom(ex("a"), ex("b"), ex("n1"), blankNode("a"), namedNode("a"));
const predicate = fc.constantFrom(ex("a"), ex("p"), ex("n2"));
const object = fc.oneof(
  node,
  fc.constantFrom(
    ...["a", "", "\0", "\ud800", "\udc00", "\ufffd", "\ud7ff\ud800"].map((text) => literal(text)),
    ...["en", "fr", ex("a"), namedNode("en"), { language: "en", direction: "rtl" }].map((suffix) =>
      literal("a", suffix),
    ),
    quad(ex("a"), ex("p"), literal("a")),
    quad(ex("a"), ex("p"), quad(ex("a"), ex("p"), literal("a"))),
  ),
);
const graph = fc.constantFrom(defaultGraph(), defaultGraph(), ex("a"), blankNode("a"));
const statement = fc.tuple(node, predicate, object, graph).map((terms) => quad(...terms));
const pattern = fc.tuple(...[node, predicate, object, graph].map((term) => fc.option(term, { freq: 2 })));

/** Enough statements for long runs, merges, and moves to new storage. */
const bulk = fc
  .tuple(fc.constantFrom(30, 300, 1500), fc.nat(50), graph)
  .map(([count, seed, place]) =>
    Array.from({ length: count }, (_, n) =>
      quad(ex(`n${(n * 7 + seed) % 211}`), ex(`n${n % 3}`), ex(`n${(n + seed) % 13}`), place),
    ),
  );

const step = fc.oneof(
  fc.record({ add: fc.oneof(fc.array(statement), bulk) }),
  fc.record({ erase: fc.oneof(fc.array(statement), bulk) }),
  fc.record({ deleteMatches: pattern }),
  fc.record({ search: fc.array(pattern, { minLength: 4 }) }),
);

function matching(set: Map<string, RDF.Quad>, terms): [string, RDF.Quad][] {
  return [...set].filter(([, each]) =>
    Object.values(FIELDS).every((field, at) => !terms[at] || terms[at].equals(each[field])),
  );
}

it("agrees with a naive set, whatever its indices, and its results never change", () => {
  const indices = fc.option(fc.subarray(ORDERS, { maxLength: 3 }), { nil: undefined, freq: 3 });
  fc.assert(
    fc.property(indices, fc.array(step, { maxLength: 16, size: "max" }), (indices, steps) => {
      const model = new Model({ indices });
      const set = new Map<string, RDF.Quad>();
      const results = [];
      for (const { add = [], erase = [], deleteMatches, search = [] } of steps) {
        model.addAll(add);
        for (const each of add) set.set(keyOf(each), each);
        expect(model.erase(erase)).toBe(erase.filter((each) => set.delete(keyOf(each))).length);
        if (deleteMatches) model.deleteMatches(...deleteMatches);
        if (deleteMatches) for (const [key] of matching(set, deleteMatches)) set.delete(key);
        expect(model.size).toBe(set.size);
        expect([add.every((each) => model.has(each)), erase.some((each) => model.has(each))]).toEqual([true, false]);
        for (const terms of search) {
          const keys = matching(set, terms).map(([key]) => key);
          const found = model.find(...terms);
          expect([model.count(...terms), model.ask(...terms)]).toEqual([keys.length, keys.length > 0]);
          expect(found ? keys.includes(keyOf(found)) : keys.length === 0).toBe(true);
          results.push([model.match(...terms), keys.sort().join()]);
        }
      }
      expect(Array.from(model, keyOf).join()).toBe([...set.keys()].join());
      for (const [result, keys] of results) expect(keysOf(result).join()).toBe(keys);
    }),
    runs(120),
  );
});

it("stays right when adding, deleting and searching take turns", () => {
  const model = new Model();
  const counts = new Array(50).fill(0);
  for (let n = 0; n < 20_000; n++) {
    model.add(quad(ex(`s${n}`), ex("p"), ex(`o${n % 50}`)));
    counts[n % 50]++;
    const other = (n * 7) % 50;
    if (n % 3 === 0 && counts[other]-- > 0) model.delete(model.find(null, null, ex(`o${other}`)));
    counts[other] = Math.max(0, counts[other]);
    if (model.count(null, ex("p"), ex(`o${other}`)) !== counts[other]) expect.fail(`a wrong count at step ${n}`);
  }
  expect(model.size).toBe(counts.reduce((sum, count) => sum + count));
});

it("counts and gives many matches while more are added", () => {
  const model = new Model();
  const results = Array.from({ length: 3000 }, (_, n) =>
    model.add(quad(ex(`s${n}`), ex(`p${n % 2}`), ex("o"))).match(null, ex("p0")),
  );
  expect(results.map(({ size }) => size)).toEqual(results.map((_, n) => 1 + (n >> 1)));
  expect(keysOf(results[2500])).toEqual(keysOf([...model].filter((_, n) => n <= 2500 && n % 2 === 0)));
});

it("sorts a range by code points, whether it is much or little of the model", () => {
  const text = joined(["a", "b", "\0", "é", "\uffff", "😀", "aaaa", "a".repeat(9)], 5);
  const iri = text.map((value) => namedNode(value));
  const statements = fc.array(
    fc.tuple(
      iri,
      iri,
      fc.oneof(
        iri,
        text.map((value) => literal(value)),
      ),
      iri,
    ),
    { maxLength: 150, size: "max" },
  );
  const bytesOf = (term: RDF.Term) => Buffer.from((term.termType === "Literal" ? "1" : "2") + term.value);
  const padding = new Model(Array.from({ length: 6000 }, (_, n) => quad(ex(`${n}`), ex("p"), ex("o"))));
  fc.assert(
    fc.property(statements, fc.constantFrom(...ORDERS), fc.boolean(), (rows, order, isLittle) => {
      const model = new Model(isLittle ? padding : [], { indices: [] });
      const quads = rows.map(([s, p, o, g]) => quad(s, p, o, isLittle ? ex("g") : g));
      const fields = Array.from(`${order}G`, (letter) => FIELDS[letter]);
      const compare = (left, right) =>
        fields.map((field) => bytesOf(left[field]).compare(bytesOf(right[field]))).find(Boolean) ?? 0;
      const range = model.addAll(quads).range(order, null, null, null, isLittle ? ex("g") : null);
      expect(Array.from(range, keyOf)).toEqual([...new Set(quads.sort(compare).map(keyOf))]);
    }),
    runs(80),
  );
});
