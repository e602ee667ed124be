// `diff`, and the comparison behind it on blank nodes of every shape.

import fc from "fast-check";
import { parse, parseStream } from "ridley";
import { describe, expect } from "vitest";
import { compare } from "../../src/rdf/comparison/difference.js";
import { ONE, success, TWO } from "../cli/fixtures.js";
import { runs } from "../properties/arbitraries.js";
import { isomorphic } from "../support/isomorphism.js";
import { ONE_XML, test } from "./fixtures.js";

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

function difference(first: string, second: string) {
  const batches = (text: string) => parseStream(text, { blankPrefix: "" }).batches();
  return compare(batches(first), batches(second));
}

async function areSame(first: Edge[], second: Edge[]): Promise<boolean> {
  const { removed, added } = await difference(textOf(first), textOf(disguised(second)));
  return removed.length + added.length === 0;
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
  ])("tells apart %s, and knows each in disguise", async ([, first, second]) => {
    expect([await areSame(first, second), await areSame(first, first), await areSame(second, second)]).toEqual([
      false,
      true,
      true,
    ]);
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
  ] as const)("gives a true difference of %s, which is empty just when they are isomorphic", async ([, documents]) => {
    const property = fc.asyncProperty(documents, documents, fc.boolean(), async (first, other, isCopy) => {
      const second = isCopy
        ? first
            .replace(/n(\d)/g, (_, digit) => `n${(digit * 3 + 1) % 7}`)
            .split("\n")
            .reverse()
            .join("\n")
        : other;
      const { kept, removed, added } = await difference(first, second);
      expect(removed.length + added.length === 0).toBe(isomorphic(parse(first), parse(second)));
      expect(isomorphic(parse([...kept, ...removed].join("\n")), parse(first))).toBe(true);
      expect(isomorphic(parse([...kept, ...added].join("\n")), parse(second))).toBe(true);
    });
    await fc.assert(property, runs(500));
  });
});

test("finds no difference in syntax, order, repeats or labels", async ({ rdf, folder }) => {
  folder.write({ "a.rdf": ONE_XML, "a.nt": ONE + ONE, "b.ttl": "[] <a:p> (1 [])." });
  expect(await rdf("diff a.rdf a.nt")).toEqual(success());
  expect(await rdf("diff b.ttl -", {}, (await rdf("get-ntriples b.ttl")).stdout.replaceAll("_:b", "_:x"))).toEqual(
    success(),
  );
});

test("shows a small change among blank nodes as a small one", async ({ rdf, folder }) => {
  folder.write({
    "a.ttl": `${ONE} <a:s> <a:q> _:x . _:x <a:name> "old"; <a:list> (1 1 1) .`,
    "b.ttl": `${TWO} <a:s> <a:q> [ <a:list> (1 1 1); <a:name> "new" ] .`,
  });
  const stdout = `- ${ONE}- _:x <a:name> "old" .\n+ ${TWO}+ _:x <a:name> "new" .\n`;
  expect(await rdf("diff a.ttl b.ttl")).toEqual({ status: 1, stdout, stderr: "" });
  expect(await rdf(["diff", "a.ttl", "b.ttl", "comm -3"], { LC_ALL: "C" })).toMatchObject({
    status: 1,
    stdout: `${ONE}\t${TWO}\t_:x <a:name> "new" .\n_:x <a:name> "old" .\n`,
  });
});

test("resolves both documents against one base if asked", async ({ rdf, folder }) => {
  folder.write({ "a.ttl": "<#s> <a:p> 1 .", "b.ttl": "<#s> <a:p> 1 ." });
  expect([(await rdf("diff a.ttl b.ttl")).status, (await rdf("diff a.ttl b.ttl -B a.ttl")).status]).toEqual([1, 0]);
});
