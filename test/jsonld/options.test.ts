// JSON-LD as people have it: numbers, directions, templates, and contexts that are given from outside.

import { convert, parse, serialize } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { rdfXml } from "ridley/xml";
import { describe, expect, it } from "vitest";
import { showQuad } from "../support/notation.js";
import { drain } from "../support/streams.js";

const JSON_LD = { format: "jsonld", syntaxes: [jsonLd] };
const XSD = "http://www.w3.org/2001/XMLSchema#";

function read(document: string | object, options = {}) {
  const warnings = [];
  const text = typeof document === "string" ? document : JSON.stringify(document);
  const quads = parse(text, { ...JSON_LD, onWarning: (warning) => warnings.push(warning), ...options });
  return { quads, warnings };
}

const withValue = (value: string, options = {}) => read(`{"@id": "a:s", "a:p": ${value}}`, options);
const inJson = (number: string) => `{"@type": "@json", "@value": {"n": [${number}]}}`;

describe("numbers", () => {
  it.for([
    ["1234567890123456789", "1234567890123456768"],
    ["1234567890123456800", "1234567890123456768"],
    ["1.00000000000000000001", "1"],
    ["1.234567891e20", "123456789100000002048"],
    ["0.30000000000000004", "3.0E-1"],
    ["3.14159265358979323846", "3.141592653589793E0"],
    ["1e400", "INF"],
    ["1e-400", "0"],
    [`{"@value": 9.95, "@type": "${XSD}decimal"}`, "9.949999999999999E0"],
    [inJson("1234567890123456789"), "1234567890123456800"],
    [inJson("1e-400"), "0"],
  ])("warns that %s is %s", ([value, form]) => {
    expect(withValue(value).warnings.map(({ reason }) => reason.split(" is ")[1])).toEqual([form]);
  });

  it.for([
    ...["0", "-0.0", "1.0", "1.50", "9.95", "1e20", "1e21", "1E-7", "9007199254740992", "0.1000000000000000000"],
    ...[inJson("0.30000000000000004"), inJson("1.0, 0, 1e2"), `{"@value": 0, "@type": "${XSD}double"}`],
  ])("says nothing of %s, whose value stays", (value) => {
    expect(withValue(value).warnings).toEqual([]);
  });

  it("says when it stops warning", () => {
    const { warnings } = withValue(
      `[${Array.from({ length: 1002 }, (_, index) => `${index}.1000000000000000000001`)}]`,
    );
    expect([warnings.length, warnings.at(-1).reason]).toEqual([1000, expect.stringContaining("are not checked")]);
  });
});

it.for(["@language", "@id", "@type"])("takes a scoped alias of @none as the key of a %s map", (container) => {
  const context = { p: { "@id": "a:p", "@container": container, "@context": { none: "@none" } } };
  const value = container === "@language" ? "x" : { "a:q": 1 };
  const lines = (key: string) =>
    read({ "@context": context, "@id": "a:s", p: { [key]: value } }, { baseIRI: "a:/", blankPrefix: "" }).quads.map(
      showQuad,
    );
  expect(lines("none")).toEqual(lines("@none"));
  expect(lines("none")).not.toEqual(lines("en"));
});

it("puts a direction into the datatype if asked", () => {
  const values = '[{"@value": "a", "@language": "ar-EG", "@direction": "rtl"}, {"@value": "b", "@direction": "ltr"}]';
  const { quads, warnings } = withValue(values, { rdfDirection: "i18n-datatype" });
  expect(quads.map(({ object }) => object.datatype.value.replace("https://www.w3.org/ns/i18n", ""))).toEqual([
    "#ar-eg_rtl",
    "#_ltr",
  ]);
  expect(warnings).toEqual([]);
  expect(() => withValue(values, { rdfDirection: "compound-literal" })).toThrow(TypeError);
});

