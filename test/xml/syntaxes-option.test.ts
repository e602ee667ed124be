// RDF/XML through the option `syntaxes`, in each function that takes options.

import { buffer, text } from "node:stream/consumers";
import { ConvertTransform, convert, ParseTransform, parse, parseStream, Reader, serialize, Writer } from "ridley";
import { Model, serializeModel } from "ridley/model";
import { StreamSerializer } from "ridley/node";
import { rdfXml } from "ridley/xml";
import { expect, test } from "vitest";

const LINE = '<a:s> <a:p> "café" .\n';
const XML = `<?xml version="1.0"?><!-- first -->
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:a="a:">
<rdf:Description rdf:about="a:s"><a:p>café</a:p></rdf:Description></rdf:RDF>`;
const input = { syntaxes: [rdfXml] };
const output = { ...input, format: "rdfxml" };

async function lines(source) {
  const quads = [];
  for await (const item of source) quads.push(item);
  return serialize(quads.flat());
}

const READERS = {
  parse: (chunks) => serialize(parse(Buffer.concat(chunks), input)),
  parseStream: (chunks) => lines(parseStream(chunks, input)),
  convert: (chunks) => text(convert(chunks, { input })),
  ParseTransform: (chunks) => lines(ReadableStream.from(chunks).pipeThrough(new ParseTransform(input))),
  ConvertTransform: (chunks) => text(ReadableStream.from(chunks).pipeThrough(new ConvertTransform({ input }))),
  Reader(chunks) {
    const quads = [];
    const reader = new Reader({ statement: (quad) => quads.push(quad) }, input);
    for (const chunk of chunks) reader.write(chunk);
    reader.finish();
    return serialize(quads);
  },
  async load(chunks) {
    const model = new Model();
    await model.load(chunks, input);
    return serialize(model);
  },
  loadSync(chunks) {
    const model = new Model();
    model.loadSync(Buffer.concat(chunks), input);
    return serialize(model);
  },
};

const WRITERS = {
  serialize: () => serialize(parse(LINE), output),
  convert: () => buffer(convert(LINE, { output })),
  serializeModel: () => serializeModel(new Model().addAll(parse(LINE)), output),
  StreamSerializer: () => buffer(new StreamSerializer({ format: "rdfxml" }).end(parse(LINE)[0])),
  Writer() {
    const pieces = [];
    const writer = new Writer((bytes) => pieces.push(Buffer.from(bytes)), output);
    writer.statement(parse(LINE)[0], 0);
    writer.finish();
    return Buffer.concat(pieces);
  },
};

test.for(Object.entries(READERS))("%s tells RDF/XML by its content, in any chunks", async ([, read]) => {
  for (const bytes of [Buffer.from(XML), Buffer.from(`\ufeff${XML}`, "utf16le")]) {
    expect(await read([bytes])).toBe(LINE);
    expect(await read(Array.from(bytes, (byte) => Uint8Array.of(byte)))).toBe(LINE);
  }
});

test.for(Object.entries(WRITERS))("%s writes RDF/XML", async ([, write]) => {
  expect(serialize(parse(await write(), output))).toBe(LINE);
});

test("without the option, the error says what to give", () => {
  expect(() => parse(XML)).toThrow("`syntaxes: [rdfXml]`");
  expect(() => serialize([], { format: "rdfxml" })).toThrow("`syntaxes: [rdfXml]`");
});
