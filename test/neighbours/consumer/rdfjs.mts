// A program that mixes the published types with those of RDF/JS and its libraries, with no cast.

import type { EventEmitter } from "node:events";
import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import datasets from "@rdfjs/dataset";
import type * as RDF from "@rdfjs/types";
import * as N3 from "n3";
import { isomorphic } from "rdf-isomorphic";
import { factory, integerLiteral, parse, parseStream, Reader, serialize, Writer } from "ridley";
import * as adapter from "ridley/n3";
import { parseFile, StreamParser, StreamSerializer, serializeFile } from "ridley/node";

declare const foreign: RDF.DataFactory;
declare const stream: RDF.Stream;

export const factories: RDF.DataFactory[] = [factory, adapter.DataFactory];
export const literal: RDF.Literal = integerLiteral(1);
export const quads: RDF.Quad[][] = [parse(""), parse("", { factory: foreign }), new adapter.Parser().parse("")];
export const iterables: AsyncIterable<RDF.Quad>[] = [parseStream(""), parseFile("a.ttl", { factory: foreign })];
export const streams: RDF.Stream[] = [
  new StreamParser(),
  new StreamParser({ factory: foreign }),
  new adapter.StreamParser(),
];
export const parsers: RDF.Sink<EventEmitter, RDF.Stream>[] = [new StreamParser(), new adapter.StreamParser()];
export const writers: RDF.Sink<RDF.Stream, EventEmitter>[] = [new StreamSerializer(), new adapter.StreamWriter()];

// A factory's own type of quad comes back.
export const theirs: N3.Quad[] = parse("", { factory: N3.DataFactory });
const store = new N3.Store(parse(""));
store.import(new StreamParser().import(createReadStream("a.ttl")));
store.match(adapter.DataFactory.namedNode("a:s"), null, adapter.DataFactory.literal(1));
isomorphic(parse(""), theirs);
serialize(datasets.dataset(parse("")), { prefixes: { ex: foreign.namedNode("a:") } });
new Reader(new Writer(() => {}), { factory: foreign });
new StreamSerializer().import(stream);
await serializeFile("a.nq", store);
await pipeline(createReadStream("a.ttl"), new StreamParser(), new StreamSerializer(), createWriteStream("a.nq"));

// @ts-expect-error: the types are not `any`.
export const notLiterals: RDF.Literal[] = parse("");
// @ts-expect-error
export const notLiteral: RDF.Literal | null = new StreamParser().read();
// @ts-expect-error
new adapter.Writer().addQuad(literal, literal, literal);