it.for([
  { "a:p": { "@id": "a:{q}" } },
  { "@context": { e: "a:/" }, "@id": "e:s", "a:p": { "@id": "e:{q}" } },
  { "a:p|q": 1 },
  { "@type": "a:^" },
  { "a:p": { "@value": "x", "@type": 'a:"' } },
])("keeps an IRI that other readers refuse, with a warning: %j", (document) => {
  const { quads, warnings } = read(document);
  expect([quads.length, warnings.map(({ code, recovery }) => `${code} ${recovery}`)]).toEqual([
    1,
    ["invalid-iri kept"],
  ]);
});

describe("expandContext", () => {
  const context = { id: "@id", data: "@graph", p: "a:p" };
  const contexts = { "a:context": { "@context": context } };

  it.for([[context], [{ "@context": context }], [JSON.stringify(context)], [[context]], ["a:context"]])(
    "may be %j",
    ([expandContext]) => {
      const node = { id: "a:s", p: "x" };
      for (const document of [node, [node], { data: [node] }])
        expect(read(document, { expandContext, contexts }).quads.map(showQuad)).toEqual(['<a:s> <a:p> "x"']);
    },
  );

  it("gives way to the document's own context, and is not kept for the next reader", () => {
    const { quads } = read({ "@context": { p: "a:q" }, id: "a:s", p: "x" }, { expandContext: context });
    expect(quads.map(showQuad)).toEqual(['<a:s> <a:q> "x"']);
    expect(read({ id: "a:s", p: "x" }).quads).toEqual([]);
  });

  it("is an error if it is wrong, even with lax", () => {
    expect(() => read({}, { expandContext: { p: 1 }, lax: true })).toThrow("in the context that was given");
  });
});

describe("remote contexts", () => {
  it("are all named if they are missing", () => {
    const contexts = { "a:given": { "@context": ["a:inner", "a:given"] } };
    const context = ["a:one", "a:given", { "@import": "a:two", p: { "@id": "a:p", "@context": "a:three" } }];
    expect(() => read({ "@context": context }, { contexts })).toThrow(
      /<a:one>, <a:two>, <a:three>, <a:inner> were not/,
    );
  });

  it("of Schema.org need one copy, which the hint names", () => {
    const document = { "@context": "http://schema.org/", name: "x" };
    const contexts = { "https://schema.org": { "@context": { name: "a:name" } } };
    expect(read(document, { contexts }).quads).toHaveLength(1);
    expect(() => read(document)).toThrow("https://schema.org/docs/jsonldcontext.jsonld");
  });

  it("have their prefixes declared when first used, though onPrefix hears all", async () => {
    const contexts = { "a:c": { "@context": { one: "a:1/", two: "a:2/", idle: "a:3/" } } };
    const graph = [1, 2].map((number) => ({ "@id": "a:s", [`a:${number}/p`]: "x" }));
    const document = { "@context": ["a:c", { own: "a:4/" }], "@graph": graph };
    const output = convert(JSON.stringify(document), { input: { ...JSON_LD, contexts }, output: { format: "turtle" } });
    const turtle = Buffer.concat((await drain(output)).items).toString();
    expect(turtle.match(/@prefix \w+|\w+:p/g)).toEqual(["@prefix own", "@prefix one", "one:p", "@prefix two", "two:p"]);
    const heard = [];
    read(document, { contexts, onPrefix: (name) => heard.push(name) });
    expect(heard).toEqual(["one", "two", "idle", "own"]);
  });
});

it.for(["jsonld", "turtle", "trig", "rdfxml"])("%s that is relative to a folder can be saved in it", (format) => {
  const folder = "http://e/crate/";
  const quads = parse(`<${folder}> <a:p> <${folder}#x>, <${folder}?q>, <${folder}a> .`);
  const syntaxes = [jsonLd, rdfXml];
  const text = serialize(quads, { format, syntaxes, baseIRI: folder, prefixes: { a: "a:" } });
  expect(text).not.toContain(folder);
  expect(parse(text, { format, syntaxes, baseIRI: `${folder}saved` }).map(showQuad)).toEqual(quads.map(showQuad));
});
