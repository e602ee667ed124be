import { once } from "node:events";
import { PassThrough, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as turn } from "node:timers/promises";
import N3 from "n3";
import { WriteError } from "ridley";
import { DataFactory, StreamWriter } from "ridley/n3";
import { describe, expect, test } from "vitest";
import { chunksOf, expectIsomorphic } from "../support/datasets.js";
import { ex, numberedLines, PREFIX } from "../support/notation.js";
import { expectSame, ids, PACKAGES } from "./packages.js";

const DOCUMENT = `${PREFIX}# note\n:s :p "é🐢", :o .\n:g { :s :p 1 }\n`;
const bytesOf = (text, size) => Readable.from(chunksOf(text, size), { objectMode: false });

test.each([true, false])("StreamParser gives quads and events (comments: %s)", (comments) =>
  expectSame(async ({ StreamParser }) => {
    const parser = new StreamParser({ comments });
    const events = [];
    parser.on("prefix", (name, iri) => events.push([name, iri.id])).on("comment", (text) => events.push(text));
    return [(await bytesOf(DOCUMENT, 1).pipe(parser).toArray()).map(ids), events];
  }),
);

test("import returns the stream itself, and passes on a source's error", () =>
  expectSame(({ StreamParser, StreamWriter }) =>
    Promise.all(
      [new StreamParser(), new StreamWriter()].map(async (sink) => {
        const source = new PassThrough();
        const result = sink.import(source);
        source.destroy(new Error("unplugged"));
        return [result === sink, (await once(sink, "error"))[0].message];
      }),
    ),
  ));

test.each(["<a:s> <a:p> 1 .\n<a:s> <a:p> .\n", "<a:s> <a:p> 1 .\n<a:s> <a:p> "])(
  "a fault reaches pipeline, after the quads before it (%#)",
  (text) =>
    expectSame(async ({ StreamParser }) => {
      const quads = [];
      const parser = new StreamParser().on("data", (quad) => quads.push(ids(quad)));
      const error = await pipeline(bytesOf(text, 100), parser).catch((reason) => reason);
      return [quads, error.context.line];
    }),
);

test("StreamWriter gives strings of the same N-Quads", () =>
  expectSame(async ({ StreamParser, StreamWriter }) => {
    const writer = new StreamWriter({ format: "N-Quads" });
    const chunks = await bytesOf(DOCUMENT + numberedLines(2000), 500)
      .pipe(new StreamParser())
      .pipe(writer)
      .toArray();
    return [chunks.every((chunk) => typeof chunk === "string"), chunks.join("")];
  }));

describe.each(PACKAGES)("%s", (_name, { StreamParser, StreamWriter }) => {
  test("StreamWriter uses the prefixes of a stream that it imports", async () => {
    const text = (await new StreamWriter().import(new StreamParser().import(bytesOf(DOCUMENT, 9))).toArray()).join("");
    expect(text).toContain(":p");
    expect(text.match(/example\.org/g)).toHaveLength(1);
    expectIsomorphic(new N3.Parser().parse(text), new N3.Parser().parse(DOCUMENT));
  });

  test("with no consumer, even a slow source is held back", async () => {
    let taken = 0;
    const source = Readable.from(
      (async function* () {
        for (; ; taken++) yield await turn(`<a:s> <a:p> "${"x".repeat(1000)}" .\n`);
      })(),
    );
    source.pipe(new StreamParser()).pipe(new StreamWriter({ format: "N-Triples" }));
    for (let turns = 0; turns < 2000; turns++) await turn();
    source.destroy();
    expect(taken).toBeLessThan(400);
  });

  test("StreamWriter gives output before its input ends", async () => {
    const writer = new StreamWriter({ format: "N-Triples" });
    writer.write(DataFactory.quad(ex("s"), ex("p"), ex("o")));
    expect((await once(writer, "data"))[0]).toMatch(/o> \.\n$/);
  });
});

test("a WriteError reaches pipeline", async () => {
  const quads = Readable.from([DataFactory.quad(ex("s"), ex("p"), ex("a b"))]);
  await expect(pipeline(quads, new StreamWriter(), new PassThrough().resume())).rejects.toThrow(WriteError);
});
