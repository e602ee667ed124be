// Documents that outgrow a block or the window, and readers that outnumber the instances.

import { parse, Reader, serialize } from "ridley";
import { rdfXml } from "ridley/xml";
import { expect, it } from "vitest";
import { checkChunking } from "../../fuzz/invariants.js";
import { about, RDF_NS } from "./documents.js";

const options = { syntaxes: [rdfXml], format: "rdfxml", blankPrefix: "" };
const range = (length: number) => Array.from({ length }, (_, index) => index);
const attributes = (count: number) => range(count).map((index) => `ex:a${index}="${index}"`);

it.each(["<ex:p ?/>", "<ex:p><rdf:Description ?/></ex:p>"])(
  "reads %s with more attributes than a block holds",
  (form) => {
    const document = Buffer.from(about(form.replace("?", attributes(1500).join(" "))));
    const { quads } = checkChunking(document, { ...options, positions: true }, [997]);
    expect(quads.slice(1).map(({ object }) => Number(object.value))).toEqual(range(1500));
  },
);

it("finds one repeated attribute among many", () => {
  expect(() => parse(about(`<ex:p ${attributes(500).join(" ")} ex:a77=""/>`), options)).toThrow(
    "'ex:a77' is given twice",
  );
});

it("sorts many attributes in an XML literal", () => {
  const sorted = range(300).map((index) => ` a${String(index).padStart(3, "0")}=""`);
  const shuffled = range(300).map((index) => sorted[(index * 77) % 300]);
  const [quad] = parse(about(`<ex:p rdf:parseType="Literal"><a${shuffled.join("")}/></ex:p>`), options);
  expect(quad.object.value).toBe(`<a${sorted.join("")}></a>`);
});

it("reads terms that are larger than the window", () => {
  const long = "é".repeat(400_000);
  const node = `<ex:C rdf:about="a:${long}"><ex:q>${long}</ex:q><ex:q>${long}&amp;<![CDATA[${long}]]></ex:q></ex:C>`;
  const quads = parse(Buffer.from(about(`<ex:p>${node}</ex:p>`)), options).slice(2);
  expect(quads.map(({ subject, object }) => subject.value + object.value)).toEqual([
    `a:${long}${long}`,
    `a:${long}${long}&${long}`,
  ]);
});

it("reads deep triple terms", () => {
  const level = '<ex:p rdf:version="1.2" rdf:parseType="Triple"><rdf:Description rdf:about="a:s">';
  const quads = parse(about(`${level.repeat(300)}<ex:p>a</ex:p>${"</rdf:Description></ex:p>".repeat(300)}`), options);
  const inner = "<<( <a:s> <http://example.org/p> ".repeat(300);
  expect(serialize(quads)).toBe(`<http://example.org/s> <http://example.org/p> ${inner}"a"${" )>>".repeat(300)} .\n`);
});

it("keeps apart many readers that take turns, some of which are abandoned", () => {
  const readers = range(12).map((index) => {
    const prolog = `<!DOCTYPE a [<!ENTITY e "e${index}">]>`;
    const body = `<ex:p xml:base="http://b${index}/" xml:lang="x-${index}"><ex:C rdf:ID="i"><rdf:li>&e;<!---->${index}</rdf:li>
      <ex:q rdf:datatype="t">${index}</ex:q><ex:r rdf:parseType="Literal"><ex:b>${index}</ex:b></ex:r></ex:C></ex:p>`;
    const quads: unknown[] = [];
    return { text: about(body, prolog), quads, reader: new Reader({ statement: (quad) => quads.push(quad) }, options) };
  });
  for (let at = 0; at < readers[11].text.length; at += 7) {
    for (const { text, reader } of at < 300 ? readers : readers.slice(3)) reader.write(text.slice(at, at + 7));
  }
  for (const { text, quads, reader } of readers.slice(3)) {
    reader.finish();
    expect(quads).toEqual(parse(text, options));
    expect(serialize(quads)).toContain(`<${RDF_NS}_1> "e`);
  }
});

it("never generates the label of the graph", () => {
  const graph = { termType: "BlankNode", value: "b1" };
  const [quad] = parse(about('<ex:p rdf:parseType="Resource"/>'), { ...options, graph });
  expect([quad.object.value, quad.graph.value]).toEqual(["b2", "b1"]);
});
