// Writing JSON-LD: as a stream, and pretty from a model.

import { parse, serialize, WriteError } from "ridley";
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
