import fc from "fast-check";
import { factory, Reader, WriteError } from "ridley";
import { Model, modelBytes } from "ridley/model";
import { RdfXmlWriter, rdfXml, serializeRdfXml } from "ridley/xml";
import { describe, expect, it } from "vitest";
import { expectIsomorphic } from "../support/datasets.js";
import { hasTool } from "../support/tools.js";
import { PREFIXES, RDF_NS, read, readWithRapper, streamed, turtle } from "./documents.js";

const { namedNode, blankNode, literal, quad } = factory;
const ex = (name: string) => namedNode(`http://example.org/${name}`);
const pretty = (text: string, options = {}) =>
  serializeRdfXml(new Model().loadSync(PREFIXES + text, { blankPrefix: "" }), options);

it("writes the ontology first, typed elements, nested nodes and collections", () => {
  const text = `ex:A a ex:Kind, owl:Class ; ex:p [ a owl:Restriction ; ex:q [ ex:r "<&>"@en ] ], (ex:B []) .
    ex:z a ex:Kind, owl:Ontology .`;
  expect(pretty(text)).toBe(`<?xml version="1.0" encoding="utf-8"?>
<rdf:RDF
  xmlns:ex="http://example.org/"
  xmlns:owl="http://www.w3.org/2002/07/owl#"
  xmlns:rdf="${RDF_NS}">

  <owl:Ontology rdf:about="http://example.org/z">
    <rdf:type rdf:resource="http://example.org/Kind"/>
  </owl:Ontology>

  <owl:Class rdf:about="http://example.org/A">
    <rdf:type rdf:resource="http://example.org/Kind"/>
    <ex:p>
      <owl:Restriction>
        <ex:q rdf:parseType="Resource">
          <ex:r xml:lang="en">&lt;&amp;&gt;</ex:r>
        </ex:q>
      </owl:Restriction>
    </ex:p>
    <ex:p rdf:parseType="Collection">
      <rdf:Description rdf:about="http://example.org/B"/>
      <rdf:Description/>
    </ex:p>
  </owl:Class>

</rdf:RDF>
`);
});

it("labels nodes that are too deep, level by level, and skips a label in use", () => {
  const chain = (name: string) => `${"[ ex:p ".repeat(250)} ex:${name} ${"]".repeat(250)}`;
  const xml = pretty(`ex:s ex:p ${chain("a")}, ${chain("b")} . _:deep2 ex:p _:deep2 .`);
  const labels = Array.from(xml.matchAll(/<rdf:Description rdf:nodeID="deep(\d)"/g), ([, number]) => number);
  expect(labels.join("")).toBe("13452");
});

it("makes a collection of the items that follow a list's last literal", () => {
  const xml = pretty("ex:s ex:p (ex:a 1 ex:b ex:c) .");
  expect(xml.match(/parseType="\w+"|about="\S+"/g)).toEqual([
    'about="http://example.org/s"',
    'parseType="Resource"',
    'parseType="Resource"',
    'parseType="Collection"',
    'about="http://example.org/b"',
    'about="http://example.org/c"',
  ]);
});

it("numbers a namespace that has no customary prefix, such as XML Schema's", () => {
  const facet = namedNode("http://www.w3.org/2001/XMLSchema#minInclusive");
  expect(serializeRdfXml([quad(ex("s"), facet, literal("1"))])).toContain("<ns1:minInclusive>");
});

