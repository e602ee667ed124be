import { EventEmitter, once } from "node:events";
import { PassThrough, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as turn } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { DataFactory, NamedNode } from "n3";
import { ParseError } from "ridley";
import { StreamParser } from "ridley/node";
import { describe, expect, test } from "vitest";
import { chunksOf } from "../support/datasets.js";
import { EX, numberedLines, numbers, PREFIX } from "../support/notation.js";
import { drain } from "../support/streams.js";

const values = (quads) => quads.map(({ object }) => object.value);
const objectsOf = async (stream) => values(await stream.toArray());

/** A consumer that takes a turn for each quad. */
function slowSink(quads) {
  return new Writable({
    objectMode: true,
    write: (quad, _encoding, done) => setImmediate(done, void quads.push(quad)),
  });
}

describe("reading", () => {
  const text = '<a:s> <a:p> "é🐢" .\n';

  test.each([
    ["single bytes", chunksOf(text, 1)],
    ["single code units", text.split("")],
    ["gzip", chunksOf(gzipSync(text), 1)],
  ])("%s", async (_name, chunks) => {
    expect(await objectsOf(Readable.from(chunks).pipe(new StreamParser()))).toEqual(["é🐢"]);
  });

  test("a string in the encoding of its write", async () => {
    expect(await objectsOf(new StreamParser().end(Buffer.from(text).toString("hex"), "hex"))).toEqual(["é🐢"]);
  });

  test("an empty document", async () => {
    expect(await objectsOf(new StreamParser().end())).toEqual([]);
  });

  test("with `readable` and `read`, as RDF/JS has it", async () => {
    const parser = new StreamParser().end(numberedLines(3000));
    const quads = [];
    parser.on("readable", () => {
      for (let quad = parser.read(); quad; quad = parser.read()) quads.push(quad);
    });
    await once(parser, "end");
    expect(values(quads)).toEqual(numbers(3000));
  });

  test("a quad comes before the input ends", async () => {
    const parser = new StreamParser();
    parser.write(text);
    expect(values(await once(parser, "data"))).toEqual(["é🐢"]);
  });
});

describe("events", () => {
  test("`prefix` has a node of the factory, and comes before the quads that use it", async () => {
    const events = [];
    const parser = new StreamParser({ factory: DataFactory });
    parser.on("prefix", (name, iri) => events.push([name, iri.value, iri instanceof NamedNode]));
    parser.on("data", (quad) => events.push(quad.object.value));
    await once(parser.end(`${PREFIX}:s :p 1 .`), "end");
    expect(events).toEqual([["", EX, true], "1"]);
  });

  test("`warning` tells of what lax reading skips", async () => {
    const lines = [];
    const parser = new StreamParser({ lax: true }).on("warning", ({ line }) => lines.push(line));
    expect(await objectsOf(parser.end("<a:s> <a:p> bad .\n<a:s> <a:p> 1 .\n"))).toEqual(["1"]);
    expect(lines).toEqual([1]);
  });
});

