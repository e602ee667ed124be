// The option `match`: what it keeps, and that it holds in every way of reading.

import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { DataFactory } from "n3";
import {
  ConvertTransform,
  convert,
  Filter,
  factory,
  type Pattern,
  parse,
  parseStream,
  Reader,
  serialize,
} from "ridley";
import { Model } from "ridley/model";
import { convertFile, countFile, parseFile } from "ridley/node";
import { rdfXml } from "ridley/xml";
import { describe, expect, it } from "vitest";
import { test } from "../../cli/fixtures.js";
import { EX, ex, PREFIX, showQuad } from "../../support/notation.js";
import { DATA } from "../../support/patterns.js";

const { blankNode, defaultGraph, literal, quad, variable } = factory;
const [x, y] = [variable("x"), variable("y")];
const ALL = parse(DATA, { blankPrefix: "" });
/** Enough patterns that match nothing for the others to be indexed. */
const DECOYS = Array.from({ length: 40 }, (_, index) => ({ subject: ex(`decoy${index}`) }));

const CASES: [string, Pattern[], number[]][] = [
  ["no pattern", [], []],
  ["the empty pattern", [{}], ALL.map((_, index) => index)],
  ["a predicate", [{ predicate: ex("q") }], [7, 8]],
  ["either of two, once each", [{ object: ex("g") }, { predicate: ex("q") }, { object: ex("C") }], [0, 7, 8]],
  [
    "two with one subject",
    [
      { subject: ex("a"), object: ex("a") },
      { subject: ex("a"), object: ex("C") },
    ],
    [0, 1],
  ],
  ["one term in two places", [{ graph: ex("a") }, { object: ex("a") }], [1]],
  ["a tag in any case", [{ object: literal("x", "en-gb") }], [2]],
  ["a direction", [{ object: literal("x", { language: "en-GB", direction: "rtl" }) }], [3]],
  ["a plain string", [{ object: literal("x") }], [4]],
  ["the default graph", [{ graph: defaultGraph() }], [0, 1, 2, 3, 4, 5, 6, 9, 10]],
  ["a blank node", [{ subject: blankNode("n") }], [7, 8]],
  [
    "a repeated variable",
    [
      { subject: x, object: x },
      { object: x, graph: x },
    ],
    [1, 7],
  ],
  [
    "triple terms beside plain ones",
    [{ object: quad(x, y, quad(ex("a"), y, literal("x"))) }, { object: ex("C") }],
    [0, 8],
  ],
  ["a triple term as a graph", [{ graph: quad(ex("a"), ex("a"), ex("a")) }], []],
  ["the terms of another library", [{ predicate: DataFactory.namedNode(`${EX}q`) }], [7, 8]],
];

function events(document: string, options, wrap = (sink) => sink): unknown[] {
  const seen: unknown[] = [];
  const sink = {
    statement: (found, flags, caret) => seen.push([showQuad(found), flags, caret]),
    prefix: (name) => seen.push(name),
    end: () => seen.push("end"),
  };
  const reader = new Reader(wrap(sink), { blankPrefix: "", ...options });
  reader.write(document);
  reader.finish();
  return seen;
}

