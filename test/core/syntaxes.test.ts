// The names by which a syntax can be asked for.

import { factory, parse, serialize } from "ridley";
import { expect, it } from "vitest";

const iri = factory.namedNode("a:x");
const quads = [factory.quad(iri, iri, iri, iri)];

it.each([
  ["turtle", ["Turtle", "TURTLE", "text/turtle", "text/turtle; charset=UTF-8", "application/x-turtle"]],
  ["trig", ["TriG", "application/trig"]],
  ["ntriples", ["N-Triples", "NTriples", "application/n-triples"]],
  ["nquads", ["N-Quads", "n-quads", "application/n-quads ;version=1.2"]],
])("knows %s in any case, with a hyphen, or by its media type", (format, names) => {
  const write = (name: string): string => serialize(quads, { format: name, dropGraphs: true });
  expect(names.map(write)).toEqual(names.map(() => write(format)));
});

it.each(["", "text/html", "constructor"])("refuses the format %j, and lists those it knows", (format) => {
  const error = new TypeError(`Unknown format "${format}": use turtle, trig, ntriples, nquads, rdfxml or jsonld`);
  expect(() => parse("", { format })).toThrow(error);
  expect(() => serialize([], { format })).toThrow(error);
});