describe("import", () => {
  test("reads each stream as a document of its own", async () => {
    const parser = new StreamParser({ baseIRI: EX });
    const streams = [1, 2].map(() => parser.import(Readable.from(["_:x <p> <o> ."])));
    const [[first], [second]] = await Promise.all(streams.map((stream) => stream.toArray()));
    expect(values([first, second])).toEqual([`${EX}o`, `${EX}o`]);
    expect(first.subject.equals(second.subject)).toBe(false);
  });

  test("works on a parser that has been written to", async () => {
    const parser = new StreamParser().end("<a:s> <a:p> 1 .");
    expect(await objectsOf(parser.import(Readable.from(["<a:s> <a:p> 2 ."])))).toEqual(["2"]);
    expect(await objectsOf(parser)).toEqual(["1"]);
  });

  test("takes a bare emitter", async () => {
    const source = new EventEmitter();
    const quads = new StreamParser().import(source);
    for (const chunk of ["<a:s> <a:p>", " 1, 2 ."]) source.emit("data", chunk);
    source.emit("end");
    expect(await objectsOf(quads)).toEqual(["1", "2"]);
  });

  test.each([
    [new Error("unplugged"), "unplugged"],
    [undefined, "Premature close"],
  ])("fails when its source is destroyed with %s", async (error, message) => {
    const source = new PassThrough();
    const quads = new StreamParser().import(source).toArray();
    source.destroy(error);
    await expect(quads).rejects.toThrow(message);
  });

  test("destroys its source when the consumer leaves", async () => {
    const source = new PassThrough();
    source.write(numberedLines(2));
    const closed = once(source, "close");
    for await (const _ of new StreamParser().import(source)) break;
    await closed;
    expect(source.readableEnded).toBe(false);
  });

  test("says what it takes", () => {
    expect(() => new StreamParser().import(new Blob([]).stream())).toThrow("Readable.fromWeb");
  });
});

describe("errors", () => {
  test("reach pipeline after a slow consumer has been given the quads before them", async () => {
    const quads = [];
    const sink = slowSink(quads);
    const source = Readable.from([`${numberedLines(1200)}bad .\n`]);
    await expect(pipeline(source, new StreamParser(), sink)).rejects.toMatchObject({ name: "ParseError", line: 1201 });
    // What the consumer has buffered is lost when pipeline destroys it.
    expect(quads.length).toBeGreaterThanOrEqual(1200 - sink.writableHighWaterMark);
  });

  test("follow every quad in a loop", async () => {
    const { items, error } = await drain(new StreamParser().end(`${numberedLines(1200)}<a:s>`));
    expect(values(items)).toEqual(numbers(1200));
    expect(error).toBeInstanceOf(ParseError);
  });

  test("at the very end reach a pipeline that ends with the parser", async () => {
    const parser = new StreamParser().resume();
    await expect(pipeline(Readable.from(["<a:s> <a:p> 1 ; "]), parser)).rejects.toThrow(ParseError);
  });

  test("are not awaited in vain: such a pipeline ends after the last quad", async () => {
    const quads = [];
    await pipeline(
      Readable.from(["<a:s> <a:p> 1", " ."]),
      new StreamParser().on("data", (quad) => quads.push(quad)),
    );
    expect(values(quads)).toEqual(["1"]);
  });

  test("are emitted with no consumer", async () => {
    const [error] = await once(new StreamParser().end("<a:s> <a:p> 1 . bad ."), "error");
    expect(error).toBeInstanceOf(ParseError);
  });

  test("are not taken for the end by a consumer that reads while it is given a quad", async () => {
    const parser = new StreamParser().end(`${numberedLines(100)}bad .\n`);
    parser.on("data", () => parser.read(0));
    await expect(once(parser, "end")).rejects.toMatchObject({ line: 101 });
  });

  test("in the options are thrown at once", () => {
    expect(() => new StreamParser({ format: "trix" })).toThrow("Unknown format");
  });

  test("include an abort", async () => {
    const controller = new AbortController();
    const source = new PassThrough();
    const done = pipeline(source, new StreamParser({ signal: controller.signal }), slowSink([]));
    controller.abort();
    await expect(done).rejects.toMatchObject({ name: "AbortError" });
    expect(source.destroyed).toBe(true);
  });
});

test("a slow consumer holds the source back, and the buffer stays small", async () => {
  let chunks = 0;
  const source = Readable.from(
    (function* () {
      for (; ; chunks++) yield numberedLines(2000);
    })(),
    { objectMode: false },
  );
  const quads = [];
  const parser = new StreamParser();
  source.pipe(parser).pipe(slowSink(quads));
  let buffered = 0;
  for (; quads.length < 5000; await turn()) buffered = Math.max(buffered, parser.readableLength);
  parser.destroy();
  expect(chunks).toBeLessThan(8);
  expect(buffered).toBeLessThan(600);
});
