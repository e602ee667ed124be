// `diff`, on blank nodes of every shape.

import fc from "fast-check";
import { parse } from "ridley";
import { diff, Model, serializeModel } from "ridley/model";
import { describe, expect, test } from "vitest";
import { runs } from "../properties/arbitraries.js";
import { isomorphic } from "../support/isomorphism.js";

type Edge = [number, number];

const range = (length: number) => Array.from({ length }, (_, index) => index);
const ring = (size: number, first = 0): Edge[] => range(size).map((at) => [first + at, first + ((at + 1) % size)]);
const bothWays = (edges: Edge[]): Edge[] =>
  edges.flatMap(([from, to]): Edge[] => [
    [from, to],
    [to, from],
  ]);
const textOf = (edges: Edge[]) => edges.map(([from, to]) => `_:n${from} <a:p> _:n${to} .\n`).join("");
const pairs = (size: number): Edge[] => range(size).flatMap((from) => range(size).map((to): Edge => [from, to]));

/** The same graph, with other labels and in another order. */
function disguised(edges: Edge[]): Edge[] {
  const shuffled = <T>(items: T[]) => {
    const keys = fc.sample(fc.noBias(fc.nat()), { seed: 1, numRuns: items.length });
    return range(items.length)
      .sort((a, b) => keys[a] - keys[b])
      .map((at) => items[at]);
  };
  const names = shuffled(range(edges.flat().reduce((a, b) => Math.max(a, b), 0) + 1));
  return shuffled(edges).map(([from, to]) => [names[from], names[to]]);
}

const load = (text: string) => new Model().loadSync(text, { blankPrefix: "" });
const difference = (first: string, second: string) => diff(load(first), load(second));

function areSame(first: Edge[], second: Edge[]): boolean {
  const { removed, added } = difference(textOf(first), textOf(disguised(second)));
  return removed.size + added.size === 0;
}

/** Two strongly regular graphs with the same parameters. */
const onTorus = (isEdge: (x: number, y: number) => boolean) =>
  pairs(16).filter(([a, b]) => isEdge((a - b) & 3, ((a >> 2) - (b >> 2)) & 3));
const ROOKS = onTorus((x, y) => (x === 0) !== (y === 0));
const SHRIKHANDE = onTorus((x, y) => ["0,1", "0,3", "1,0", "3,0", "1,1", "3,3"].includes(`${x},${y}`));
const shifted = (edges: Edge[], by: number): Edge[] => edges.map(([from, to]) => [from + by, to + by]);
/** A further node, joined to every other. */
const withHub = (edges: Edge[]): Edge[] => [
  ...shifted(edges, 1),
  ...[...new Set(edges.flat())].map((node): Edge => [0, node + 1]),
];

/** The edges that rings of these sizes lack: one dense group, with a great many symmetries. */
function allBut(sizes: number[]): Edge[] {
  const edges = sizes.flatMap((size, at) =>
    ring(
      size,
      sizes.slice(0, at).reduce((a, b) => a + b, 0),
    ),
  );
  const lacking = new Set(edges.map(String));
  return pairs(edges.length).filter((edge) => !lacking.has(String(edge)));
}

