// The streaming writer's binary spells and refuses terms as `Markup` does, also once it has its names and asks nothing.

import fc from "fast-check";
import { convert, factory, parse, serialize } from "ridley";
import { RdfXmlWriter, rdfXml, serializeRdfXml } from "ridley/xml";
import { expect, it } from "vitest";

const { namedNode, blankNode, literal, quad } = factory;
const ex = (name) => namedNode(`http://example.org/${name}`);
const XML = { format: "rdfxml", syntaxes: [rdfXml] };
const prefixes = { ex: ex("").value };

function streamed(quads, options) {
  const pieces = [];
  const writer = new RdfXmlWriter((bytes) => pieces.push(bytes), options);
  for (const statement of quads) writer.statement(statement);
  writer.finish();
  return String(Buffer.concat(pieces));
}

/** The distinct lines of the properties, or the error. */
function outcomeOf(write) {
  try {
    return new Set(write().match(/^ {4,}<.*$/gm));
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
}

it("agrees with the nested form on hostile objects", () => {
  const text = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((all) => all.join(""));
  const odd = ["é", "😀", "\uff21", "&", '"', "abcdefghijklmn"];
  const object = fc.oneof(
    text(...odd, "/", "#", "a/").map(ex),
    text(...odd, " ", "<", ">", "\x01", "\uffff").map(ex),
    text(...odd, "<", ">", "\r", "\t", " ").map((value) => literal(value)),
    text(...odd, "\0", "\x1f", "\ufffe", "\uffff").map((value) => literal(value)),
    text("a", "1", "_", ".", "-", "é").map((label) => quad(blankNode(label || "b"), ex("p"), ex("o"))),
  );
  const options = fc.record({ ascii: fc.boolean(), baseIRI: fc.constantFrom(undefined, ex("a/b").value) });
  const property = fc.property(object, options, (term, given) => {
    const known = quad(ex("s"), ex("p"), quad(ex("s"), ex("p"), ex("o")));
    const quads = [known, quad(ex("s"), ex("p"), term)];
    const all = { ...given, prefixes, version: "1.2" };
    expect(outcomeOf(() => streamed(quads, all))).toEqual(outcomeOf(() => serializeRdfXml(quads, all)));
  });
  fc.assert(property, { seed: Number(process.env.RIDLEY_SEED ?? 7), numRuns: 300 });
});

it("makes references relative without harm to the terms that follow", () => {
  const quads = ["a/c", "d", "a/e?f&g"].map((name) => quad(ex(name), ex("p"), literal(name, ex(`${name}t`))));
  const xml = serialize(quads, { ...XML, prefixes, baseIRI: ex("a/b").value });
  expect(xml.match(/(?<=about=").*?(?=")|(?<=">).+(?=<)/g)).toEqual([
    ...["c", "a/c"],
    ...["../d", "d"],
    ...["e?f&amp;g", "a/e?f&amp;g"],
  ]);
});

it("keeps each spelling of a tag, and its direction", async () => {
  const pieces = [];
  const turtle = 'VERSION "1.2" <urn:s> <urn:p> "a"@en-GB, "b"@en-gb, "c"@en-gb--rtl, "d"@en-GB .';
  for await (const bytes of convert(turtle, { output: XML })) pieces.push(bytes);
  expect(String(Buffer.concat(pieces)).match(/xml:lang.*>\w/g)).toEqual([
    'xml:lang="en-GB">a',
    'xml:lang="en-gb">b',
    'xml:lang="en-gb" its:dir="rtl">c',
    'xml:lang="en-GB">d',
  ]);
});

it("reads back after more names than it keeps, and a block that overfills its output", () => {
  const quads = Array.from({ length: 1200 }, (_, index) =>
    quad(ex(index >> 2), ex(`${"1".repeat(4000)}${index % 700}/p`), literal("<".repeat(index % 300))),
  );
  expect(parse(serialize(quads, XML), { syntaxes: [rdfXml] })).toEqual(quads);
});

it("keeps its place while other writers take the instances", () => {
  const outputs = Array.from({ length: 8 }, () => []);
  const writers = outputs.map((pieces) => new RdfXmlWriter((bytes) => pieces.push(bytes)));
  const quadsOf = (index) => ["a", "b", "a"].map((name) => quad(ex(index), ex(name), literal(name + index)));
  for (const step of [0, 1, 2]) for (const [index, writer] of writers.entries()) writer.statement(quadsOf(index)[step]);
  for (const [index, writer] of writers.entries()) {
    writer.finish();
    expect(String(Buffer.concat(outputs[index]))).toBe(streamed(quadsOf(index)));
  }
});
