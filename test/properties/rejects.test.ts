// The output, merged with the mended rejects by the recipe in docs/clean.md, is the undamaged document.

import fc from "fast-check";
import { parse } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { rdfXml } from "ridley/xml";
import { expect } from "vitest";
import { test } from "../cli/fixtures.js";
import { expectIsomorphic } from "../support/datasets.js";
import { RDF_NS } from "../support/notation.js";
import { BASE, runs } from "./arbitraries.js";
import { PROLOGUE, triples } from "./documents.js";

/** Spoils the statement, element or member that it is in. To mend that is to remove it. */
const DAMAGE = "%BAD%";
const damage = fc.constantFrom("", "", DAMAGE);

function text(strings, ...parts) {
  return fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));
}

function some(part, separator, maxLength) {
  return fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(separator));
}

const label = fc.constantFrom("b1", "B1", "BB1", "b2", "b3", "b7", "b20", "x", "é", "j2_x", "_1");
const word = fc.nat(999).map((number) => `w${number}`);

const line = text`_:${label} <a:${word}> ${damage}_:${label} ${fc.constantFrom("", "<a:g>", "_:b1")} .`;

// A node with no label would be duplicated if it came before the damage, as the docs say, so none does.
// Lines within a statement are indented, as lax reading takes one that is not for the next statement.
const statement = fc.oneof(
  text`${damage} ${triples.map((source) => source.replace(/\r\n?|\n/g, "$&  "))} .`,
  text`_:${label} :${word} _:${label}, '''_:b1\n''' ; :${word} ${damage}"_:b1", [ :p _:${label} ], ( _:${label} ) .`,
);
const block = text`${fc.oneof(fc.constantFrom(":g", "[]", ""), text`_:${label}`)} {\n${some(statement, "\n", 3)}\n}`;

const flaw = damage.map((mark) => mark && ' rdf:bagID="BAD"');
const xmlName = fc.oneof(fc.constant(""), text` rdf:nodeID="${label}"`, text` rdf:about="a:${word}"`);
function xmlNode(depth) {
  const nested = (node) => [
    text`<e:node${flaw}>${node}</e:node>`,
    text`<e:list rdf:parseType="Collection"${flaw}>${some(node, "", 3)}</e:list>`,
    text`<e:resource rdf:parseType="Resource"><e:${word} rdf:nodeID="${label}"${flaw}/></e:resource>`,
  ];
  const property = fc.oneof(
    text`<e:${word} rdf:nodeID='${label}'${flaw}/>`,
    text`<rdf:li${flaw}>rdf:nodeID="b1" ${word}</rdf:li>`,
    text`<e:xml rdf:parseType="Literal"${flaw}><e:a rdf:nodeID="b1"/></e:xml>`,
    text`<e:noted rdf:annotationNodeID="${label}"${flaw}>${word}</e:noted>`,
    text`<e:triple rdf:parseType="Triple"><rdf:Description rdf:nodeID="${label}"><e:p${flaw}>1</e:p></rdf:Description></e:triple>`,
    ...(depth > 0 ? nested(xmlNode(depth - 1)) : []),
  );
  return text`<e:Node${xmlName}${flaw}>\n${some(property, "\n", 3)}\n</e:Node>`;
}

const id = fc.oneof(label, fc.constant("a/b")).map((name) => `"_:${name}"`);
const entry = fc.oneof(
  text`"${word}": { "@id": ${id} }`,
  text`"${word}": { "link": [${id}, ${id}], "label": "_:b1" }`,
  text`"${word}": { "@value": "_:b1" }`,
  text`"link": { "@list": [${id}] }`,
  text`"@type": ${id}`,
);
const member = text`{ "id": ${id}, "bad": ${damage}1, ${entry} }`;
const graph = text`{ ${fc.oneof(fc.constant(""), text`"id": ${id}, `)}"@graph": [\n${some(member, ",\n", 3)}\n] }`;
const CONTEXT = '"@context": { "@vocab": "a:", "id": "@id", "link": { "@type": "@id" } }';
const inContext = (source) => source.replace("{", `{ ${CONTEXT}, `);

const DOCUMENTS = {
  nq: some(line, "\n", 8),
  ttl: some(statement, "\n", 6).map((body) => PROLOGUE + body),
  trig: some(fc.oneof(statement, block), "\n", 5).map((body) => PROLOGUE + body),
  rdf: some(xmlNode(2), "\n", 3).map(
    (body) => `<rdf:RDF xmlns:rdf="${RDF_NS}" xmlns:e="a:" rdf:version="1.2">\n${body}\n</rdf:RDF>`,
  ),
  jsonld: fc.oneof(
    text`{ "@graph": [\n${some(fc.oneof(member, graph), ",\n", 5)}\n] }`.map(inContext),
    some(member.map(inContext), "\n", 5),
  ),
};

const mended = (source) => source.replaceAll(DAMAGE, "").replaceAll(' rdf:bagID="BAD"', "");
const read = (source) => parse(source, { baseIRI: BASE, syntaxes: [rdfXml, jsonLd] });
const command = fc.constantFrom("convert", "convert -b 7", "sort -c SPO");

test.for(Object.keys(DOCUMENTS))("the recipe restores damaged .%s files", async (extension, { folder }) => {
  const outputs = ["nq", "nq", "trig", ...(["nq", "jsonld"].includes(extension) ? ["jsonld"] : [])];
  const inputs = fc.array(DOCUMENTS[extension], { minLength: 1, maxLength: 2 });
  const restores = async (documents, words, output) => {
    const files = Object.fromEntries(documents.map((source, index) => [`in${index}.${extension}`, source]));
    // Sorting keeps labels only in lines.
    const [clean, rejects] = [words.startsWith("sort") ? "clean.nq" : `clean.${output}`, `rejects.${extension}`];
    const names = Object.keys(files).join(" ");
    const cleaning = await folder.write(files).run(`${words} ${names} -B ${BASE} --rejects ${rejects} -o ${clean}`);
    expect(cleaning.status, cleaning.stderr).toBe(0);
    const saved = folder.read(rejects);
    const merging = await folder
      .write({ [rejects]: mended(saved) })
      .run(`convert -I labels ${clean} ${saved ? rejects : ""} -O nquads`);
    expect(merging.status, merging.stderr).toBe(0);
    expectIsomorphic(parse(merging.stdout), documents.map(mended).flatMap(read), saved);
  };
  await fc.assert(fc.asyncProperty(inputs, command, fc.constantFrom(...outputs), restores), {
    ...runs(8),
    endOnFailure: true,
  });
});
