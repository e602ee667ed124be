// The options that stand in for text of the document: `prefixes` and `graph`.

import { factory, parse, Reader, serialize } from "ridley";
import { Model } from "ridley/model";
import { describe, expect, it } from "vitest";
import { convertToText } from "../../support/datasets.js";

const prefixes = { ex: "http://e/" };
const read = (text, options) => serialize(parse(text, { blankPrefix: "", ...options }));
const converted = (text, input, output = {}) => convertToText(text, { input, output });

describe("prefixes", () => {
  it.each([[prefixes], [new Map([["ex", factory.namedNode("http://e/")]])]])("are bound from the start", (given) => {
    expect(read("ex:s ex:p ex:o .", { prefixes: given })).toBe("<http://e/s> <http://e/p> <http://e/o> .\n");
  });

  it("give way to the document's, which alone are announced", () => {
    const heard = [];
    const text = "ex:s ex:p ex:o . @prefix ex: <f:> . ex:s ex:p ex:o .";
    const quads = parse(text, { prefixes, onPrefix: (...binding) => heard.push(binding) });
    expect(quads.map(({ object }) => object.value)).toEqual(["http://e/o", "f:o"]);
    expect(heard).toEqual([["ex", "f:"]]);
  });

  it("leave a document of no stated format free to be N-Quads", () => {
    expect(read("<a:s> <a:p> <a:o> <a:g> .\n", { prefixes })).toBe("<a:s> <a:p> <a:o> <a:g> .\n");
  });

  it("do not move positions, or displace a byte order mark", () => {
    const [quad] = parse("\ufeff\nex:s ex:p 1 .", { prefixes, positions: true });
    expect(quad.caret).toMatchObject({ line: 2, column: 11 });
  });

  it("are resolved against the base", () => {
    expect(parse(":s :p :o .", { prefixes: { "": "../n#" }, baseIRI: "a:/b/c/d" })[0].object.value).toBe("a:/b/n#o");
  });

  it("do not outlive their document", () => {
    parse("", { prefixes });
    expect(() => parse("ex:s ex:p ex:o .")).toThrow(/prefix/);
  });

  it("are spelled out in verbatim output, which does not declare them", async () => {
    const text = await converted("ex:s ex:p ex:o, ex:q .", { prefixes }, { format: "turtle", verbatim: true });
    expect(read(text)).toBe(read("ex:s ex:p ex:o, ex:q .", { prefixes }));
  });

  it.each([{ "ex:": "a:" }, { "1": "a:" }, { "a.": "a:" }, { ex: "a:b c" }, { ex: "a:>" }, { ex: "relative#" }])(
    "refuse %j",
    (bad) => expect(() => parse("", { prefixes: bad })).toThrow(TypeError),
  );
});

describe("graph", () => {
  const LINES = "<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a:o> <a:h> .\n<a:s> <a:p> <<( <a:s> <a:p> <a:o> )>> .\n";
  const MOVED = "<a:s> <a:p> <a:o> <a:g> .\n<a:s> <a:p> <a:o> <a:h> .\n<a:s> <a:p> <<( <a:s> <a:p> <a:o> )>> <a:g> .\n";

  it.each(["a:g", factory.namedNode("a:g")])("takes the default graph in quads, output and models", async (graph) => {
    expect(read(LINES, { graph })).toBe(MOVED);
    expect(await converted(LINES.repeat(400), { graph })).toBe(MOVED.repeat(400));
    expect(serialize(new Model().loadSync(LINES, { graph }))).toBe(MOVED);
  });

  it("changes nothing if it is the default graph", () => {
    expect(read(LINES, { graph: factory.defaultGraph() })).toBe(LINES);
  });

  it("keeps the nesting of Turtle", async () => {
    const body = "<a:s> <a:p> [ <a:q> (1 2) ] {| <a:r> << <a:s> <a:p> 3 >> |} .";
    const output = { format: "trig" };
    expect(await converted(body, { graph: "a:g" }, output)).toBe(await converted(`<a:g> { ${body} }`, {}, output));
  });

  it("is escaped in output", async () => {
    expect(await converted("<a:s> <a:p> <a:o> .", { graph: "a:é" }, { ascii: true })).toContain("<a:\\u00E9>");
  });

  it("is no node that the reader makes", () => {
    const [quad] = parse("[] <a:p> 1 .", { graph: factory.blankNode("b1"), blankPrefix: "" });
    expect([quad.subject.value, quad.graph.value]).toEqual(["b2", "b1"]);
  });

  it("belongs to one reader, while others run", () => {
    const graphs = [];
    const readers = Array.from({ length: 12 }, (_, at) => {
      return new Reader({ statement: ({ graph }) => graphs.push(graph.value) }, at % 2 ? { graph: `a:${at}` } : {});
    });
    for (const reader of readers) reader.write("<a:s> <a:p> <a:o> .\n");
    for (const reader of readers) reader.finish();
    expect(graphs).toEqual(readers.map((_, at) => (at % 2 ? `a:${at}` : "")));
  });

  const UNWRITABLE = [
    factory.namedNode("g"),
    factory.namedNode("a:> ."),
    factory.blankNode("a b"),
    factory.variable("g"),
  ];

  it.each([...UNWRITABLE, "", factory.literal("g")])("refuses %j", async (graph) => {
    await expect(converted(LINES, { graph })).rejects.toThrow(TypeError);
  });

  it.each(UNWRITABLE)("may be %j in a model, which holds any term", (graph) => {
    expect(new Model().loadSync(LINES, { graph }).match(null, null, null, graph).size).toBe(2);
  });
});
