// Writing JSON-LD: as a stream, and pretty from a model.

import { factory, parse, serialize, WriteError } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { Model, serializeModel } from "ridley/model";
import { expect, it } from "vitest";
import { convertToText, expectIsomorphic } from "../support/datasets.js";
import { tryConvert } from "../support/streams.js";
import { readWithJsonLdJs } from "./reference.js";

const JSON_LD = { format: "jsonld", syntaxes: [jsonLd] };
const PREFIXES = "PREFIX ex: <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n";

it("streams a node for each run of a subject, under a context of the prefixes", async () => {
  const trig = `${PREFIXES} ex:s a ex:C ; ex:p 1, 01 ; ex:q "a"@en-GB--ltr ; ex:p true . ex:g { _:x ex:p ex:s } ex:s ex:p 1.50 .`;
  expect(await convertToText(trig, { output: JSON_LD })).toBe(`{
  "@context": {
    "ex": "http://example.org/",
    "xsd": "http://www.w3.org/2001/XMLSchema#"
  },
  "@graph": [
    { "@id": "ex:s", "@type": "ex:C", "ex:p": [1, { "@value": "01", "@type": "xsd:integer" }, true], "ex:q": { "@value": "a", "@language": "en-GB", "@direction": "ltr" } },
    {
      "@id": "ex:g",
      "@graph": [
        { "@id": "_:x", "ex:p": { "@id": "ex:s" } }
      ]
    },
    { "@id": "ex:s", "ex:p": { "@value": "1.50", "@type": "xsd:decimal" } }
  ]
}
`);
});

it("nests the blank nodes and lists of a model", () => {
  const quads = parse(`${PREFIXES} [] a ex:C, [] ; ex:p [ ex:q ( 1 ( "a" ) () [] ) ] .`);
  const text = serializeModel(new Model(quads), { ...JSON_LD, prefixes: { ex: "http://example.org/" } });
  expect(JSON.parse(text)["@graph"]).toEqual([
    {
      "@type": "ex:C",
      "http://www.w3.org/1999/02/22-rdf-syntax-ns#type": {},
      "ex:p": { "ex:q": { "@list": [1, { "@list": ["a"] }, { "@list": [] }, {}] } },
    },
  ]);
});

it.for([
  ["[ ex:p ", "]"],
  ["( 1 ", ")"],
])("cuts deep nesting of %s, which other readers could not follow", async ([open, close]) => {
  const quads = parse(`${PREFIXES} ex:s ex:p ${open.repeat(400)} 1 ${close.repeat(400)} .`);
  const text = serializeModel(new Model(quads), JSON_LD);
  expect([parse(text, JSON_LD).length, (await readWithJsonLdJs(text)).length]).toEqual([quads.length, quads.length]);
  expect(serializeModel(new Model(parse(text, JSON_LD)), JSON_LD)).toBe(text);
});

it("lets no prefix change an IRI", async () => {
  const prefixes = {
    ex: "http://example.org/",
    urn: "urn:x:",
    obo: "http://example.org/X_",
    http: "a:",
    "": "a:/",
    h: "https:",
  };
  const quads = parse(`<ex:s> <http://example.org/p> <http://example.org/X_1>, <https://a>, <http://example.org///b> .
    <urn:x:s> <a:/p> "1"^^<obo:t> . <ex:g> { <http://example.org/s> <http://example.org/p> <ex:o> }`);
  const text = serialize(quads, { ...JSON_LD, prefixes });
  expectIsomorphic(parse(text, JSON_LD), quads);
  expectIsomorphic(await readWithJsonLdJs(text), quads);
});

it.for([
  ["<a:s> <a:p> <<( <a:s> <a:p> 1 )>> .", "invalid-term"],
  ["<a:s> <a:p> <a:\\u0009> .", "invalid-iri"],
  ["<a:s> <a:#p#q> 1 .", "invalid-iri"],
])("refuses %s, after a whole document", async ([turtle, code]) => {
  const { text, error } = await tryConvert(`<a:g> { <a:s> <a:p> 0 } ${turtle}`, { output: JSON_LD });
  expect([error instanceof WriteError, error.code, parse(text, JSON_LD).length]).toEqual([true, code, 1]);
});

it("writes no statements as an empty graph", () => {
  expect(JSON.parse(serialize([], JSON_LD))).toEqual({ "@context": {}, "@graph": [] });
});

it("escapes strings as JSON.stringify does, wherever in a vector the character falls", () => {
  const characters = [...'\0\b\t\n\v\f\r\x1f"\\\x7fé\u2028\uFFFF\u{1F600}'];
  const values = characters.flatMap((character) =>
    [0, 15, 16, 31].flatMap((count) => [`${"a".repeat(count)}${character}`, `${character}${"z".repeat(count)}`]),
  );
  const [subject, predicate] = ["a:s", "a:p"].map((iri) => factory.namedNode(iri));
  const quads = values.map((value) => factory.quad(subject, predicate, factory.literal(value)));
  const text = serialize(quads, JSON_LD);
  expect(text).toContain(`[${values.map((value) => JSON.stringify(value)).join(", ")}]`);
  expect(serialize(quads, { ...JSON_LD, ascii: true })).toBe(
    text.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
});

it("uses the longest namespace, and else a reference that cannot pass for a keyword or a prefix", () => {
  const prefixes = {
    a: "a:/",
    x: "http://x/",
    y: "http://x/y/",
    wide: "http://x/\uFF21",
    astral: "http://x/\u{1F600}",
  };
  const iris = ["x/y/1", "x/z", "x/y/", "x/\u{1F600}1", "x/\uFF211", "b/d/1", "b/2", "b/d/@id", "b/d/x", "b/d/1:2"];
  const quads = parse(iris.map((iri) => `<urn:s> <urn:p> <http://${iri}> .`).join(""));
  const [node] = JSON.parse(serialize(quads, { ...JSON_LD, prefixes, baseIRI: "http://b/d/doc" }))["@graph"];
  expect(node["urn:p"].map((value) => value["@id"]).join(" ")).toBe(
    "y:1 x:z x:y/ astral:1 wide:1 1 ../2 ./@id ./x http://b/d/1:2",
  );
});

it("groups the values of a node across blocks, and forgets no key that is in use", async () => {
  const keys = Array.from({ length: 3000 }, (_, index) => `a:${"p".repeat(400)}${index}`);
  const lines = ["a:s", "a:t"].flatMap((subject) =>
    [1, 2].flatMap((n) => keys.map((key) => `<${subject}> <${key}> ${n} .`)),
  );
  const properties = Object.fromEntries(keys.map((key) => [key, [1, 2]]));
  expect(JSON.parse(await convertToText(lines.join("\n"), { output: JSON_LD }))["@graph"]).toEqual([
    { "@id": "a:s", ...properties },
    { "@id": "a:t", ...properties },
  ]);
});

it("names the predicate that it refuses", () => {
  expect(() => serialize(parse('<a:s> <a:p> "odd" ; <a:#p#q> 1 .'), JSON_LD)).toThrow("the IRI 'a:#p#q'");
});
