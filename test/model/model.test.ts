import { once } from "node:events";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { DataFactory, Store } from "n3";
import { factory, ParseError, parse, Reader } from "ridley";
import { Model } from "ridley/model";
import { describe, expect, it } from "vitest";
import { chunksOf } from "../support/datasets.js";
import { brief, ex, HEADER, keysOf, XSD_NS } from "./terms.js";

const { quad, literal, defaultGraph } = factory;
const DATA = `${HEADER}:b :p :y, :x ; :q "1" . :a :p :y . :g { :a :p :y . :c :q "2" }`;
const sample = (options = {}) => new Model(options).loadSync(DATA);
const numbered = (count: number) =>
  Array.from({ length: count }, (_, n) => quad(ex(`s${n}`), ex("p"), literal(`${n}`)));

describe("loading", () => {
  const varied = `${HEADER}:s :p "a"@EN, "a"@en, "a"@en--rtl, "a", "a"^^xsd:string, "a"^^:t, "", "é😀\\u0000", _:x, [ :p (1) ],
    <<( _:x :p <<( :s :p "a"@EN--ltr )>> )>>, <<( :s :p "a"^^xsd:string )>>, <<( :s :p "a" )>> . _:g { :s :p :s }`;

  it("gives the quads that parse does, each once, in any chunks and gzipped", async () => {
    const expected = [...new Set(keysOf(parse(varied, { blankPrefix: "" })))];
    for (const source of [varied, chunksOf(varied, 1), gzipSync(varied), new Blob([varied])]) {
      const model = await new Model().load(source, { blankPrefix: "" });
      expect(keysOf(model)).toEqual(expected);
      expect(parse(varied, { blankPrefix: "" }).every((each) => model.has(each))).toBe(true);
    }
  });

  it("keeps the blank nodes of two documents apart", () => {
    expect(new Model().loadSync("_:a <a:p> 1 .").loadSync("_:a <a:p> 1 .").size).toBe(2);
  });

  it("moves only the default graph into `graph`", () => {
    const model = new Model().loadSync(DATA, { graph: ex("home") });
    expect([ex("home"), ex("g"), defaultGraph()].map((graph) => model.count(null, null, null, graph))).toEqual([
      4, 2, 0,
    ]);
  });

  it("hears prefixes, and passes them on", () => {
    const heard: string[] = [];
    const model = new Model().loadSync("PREFIX a: <a:1> PREFIX a: <a:2>", { onPrefix: (_, iri) => heard.push(iri) });
    expect([[...model.prefixes], heard]).toEqual([[["a", "a:2"]], ["a:1", "a:2"]]);
  });

  it("keeps what came before an error, or with lax all else", async () => {
    const text = "<a:s> <a:p> 1 .\nbad .\n<a:s> <a:p> 2 .\n";
    const model = new Model();
    await expect(model.load(text)).rejects.toBeInstanceOf(ParseError);
    expect(model.size).toBe(1);
    const lines: number[] = [];
    await model.load(text, { lax: true, onWarning: ({ line }) => lines.push(line) });
    expect([model.size, lines]).toEqual([2, [2]]);
  });

  it("stops at a signal", async () => {
    await expect(new Model().load(DATA, { signal: AbortSignal.abort("no") })).rejects.toBe("no");
  });

  it("takes several sources at once, while statements are deleted", async () => {
    const model = new Model(numbered(1000));
    const text = (name: string) => Array.from({ length: 300 }, (_, n) => `<a:${name}> <a:p> ${n} .\n`).join("");
    const onProgress = ({ statements }) => statements > 100 && model.deleteMatches(null, ex("p"));
    await Promise.all(Array.from("abcdefg", (name) => model.load(chunksOf(text(name), 500), { onProgress })));
    expect(keysOf(model)).toEqual(keysOf(parse(Array.from("abcdefg", text).join(""))));
  });

  it("holds a term larger than a page, and a triple term deeper than the call stack", () => {
    const deep = `${"<<( <a:s> <a:p> ".repeat(9000)}1${" )>>".repeat(9000)}`;
    const text = `<a:s> <a:p> "${"é".repeat(2e6)}", ${deep}, "after" .`;
    const quads = parse(text);
    const model = new Model().loadSync(text);
    expect([...model].map((each, at) => each.equals(quads[at]) && model.has(quads[at]))).toEqual([true, true, true]);
  });

  it("says when it runs out of memory, and stays sound", () => {
    for (const maxBytes of [20_000, 50_000, 100_000, 300_000]) {
      const model = new Model({ maxBytes });
      expect(() => model.addAll(numbered(10_000))).toThrow(/^Out of memory: the model needs more than its limit of/);
      expect(model.size).toBeGreaterThan(0);
      expect(model.equals(new Model(numbered(model.size)))).toBe(true);
    }
  });
});

describe("carets", () => {
  it("give the document and the place where a statement was first read", () => {
    const model = new Model({ carets: true })
      .loadSync("<a:s> <a:p>\n  1 .", { document: "one.ttl" })
      .loadSync("<a:s> <a:p> 1, 2 .", { baseIRI: "a:two" });
    const places = [
      { document: "one.ttl", line: 2, column: 3, offset: 14 },
      { document: "a:two", line: 1, column: 16, offset: 15 },
    ];
    expect([...model].map(({ caret }) => caret)).toEqual(places);
    expect(parse("<a:s> <a:p> 1, 2 .").map((each) => model.caret(each))).toEqual(places);
    model.addAll(numbered(1000)).deleteMatches(null, ex("p"));
    expect([...model].map(({ caret }) => caret)).toEqual(places);
  });

  it("are kept only on request, and take no part in equality", () => {
    expect([...sample()].some((each) => "caret" in each)).toBe(false);
    expect(sample({ carets: true }).equals(sample())).toBe(true);
  });

  it("come through an inserter, with its graph and prefixes", () => {
    const model = new Model({ carets: true });
    const reader = new Reader(model.inserter({ graph: ex("home"), document: "doc" }), { positions: true });
    reader.write(DATA);
    reader.finish();
    expect(model.equals(new Model().loadSync(DATA, { graph: ex("home") }))).toBe(true);
    expect(model.find(ex("c"))?.caret).toMatchObject({ document: "doc", line: 4 });
    expect(model.prefixes.get("xsd")).toBe(XSD_NS);
  });
});