describe("match", () => {
  it.each(CASES)("keeps what matches %s, among few patterns or many", (_, patterns, indices) => {
    const expected = indices.map((index) => ALL[index]);
    expect(parse(DATA, { blankPrefix: "", match: patterns })).toEqual(expected);
    expect(parse(DATA, { blankPrefix: "", match: [...DECOYS, ...patterns] })).toEqual(expected);
  });

  it("takes any quad as a pattern", () => {
    for (const each of ALL) expect(parse(DATA, { blankPrefix: "", match: each })).toEqual([each]);
    expect(parse(DATA, { blankPrefix: "", match: ALL })).toEqual(ALL);
  });

  it("sees statements as they are delivered", () => {
    expect(parse(DATA, { graph: ex("h"), match: { graph: ex("h") } })).toHaveLength(9);
    expect(parse(DATA, { graph: ex("h"), match: { graph: defaultGraph() } })).toEqual([]);
    expect(parse(DATA, { match: { subject: blankNode("n") } })).toEqual([]);
    expect(parse(DATA, { blankPrefix: "my", match: { subject: blankNode("myn") } })).toHaveLength(2);
    expect(parse('<a:s> <a:p> "\ufffd" .', { match: { object: literal("\ud800") } })).toEqual([]);
  });

  it("gives a sink what a Filter would, carets included, over many blocks", () => {
    const document = `${PREFIX}:s :p [ :q 1 ; :p ( 2 [ :q [] ] ) ] {| :q 3 |} .\n`.repeat(300);
    const match = { predicate: ex("q") };
    const expected = events(document, { positions: true }, (sink) => new Filter(sink, match));
    expect(expected.length).toBeGreaterThan(900);
    expect(events(document, { positions: true, match })).toEqual(expected);
  });

  it("gives each quad its own caret, though the last statement is left out", () => {
    const quads = parse(`${PREFIX}\n:s :p 1 ; :q 2 ; :p 3 .`, { positions: true, match: { predicate: ex("q") } });
    expect(quads.map(({ caret }) => caret?.column)).toEqual([14]);
  });

  it("still checks what it leaves out, and counts only what it keeps", () => {
    const document = "<a:s> <a:p> 1 . # note\n<a:s> <a:q> <a:{> .\n<a:s> <a:q> 2 .";
    expect(() => parse(document, { match: [] })).toThrow(/^Line 2/);
    const heard: unknown[] = [];
    let count = -1;
    parse(document, {
      match: { predicate: factory.namedNode("a:p") },
      lax: true,
      onComment: (comment) => heard.push(comment),
      onWarning: ({ line }) => heard.push(line),
      onProgress: ({ statements }) => (count = statements),
    });
    expect([heard, count]).toEqual([[" note", 2], 1]);
  });

  it.each([["a:p"], [ex("p")], [[null]], [new Set([{}])], [() => true], [{ predicate: "a:p" }]])(
    "refuses %s",
    (match) => {
      expect(() => parse("", { match: match as never })).toThrow(TypeError);
    },
  );

  it.each([
    { match: { object: { language: "en_GB" } } },
    { match: { object: { startsWith: 1 } } },
    { match: { object: { startswith: "a:" } } },
    { match: { object: { language: "en", datatype: "a:t" } } },
    { languages: "en" },
    { languages: ["en,fr"] },
  ])("refuses the options %j", (options) => {
    expect(() => parse("", options as never)).toThrow(TypeError);
  });

  test("applies together with languages, on threads too", async ({ folder }) => {
    const line = (at) => `<a:s> <a:p${at % 20}> "${"x".repeat(200)}"${["@en", "@de", ""][at % 3]} .\n`;
    const lines = Array.from({ length: 30_000 }, (_, at) => line(at));
    const path = folder.write({ "a.nt": lines.join("") }).path("a.nt");
    const input = { match: { predicate: { startsWith: "a:p1" } }, languages: ["en"] };
    await convertFile(path, `${path}.nq`, { input, jobs: 2 });
    const expected = lines.filter((each) => each.includes("a:p1") && !each.includes("@de")).join("");
    expect(readFileSync(`${path}.nq`, "utf8") === expected).toBe(true);
  });

  it("survives the sharing of instances among many readers", () => {
    const found: string[] = [];
    const sink = { statement: ({ subject }) => found.push(subject.value) };
    const subjects = DECOYS.map(({ subject }) => subject.value);
    const readers = DECOYS.map((pattern) => new Reader(sink, { match: Array(9).fill(pattern) }));
    for (const subject of subjects) for (const reader of readers) reader.write(`<${subject}> <a:p> <a:o> .\n`);
    expect(found).toEqual(subjects);
  });

  it.each(["turtle", "ntriples", "rdfxml"])("holds in every way of reading %s", async (format) => {
    const quads = parse(`${PREFIX}:a :p 1 ; :q "x"@en . :b :q :a ; :r 2 .`);
    const document = serialize(quads, { format, syntaxes: [rdfXml] });
    const input = { syntaxes: [rdfXml], match: { predicate: ex("q") } };
    const expected = serialize(quads.slice(1, 3));
    const streamed = [];
    for await (const batch of parseStream(document, input).batches()) streamed.push(...batch);
    expect(serialize(streamed)).toBe(expected);
    expect(await text(convert(document, { input }))).toBe(expected);
    expect(await text(new Blob([document]).stream().pipeThrough(new ConvertTransform({ input })))).toBe(expected);
    expect(serialize(await new Model().load(document, input))).toBe(expected);
  });

  it("lets a conversion write a broken list or description", async () => {
    const options = { input: { match: { predicate: ex("q") } }, output: { format: "turtle" } };
    const output = await text(convert(`${PREFIX}:s :q [ :p 1 ; :q ( 2 ) ] .`, options));
    expect(parse(output, { blankPrefix: "" }).map(showQuad)).toEqual([":s :q _:b1", "_:b1 :q _:b2"]);
  });

  test("holds in files, on threads and in shards", async ({ folder }) => {
    const lines = Array.from({ length: 30_000 }, (_, at) => `<a:s${at}> <a:p${at % 10}> "${"x".repeat(200)}" .\n`);
    const path = folder.write({ "a.nt": lines.join("") }).path("a.nt");
    const match = [{ predicate: DataFactory.namedNode("a:p3") }, { subject: DataFactory.namedNode("a:s29999") }];
    const expected = lines.filter((_, at) => at % 10 === 3 || at === 29_999).join("");
    const quads = [];
    for await (const batch of parseFile(path, { match }).batches()) quads.push(...batch);
    expect(serialize(quads)).toBe(expected);
    expect(await convertFile(path, `${path}.nq`, { input: { match }, jobs: 2 })).toBe(3001);
    expect(readFileSync(`${path}.nq`, "utf8")).toBe(expected);
    const shards = await Promise.all([1, 2].map((index) => countFile(path, { match, shard: { index, count: 2 } })));
    expect(shards[0] + shards[1]).toBe(3001);
  });
});