describe("a model in pieces", () => {
  const options = { format: "rdfxml", syntaxes: [rdfXml] } as const;
  const many = (each: (index: number) => string) => Array.from({ length: 5000 }, (_, index) => each(index)).join(" ");

  it.each([
    ["many subjects", many((index) => `ex:s${index} a ex:C .`)],
    ["one subject", `ex:s ${many((index) => `ex:p ${index} ;`)} .`],
    ["a collection", `ex:s ex:p (${many((index) => `ex:o${index}`)}) .`],
    ["a list of literals", `ex:s ex:p (${many(String)}) .`],
    ["deep nesting", `ex:s ex:p ${many(() => "[ a ex:C ; ex:p")} 1 ${many(() => "]")} .`],
  ])("has no large piece for %s, and declares the last namespace at the root", async (_, text) => {
    const model = new Model().loadSync(`${PREFIXES} ${text} ex:z <late:p> 1 .`);
    const pieces = [...modelBytes(model, options)];
    expect(pieces.length).toBeGreaterThan(4);
    expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(64 * 1024);
    expect(String(Buffer.from(pieces[0]))).toContain('xmlns:ns1="late:"');
    expect(await read(pieces)).toHaveLength(model.size);
  });

  it("is refused before the first", () => {
    const model = new Model().loadSync(`${PREFIXES} ${many((index) => `ex:s${index} a ex:C .`)} ex:z ex:1 1 .`);
    expect(() => modelBytes(model, options).next()).toThrow(WriteError);
  });

  it("is the same with options that only Turtle has, and keeps labels under `ascii`", () => {
    const model = new Model().loadSync(`${PREFIXES} _:é ex:p _:é .`, { blankPrefix: "" });
    const xml = String(Buffer.concat([...modelBytes(model, { ...options, ascii: true, expanded: true })]));
    expect(xml).toContain('<ex:p rdf:nodeID="&#xE9;"/>');
  });
});

it("streams from a Reader, with prefixes that come late or change", async () => {
  const text = `${PREFIXES} ex:s ex:p [ ex:q (1) ] . @prefix ex: <a:> . @prefix b: <b:> . ex:s ex:p 1 ; b:p 2 .\n`;
  let xml = "";
  const writer = new RdfXmlWriter((bytes) => {
    xml += Buffer.from(bytes);
  });
  const reader = new Reader(writer);
  reader.write(text);
  writer.flush();
  expect(xml).toContain('<b:p xmlns:b="b:"');
  reader.finish();
  writer.finish();
  expectIsomorphic(await read(xml), turtle(text));
});

