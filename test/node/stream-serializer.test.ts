import { EventEmitter, once } from "node:events";
import { PassThrough, Readable, Writable } from "node:stream";
import { text as readText } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setImmediate as turn } from "node:timers/promises";
import { factory, parse, serialize, WriteError } from "ridley";
import { StreamParser, StreamSerializer } from "ridley/node";
import { describe, expect, test } from "vitest";
import { EX, ex, numberedLines, PREFIX } from "../support/notation.js";
import { drain } from "../support/streams.js";

const ONE = factory.quad(ex("s"), ex("p"), ex("o"));
const NAMED = factory.quad(ex("s"), ex("p"), ex("o"), ex("g"));
const TERSE = { format: "turtle", terse: true };

test.each([0, 1, 5000])("%i quads give the text that serialize does", async (count) => {
  const quads = parse(numberedLines(count));
  const options = { format: "turtle", prefixes: { ex: EX } };
  expect(await readText(Readable.from(quads).pipe(new StreamSerializer(options)))).toBe(serialize(quads, options));
});

test("each chunk is whole characters, so chunks can be joined as strings", async () => {
  const quads = Array(50).fill(factory.quad(ex("s"), ex("p"), factory.literal("🐢".repeat(30_001))));
  const chunks = await Readable.from(quads).pipe(new StreamSerializer()).toArray();
  expect(chunks.length).toBeGreaterThan(1);
  expect(chunks.join("") === serialize(quads)).toBe(true);
});

test("output comes before the input ends", async () => {
  const serializer = new StreamSerializer();
  serializer.write(ONE);
  expect(String((await once(serializer, "data"))[0])).toBe(serialize([ONE]));
});

describe("prefixes", () => {
  const expected = serialize([ONE], { ...TERSE, prefixes: { "": EX } });
  const source = () => new StreamParser().end(`${PREFIX}:s :p :o .`);

  test("come from a stream that is piped or imported", async () => {
    expect(await pipeline(source(), new StreamSerializer(TERSE), readText)).toBe(expected);
    expect(await readText(new StreamSerializer(TERSE).import(source()))).toBe(expected);
  });

  test("come from a bare emitter", async () => {
    const emitter = new EventEmitter();
    const output = new StreamSerializer(TERSE).import(emitter);
    emitter.emit("prefix", "", factory.namedNode(EX));
    emitter.emit("data", ONE);
    emitter.emit("end");
    expect(await readText(output)).toBe(expected);
  });

  test("no longer come from a stream that has been unpiped", async () => {
    const serializer = new StreamSerializer(TERSE);
    const former = new PassThrough({ objectMode: true });
    former.pipe(serializer);
    former.unpipe(serializer).emit("prefix", "", factory.namedNode(EX));
    expect(await readText(serializer.end(ONE))).toBe(serialize([ONE], TERSE));
  });
});

test("each import is a document of its own, even after a write", async () => {
  const serializer = new StreamSerializer().end(ONE);
  const outputs = [serializer, serializer.import(Readable.from([NAMED])), serializer.import(Readable.from([]))];
  expect(await Promise.all(outputs.map(readText))).toEqual([serialize([ONE]), serialize([NAMED]), ""]);
});

describe("errors", () => {
  test("reach pipeline, wherever the serializer stands in it", async () => {
    const quads = () => Readable.from([ONE, NAMED]);
    await expect(pipeline(quads(), new StreamSerializer(TERSE), new PassThrough().resume())).rejects.toThrow(
      WriteError,
    );
    await expect(pipeline(quads(), new StreamSerializer(TERSE).resume())).rejects.toThrow(WriteError);
  });

  test("follow a valid document of the quads before them", async () => {
    const { items, error } = await drain(new StreamSerializer(TERSE).import(Readable.from([ONE, NAMED])));
    expect(items.join("")).toBe(serialize([ONE], TERSE));
    expect(error).toMatchObject({ code: "named-graph" });
  });

  test("of an imported source do too", async () => {
    const source = new StreamParser().end(`${serialize([ONE])}bad .\n`);
    const { items, error } = await drain(new StreamSerializer(TERSE).import(source));
    expect(items.join("")).toBe(serialize([ONE], TERSE));
    expect(error).toMatchObject({ name: "ParseError", line: 2 });
  });

  test("include what is not a quad", async () => {
    await expect(readText(new StreamSerializer().end("text"))).rejects.toThrow(WriteError);
  });

  test("in the options are thrown at once", () => {
    expect(() => new StreamSerializer({ format: "trix" })).toThrow("Unknown format");
  });
});

test.each([
  ["fast", (quad) => quad],
  ["slow", turn],
])("a stalled consumer holds a %s source back", async (_name, pace) => {
  const quad = factory.quad(ex("s"), ex("p"), factory.literal("x".repeat(1000)));
  let taken = 0;
  const source = Readable.from(
    (async function* () {
      for (; taken < 10_000; taken++) yield pace(quad);
    })(),
  );
  source.pipe(new StreamSerializer()).pipe(new Writable({ write() {} }));
  for (let turns = 0; turns < 2000; turns++) await turn();
  source.destroy();
  expect(taken).toBeLessThan(500);
});