describe("comparison", () => {
  test.for<[string, Edge[], Edge[]]>([
    ["a ring and two rings", ring(6), [...ring(3), ...ring(3, 3)]],
    ["rings around a hub", withHub([...ring(6), ...ring(3, 6), ...ring(3, 9)]), withHub([...ring(6), ...ring(6, 6)])],
    [
      "a prism and K3,3",
      bothWays([...ring(3), ...ring(3, 3), [0, 3], [1, 4], [2, 5]]),
      bothWays([...ring(6), [0, 3], [1, 4], [2, 5]]),
    ],
    ["strongly regular graphs", ROOKS, SHRIKHANDE],
    ["those around a hub", withHub([...ROOKS, ...shifted(SHRIKHANDE, 16)]), withHub([...ROOKS, ...shifted(ROOKS, 16)])],
    [
      "loops and a pair",
      [
        [0, 0],
        [1, 1],
      ],
      ring(2),
    ],
    ["large rings", ring(5000), [...ring(2500), ...ring(2500, 2500)]],
    ["long chains", ring(10_000).slice(1), ring(10_001).slice(1)],
    ["stars", range(5000).map((at) => [0, at + 1]), range(5001).map((at) => [0, at + 1])],
    ["binary trees", range(510).map((at) => [at >> 1, at + 1]), range(509).map((at) => [at >> 1, at + 1])],
    ["the complements of rings", allBut(Array(9).fill(3)), allBut([...Array(7).fill(3), 6])],
    ["complete graphs", pairs(30), pairs(30).slice(1)],
  ])("tells apart %s, and knows each in disguise", ([, first, second]) => {
    expect([areSame(first, second), areSame(first, first), areSame(second, second)]).toEqual([false, true, true]);
  });

  const node = fc.nat(3).map((number) => `_:n${number}`);
  const object = fc.oneof(
    node,
    fc.constant("<a:o>"),
    fc.tuple(node, node).map(([s, o]) => `<<( ${s} <a:p> ${o} )>>`),
  );
  const statement = fc
    .tuple(node, object, fc.oneof(fc.constant(""), node))
    .map(([s, o, g]) => `${s} <a:p> ${o} ${g} .\n`);
  const mixed = fc.array(statement, { maxLength: 6 }).map((lines) => lines.join(""));
  /** Every node has two edges in and two out, or one where they coincide, so colours tell little. */
  const permutation = fc.shuffledSubarray(range(6), { minLength: 6 });
  const regular = fc
    .tuple(permutation, permutation)
    .map((maps) => textOf(maps.flatMap((map) => map.map((to, from): Edge => [from, to]))));

  test.for([
    ["mixed statements", mixed],
    ["regular graphs", regular],
  ] as const)("gives a true difference of %s, which is empty just when they are isomorphic", ([, documents]) => {
    const property = fc.property(documents, documents, fc.boolean(), (first, other, isCopy) => {
      const second = isCopy
        ? first
            .replace(/n(\d)/g, (_, digit) => `n${(digit * 3 + 1) % 7}`)
            .split("\n")
            .reverse()
            .join("\n")
        : other;
      const { removed, added } = difference(first, second);
      expect(removed.size + added.size === 0).toBe(isomorphic(parse(first), parse(second)));
      const patched = load(first);
      expect(patched.erase(removed)).toBe(removed.size);
      expect(isomorphic([...patched.addAll(added)], parse(second))).toBe(true);
    });
    fc.assert(property, runs(500));
  });
});

describe("one edit among nodes that look alike is two lines", () => {
  const sizes = (first, second) => {
    const { removed, added } = difference(first, second);
    return [removed.size, added.size];
  };

  test.for([
    ["siblings", "[] <a:o> [<a:v> 0], [<a:v> @], [<a:v> 0] ."],
    ["cousins", "[] <a:o> [<a:o> [<a:v> 0], [<a:v> 0]], [<a:o> [<a:v> 0], [<a:v> @]], [<a:o> [<a:v> 0], [<a:v> 2]] ."],
    ["a list", `<a:s> <a:o> (${"0 ".repeat(3000)} @ ${"0 ".repeat(2000)}) .`],
    [
      "a ring",
      textOf(ring(9)) +
        range(9)
          .map((at) => `_:n${at} <a:v> ${at === 5 ? "@" : 0} .`)
          .join("\n"),
    ],
    ["triple terms", "<a:s> <a:o> <<( _:a <a:v> 0 )>>, <<( _:b <a:v> @ )>> . _:r <a:o> _:a, _:b ."],
  ])("in %s", ([, text]) => {
    expect(sizes(text.replace("@", "0"), text.replace("@", "2"))).toEqual([1, 1]);
  });

  test("in any forest", () => {
    const nodes = fc.array(fc.tuple(fc.nat(), fc.nat(1)), { minLength: 1, maxLength: 40, size: "max" });
    const property = fc.property(nodes, fc.nat(), fc.nat(2), (list, place, value) => {
      const edited = place % list.length;
      const lines = (isEdited) =>
        list.flatMap(([parent, own], at) => [
          `_:n${at} <a:v> ${isEdited && at === edited ? value : own} .`,
          ...(parent % (at + 1) < at ? [`_:n${parent % (at + 1)} <a:o> _:n${at} .`] : []),
        ]);
      const count = Number(value !== list[edited][1]);
      expect(sizes(lines(false).join("\n"), lines(true).reverse().join("\n"))).toEqual([count, count]);
    });
    fc.assert(property, runs(500));
  });
});

test("takes any quads, changes neither, and keeps a new node apart from an old one with its label", () => {
  const before = load('_:x <a:p> "a"@en-GB .');
  const { added, removed } = diff(before, parse('_:y <a:p> "a"@en-gb . _:x <a:q> <a:o> .', { blankPrefix: "" }));
  expect([serializeModel(added), removed.size, before.size]).toEqual(["_:x_ <a:q> <a:o> .\n", 0, 1]);
});
