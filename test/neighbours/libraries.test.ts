import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { text as readText } from "node:stream/consumers";
import datasets from "@rdfjs/dataset";
import N3 from "n3";
import oxigraph from "oxigraph";
import { isomorphic } from "rdf-isomorphic";
import { factory, parse, parseStream, serialize } from "ridley";
import Adapter from "ridley/n3";
import { StreamParser, StreamSerializer } from "ridley/node";
import { describe, expect, test } from "vitest";
import { drain } from "../support/streams.js";

const TEXT = `${readFileSync("examples/sample.ttl", "utf8")}
:g { :s :p "plain", "quoted \\" and \\\\", "tagged"@en-GB, "directed"@ar--rtl, true, 1.5, _:x . }
_:x { :s :p <<( :s :p <<( :s :p "deep"@en )>> )>> }`;
const GROUND = (quad) => !serialize([quad]).includes("_:");
const theirs = () => new N3.Parser().parse(TEXT);

describe.each([
  ["ridley", () => parse(TEXT), factory],
  ["ridley/n3", () => new Adapter.Parser().parse(TEXT), Adapter.DataFactory],
])("the quads of %s", (_name, ours, { namedNode, literal }) => {
  test("are isomorphic to those of N3.js, and no longer with one changed", () => {
    const [first, ...rest] = ours();
    expect(isomorphic([first, ...rest], theirs())).toBe(true);
    expect(isomorphic([factory.quad(first.subject, first.predicate, literal("other")), ...rest], theirs())).toBe(false);
  });

  test.each([
    ["N3.Store", (quads) => new N3.Store(quads)],
    ["@rdfjs/dataset", (quads) => datasets.dataset(quads)],
  ])("go into %s, are found there, and come out the same", (_store, create) => {
    const quads = ours();
    const store = create([...quads, ...theirs().filter(GROUND)]);
    expect(store.size).toBe(quads.length);
    expect(quads.filter((quad) => !store.has(quad))).toEqual([]);
    expect(store.match(null, null, literal("tagged", "en-GB"), namedNode("http://example.org/terms#g")).size).toBe(1);
    expect(isomorphic(parse(serialize(store)), quads)).toBe(true);
  });

  test("go through the writer of N3.js", () => {
    const text = new N3.Writer({ format: "N-Quads" }).quadsToString(ours());
    expect(isomorphic(new N3.Parser().parse(text), theirs())).toBe(true);
  });
});

describe.each(["trig", "nquads"])("our %s writer takes the quads", (format) => {
  test.each([
    ["of N3.js", theirs],
    ["of Oxigraph", () => oxigraph.parse(TEXT, { format: "application/trig" })],
  ])("%s", (_name, quads) => {
    expect(isomorphic(new N3.Parser().parse(serialize(quads(), { format })), theirs())).toBe(true);
  });
});

describe("a foreign factory makes every term", () => {
  const isForeign = (term) =>
    term instanceof N3.Term &&
    (term.termType !== "Quad" || [term.subject, term.predicate, term.object, term.graph].every(isForeign));
  const options = { factory: N3.DataFactory };

  test.each([
    ["parse", () => parse(TEXT, options)],
    ["parseStream", async () => (await drain(parseStream(TEXT, options))).items],
    ["StreamParser", () => new StreamParser(options).end(TEXT).toArray()],
    ["the adapter", () => new Adapter.Parser(options).parse(TEXT)],
  ])("in %s, even after our own has read the same text", async (_name, read) => {
    parse(TEXT);
    const quads = await read();
    expect(quads.filter((quad) => !isForeign(quad))).toEqual([]);
    expect(isomorphic(quads, theirs())).toBe(true);
  });
});

describe("streams", () => {
  test("our parser feeds N3.Store, whose stream feeds our serializer", async () => {
    const store = new N3.Store();
    await once(store.import(new StreamParser().import(Readable.from([TEXT]))), "end");
    const text = await readText(new StreamSerializer({ format: "trig" }).import(store.match()));
    expect(isomorphic(new N3.Parser().parse(text), theirs())).toBe(true);
  });

  test.each([
    ["to", () => [new StreamParser(), new N3.StreamWriter()]],
    ["from", () => [new N3.StreamParser(), new StreamSerializer({ format: "trig" })]],
  ])("quads and prefixes pass %s the streams of N3.js", async (_direction, create) => {
    const [parser, writer] = create();
    const text = await readText(writer.import(parser.import(Readable.from([TEXT]))));
    expect(text).toContain("rdfs:label");
    expect(isomorphic(new N3.Parser().parse(text), theirs())).toBe(true);
  });
});