describe.each([
  ["RdfXmlWriter", streamed],
  ["serializeRdfXml", serializeRdfXml],
])("%s", (_, write) => {
  it.each([
    ["invalid-name", "must end in an XML name", quad(ex("s"), ex("1"), ex("o"))],
    ["invalid-name", "reserves", quad(ex("s"), namedNode(`${RDF_NS}li`), ex("o"))],
    ["invalid-name", "label", quad(blankNode('a"b'), ex("p"), blankNode('a"b'))],
    ["invalid-literal", "\\u0001", quad(ex("s"), ex("p"), literal("\u0001"))],
    ["invalid-iri", "space", quad(ex("a b"), ex("p"), ex("o"))],
    ["relative-iri", "scheme", quad(ex("s"), ex("p"), namedNode("o"))],
    ["invalid-language", "well formed", quad(ex("s"), ex("p"), literal("a", 'en"'))],
    ["named-graph", "dropGraphs", quad(ex("s"), ex("p"), ex("o"), ex("g"))],
    ["lone-surrogate", "\\uD800", quad(ex("s"), ex("p"), literal("\ud800"))],
    ["invalid-term", "1.2", quad(ex("s"), ex("p"), quad(ex("s"), ex("p"), ex("o")))],
    ["invalid-term", "1.2", quad(ex("s"), ex("p"), literal("a", { language: "ar", direction: "rtl" }))],
  ])("refuses with %s (%s)", (code, words, statement) => {
    const error = { name: "WriteError", code, message: expect.stringContaining(words) };
    expect(() => write([statement])).toThrow(expect.objectContaining(error));
  });

  it.each(["version", "annotation", "annotationNodeID"])("keeps rdf:%s for the syntax in 1.2", async (local) => {
    const name = namedNode(RDF_NS + local);
    const refusal = expect.objectContaining({ code: "invalid-name", message: expect.stringContaining("reserves") });
    const statement = quad(ex("s"), name, ex("o"));
    expect(() => write([statement], { version: "1.2" })).toThrow(refusal);
    expect(() => write([quad(ex("s"), ex("p"), statement)], { version: "1.2" })).toThrow(refusal);
    expect(await read(write([statement]))).toEqual([statement]);
    expect(write([quad(ex("s"), namedNode(`${RDF_NS}type`), name)], { version: "1.2" })).toContain("<rdf:type ");
  });

  it("takes the options of the other writers", async () => {
    const quads = [quad(ex("é"), ex("p"), literal("😀\ud800"), ex("g"))];
    const options = { ascii: true, lax: true, dropGraphs: true, baseIRI: ex("").value, prefixes: { e: ex("") } };
    expect(write(quads, options)).toContain('rdf:about="&#xE9;">\n    <e:p>&#x1F600;&#xFFFD;</e:p>');
    expect(await read(write([]))).toEqual([]);
  });

  const text = (...pieces: string[]) =>
    fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((all) => all.join(""));
  const iri = text("a", "1", "/", "#", ".", "-", "é", "😀", "&", "'", '"', "%20", ":", "{", "\u00a0").map(ex);
  const label = fc.constantFrom("a", "1", "_1", "a._", "anon1", "deep1", "b1", "é").map(blankNode);
  const rdf = fc
    .constantFrom("type", "first", "rest", "nil", "_1", "Description")
    .map((name) => namedNode(RDF_NS + name));
  const value = text("a", " ", "\r", "\n", "\t", "]]>", "<!--", "&amp;", "</ex:p>", '"', "\u0085", "\u2028", "😀");
  const suffix = fc.oneof(fc.constantFrom(undefined, "en-gb", namedNode(`${RDF_NS}XMLLiteral`)), iri);
  const node = fc.oneof(iri, label, label, rdf);
  const predicate = fc.oneof(
    iri.map(({ value }) => namedNode(`${value}p`)),
    rdf.filter(({ value }) => !value.endsWith("Description")),
  );
  const object = fc.oneof(
    node,
    fc.tuple(value, suffix).map((parts) => literal(...parts)),
  );
  const graph = fc.array(
    fc.tuple(node, predicate, object).map((terms) => quad(...terms)),
    { maxLength: 8 },
  );
  const prefixes = fc.dictionary(
    fc.constantFrom("", "rdf", "xml", "ns1", "a b", "e"),
    iri.map(({ value }) => value),
  );

  it("writes hostile text so that it reads back", async () => {
    const property = fc.asyncProperty(graph, prefixes, fc.boolean(), async (quads, prefixes, ascii) => {
      const distinct = [...new Model(quads)];
      const outcome = await (async () => read(write(distinct, { prefixes, ascii })))().catch((error) => error);
      // No namespace can end in white space.
      if (outcome instanceof WriteError) expect(outcome.message).toContain("\\u00A0p'");
      else expectIsomorphic(outcome, distinct);
    });
    await fc.assert(property, { seed: Number(process.env.RIDLEY_SEED ?? 7), numRuns: 300 });
  });

  it.skipIf(!hasTool("rapper"))("is read back by rapper, however deep the data", () => {
    const numbers = Array.from({ length: 300 }, (_, index) => index).join(" ");
    const quads = turtle(`ex:s a owl:Class ; ex:p "", " \\r\\n\\t]]>&😀"@en, "<b>"^^rdf:XMLLiteral, ""^^ex:t, (), [] ;
      <http://example.org/1a.b> <http://example.org/?a&b='é'>, ((ex:a) [ a ex:C ]), _:1, _:deep1, (${numbers}) .
      _:1 ex:p _:1, _:deep1 ; rdf:_1 rdf:li ; a rdf:Description . [] ex:p ex:o .`);
    expectIsomorphic(readWithRapper(write(quads)), quads);
    expectIsomorphic(readWithRapper(write(quads, { version: "1.2", prefixes: { "": ex("") } })), quads);
  });
});

it("leaves a whole document after an error, and throws it again", async () => {
  const pieces: Uint8Array[] = [];
  const writer = new RdfXmlWriter((bytes) => pieces.push(bytes));
  const good = quad(ex("s"), ex("p"), ex("o"));
  writer.statement(good);
  expect(() => writer.statement(quad(ex("t"), ex("p/"), ex("o")))).toThrow(WriteError);
  expect(() => writer.finish()).toThrow(WriteError);
  expect(await read(pieces)).toEqual([good]);
});

it("refuses a triple term that nests too deep, and writes one that nearly does", async () => {
  const nested = (depth: number) => turtle(`${"ex:s ex:p <<( ".repeat(depth)} ex:s ex:p 1 ${")>> ".repeat(depth)}.`);
  expect(() => serializeRdfXml(nested(9000), { version: "1.2" })).toThrow(/nests over 1000 deep/);
  expect(serializeRdfXml(nested(1000), { version: "1.2" }).match(/"Triple"/g)).toHaveLength(1000);
});
