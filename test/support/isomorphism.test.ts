// Shows that the comparison which the other tests rely on tells datasets apart.

import fc from "fast-check";
import { DataFactory, Parser } from "n3";
import { describe, expect, it } from "vitest";
import { isomorphic } from "./isomorphism.js";

const { blankNode, literal, namedNode, quad } = DataFactory;
const p = namedNode("http://example.org/p");

const read = (text: string) => new Parser().parse(`PREFIX : <http://example.org/> ${text}`);
const ring = (name: string, size: number) =>
  Array.from({ length: size }, (_, i) => `_:${name}${i} :p _:${name}${(i + 1) % size} .`).join(" ");
const permutations = (items: number[]): number[][] =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));

describe("isomorphic", () => {
  it.each([
    ["order and labels", "_:a :p _:b . _:b :p 1 .", "_:x :p 1 . _:y :p _:x ."],
    ["duplicates", "_:a :p 1, 1 . :s :p 2 .", "_:a :p 1 . :s :p 2, 2 ."],
    ["labels in triple terms", '_:a :p <<( _:a :p "x >> y" )>> .', '_:b :p <<( _:b :p "x >> y" )>> .'],
    ["the order of rings", `${ring("a", 6)} ${ring("b", 3)}`, `${ring("a", 3)} ${ring("b", 6)}`],
  ])("overlooks %s", (_, a, b) => {
    expect(isomorphic(read(a), read(b))).toBe(true);
  });

  it("overlooks the case of language tags", () => {
    const shouted = Object.create(literal("x", "en-gb"), { language: { value: "EN-GB" } });
    expect(isomorphic([quad(p, p, shouted)], [quad(p, p, literal("x", "en-gb"))])).toBe(true);
  });

  it.each([
    ["a missing statement", ":s :p 1, 2 .", ":s :p 1 ."],
    ["a lexical form", ":s :p 1 .", ":s :p 01 ."],
    ["a datatype", ":s :p 1 .", ':s :p "1" .'],
    ["a language", ':s :p "x"@en .', ':s :p "x"@de .'],
    ["a base direction", ':s :p "x"@en--ltr .', ':s :p "x"@en--rtl .'],
    ["a graph", ":g { :s :p 1 }", ":s :p 1 ."],
    ["a blank graph", "_:a { _:a :p 1 }", "_:a { _:b :p 1 }"],
    ["merged blank nodes", "_:a :p 1 . _:b :p 2 .", "_:a :p 1 . _:a :p 2 ."],
    ["blank nodes swapped in a triple term", "_:a :p <<( _:a :p _:b )>> .", "_:a :p <<( _:b :p _:a )>> ."],
    ["one ring split in two", ring("a", 6), `${ring("a", 3)} ${ring("b", 3)}`],
  ])("notices %s", (_, a, b) => {
    expect(isomorphic(read(a), read(b))).toBe(false);
    expect(isomorphic(read(b), read(a))).toBe(false);
  });

  it("agrees with trying every pairing", () => {
    const pairings = permutations([0, 1, 2, 3]);
    const edges = fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 3, maxLength: 4 });
    const quads = (graph: number[][]) => graph.map(([s, o]) => quad(blankNode(`n${s}`), p, blankNode(`n${o}`)));
    const rename = (graph: number[][], pairing: number[]) => graph.map((edge) => edge.map((node) => pairing[node]));
    const key = (graph: number[][]) => [...new Set(graph.map(String))].sort().join(" ");
    fc.assert(
      fc.property(edges, edges, fc.constantFrom(...pairings), (a, b, shuffle) => {
        expect(isomorphic(quads(a), quads(b))).toBe(pairings.some((pairing) => key(rename(a, pairing)) === key(b)));
        expect(isomorphic(quads(a), quads(rename(a, shuffle).reverse()))).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });
});