describe("searching", () => {
  it("gets the one term that is left out", () => {
    const model = sample();
    expect(model.get(ex("b"), ex("q"))).toEqual(literal("1"));
    expect(model.get(null, ex("q"), literal("2"), ex("g"))).toEqual(ex("c"));
    expect(model.get(ex("b"), null, ex("x"))).toEqual(ex("p"));
    expect(model.get(ex("a"), ex("q"))).toBeUndefined();
    expect(() => model.get(ex("a"))).toThrow(/exactly two/);
    expect(() => model.get(ex("b"), ex("p"), ex("x"))).toThrow(/exactly two/);
  });

  it("gives ranges in any order, and erases one", () => {
    const model = sample({ indices: ["SPO"] });
    expect(brief(model.range("SPO"))).toEqual(["a p y", "a p y g", "b p x", "b p y", "b q 1", "c q 2 g"]);
    expect(brief(model.range("GOPS"))).toEqual(["b q 1", "b p x", "a p y", "b p y", "c q 2 g", "a p y g"]);
    expect(model.erase(model.range("OSP", null, ex("p")))).toBe(4);
    expect(brief(model)).toEqual(["b q 1", "c q 2 g"]);
  });

  it("refuses an unknown order, and what is not a term", () => {
    expect(() => new Model({ indices: ["SSP"] })).toThrow(/Unknown order "SSP"/);
    expect(() => sample().range("spo")).toThrow(/Unknown order/);
    expect(() => sample().match("http://example.org/a")).toThrow("Expected an RDF/JS term, not this string");
  });

  it("takes the terms of other libraries, and compares with their datasets", () => {
    const store = new Store(parse(DATA));
    expect(
      sample().has(DataFactory.quad(DataFactory.namedNode(ex("b").value), ex("q"), DataFactory.literal("1"))),
    ).toBe(true);
    expect(sample().equals(store)).toBe(true);
    expect(
      sample()
        .delete(quad(ex("a"), ex("p"), ex("y")))
        .add(quad(ex("a"), ex("p"), ex("z")))
        .equals(store),
    ).toBe(false);
  });

  it("iterates over the model as it was, however it changes", () => {
    const quads = numbered(2000);
    const model = new Model(quads);
    const seen = [];
    for (const each of model) {
      seen.push(each);
      model.deleteMatches(null, ex("p")).add(quad(each.subject, ex("q"), each.object));
    }
    expect(seen).toEqual(quads);
    expect([model.size, model.count(null, ex("q"))]).toEqual([2000, 2000]);
  });

  it("gives a result that is a dataset of its own", () => {
    const model = sample();
    const result = model.match(ex("b"));
    model.deleteMatches(ex("b"), ex("p"));
    result.add(quad(ex("new"), ex("q"), ex("x"))).delete(quad(ex("b"), ex("q"), literal("1")));
    expect(brief(result).sort()).toEqual(["b p x", "b p y", "new q x"]);
    expect([result.size, result.match(null, ex("p")).size, result.has(quad(ex("b"), ex("p"), ex("x")))]).toEqual([
      3,
      2,
      true,
    ]);
    expect(brief(model.match(ex("b")))).toEqual(["b q 1"]);
  });
});

describe("as an RDF/JS store", () => {
  it("streams matches by events, with pauses", async () => {
    const stream = sample().range("SPO", ex("b"));
    const seen = [];
    stream.on("data", (each) => {
      seen.push(each);
      stream.pause();
      const count = seen.length;
      setTimeout(() => seen.length === count && stream.resume());
    });
    await once(stream, "end");
    expect(brief(seen)).toEqual(["b p x", "b p y", "b q 1"]);
  });

  it("streams matches by reading, and into another store", async () => {
    const stream = sample().match(ex("c"));
    await once(stream, "readable");
    expect([brief([stream.read()]), stream.read()]).toEqual([["c q 2 g"], null]);
    await once(stream, "end");
    const store = new Store();
    await once(store.import(sample().match()), "end");
    expect(store.size).toBe(6);
  });

  it("imports and removes streams, patterns and graphs", async () => {
    const model = new Model();
    await once(model.import(Readable.from(parse(DATA))), "end");
    await once(model.remove(model.match(null, null, ex("x"))), "end");
    await once(model.removeMatches(null, ex("q")), "end");
    await once(model.deleteGraph(ex("g").value), "end");
    expect(brief(model)).toEqual(["b p y", "a p y"]);
    await once(model.deleteGraph(defaultGraph()), "end");
    expect(model.size).toBe(0);
  });

  it("passes on the error of a stream, or of what it holds", async () => {
    const broken = new Readable({ objectMode: true, read: () => broken.destroy(new Error("cut")) });
    await expect(once(new Model().import(broken), "end")).rejects.toThrow("cut");
    await expect(once(new Model().import(Readable.from([{}])), "end")).rejects.toThrow(/RDF\/JS term/);
  });
});
