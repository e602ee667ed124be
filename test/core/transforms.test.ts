import { gzipSync } from "node:zlib";
import { ConvertTransform, ParseError, ParseTransform } from "ridley";
import { describe, expect, test } from "vitest";
import { drain } from "../support/streams.js";

const LINE = '<http://example.org/s> <http://example.org/p> "é" .\n';

/** A stream of `chunks` that is read only on demand, and that notes what is done to it. */
function watched(chunks) {
  const iterator = chunks[Symbol.iterator]();
  const state = { taken: 0 };
  state.stream = new ReadableStream(
    {
      pull(controller) {
        const { done, value } = iterator.next();
        state.taken++;
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel(reason) {
        state.reason = reason;
      },
    },
    { highWaterMark: 0 },
  );
  return state;
}

function* endless(first = LINE) {
  yield first;
  for (;;) yield LINE.repeat(5000);
}

const textOf = (items) => Buffer.concat(items).toString();

describe.each([
  ["ParseTransform", (options) => new ParseTransform(options), (items) => items.length],
  ["ConvertTransform", (input) => new ConvertTransform({ input }), (items) => textOf(items).split(LINE).length - 1],
])("%s", (_, make, count) => {
  test.each([
    ["text", [...LINE.repeat(3)], 3],
    ["single bytes", [...Buffer.from(LINE.repeat(3))].map((byte) => Uint8Array.of(byte)), 3],
    ["gzip", [gzipSync(LINE.repeat(3))], 3],
    ["nothing", [], 0],
  ])("takes %s", async (_, chunks, expected) => {
    const { items, error } = await drain(watched(chunks).stream.pipeThrough(make()));
    expect([count(items), error]).toEqual([expected, undefined]);
  });

  test("gives what precedes an error, then the error, and cancels the source with it", async () => {
    const source = watched(endless(`${LINE}${LINE}!\n`));
    const { items, error } = await drain(source.stream.pipeThrough(make()));
    expect(count(items)).toBe(2);
    expect(error).toBeInstanceOf(ParseError);
    expect(error.line).toBe(3);
    await expect.poll(() => source.reason).toBe(error);
  });

  test("fails when the input ends within a statement", async () => {
    const { error } = await drain(watched([LINE.slice(0, -2)]).stream.pipeThrough(make()));
    expect(error.code).toBe("unexpected-end");
  });

  test("passes on the failure of the source", async () => {
    const failure = new Error("the cable is cut");
    const source = new ReadableStream({ pull: (controller) => controller.error(failure) });
    expect((await drain(source.pipeThrough(make()))).error).toBe(failure);
  });

  test("takes no more than is read, and cancels the source with the reader's reason", async () => {
    const source = watched(endless());
    const reader = source.stream.pipeThrough(make()).getReader();
    await reader.read();
    for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
    expect(source.taken).toBeLessThanOrEqual(3);
    await reader.cancel("enough");
    await expect.poll(() => source.reason).toBe("enough");
  });

  test("can be cancelled before it is read, or while it waits for input", async () => {
    for (const isWaiting of [false, true]) {
      const { readable, writable } = make();
      const reader = readable.getReader();
      const reading = isWaiting && reader.read();
      await new Promise(setImmediate);
      await reader.cancel("enough");
      await reading;
      await expect(writable.getWriter().closed).rejects.toBe("enough");
    }
  });

  test("stops at a signal", async () => {
    const controller = new AbortController();
    const source = watched(endless());
    const transform = make({ signal: controller.signal, onProgress: () => controller.abort("late") });
    expect((await drain(source.stream.pipeThrough(transform))).error).toBe("late");
    await expect.poll(() => source.reason).toBe("late");
  });

  test("fails on a bad option or a chunk of another type", async () => {
    expect((await drain(watched([LINE]).stream.pipeThrough(make({ format: "n4" })))).error).toBeInstanceOf(TypeError);
    expect((await drain(watched([7]).stream.pipeThrough(make()))).error).toBeInstanceOf(TypeError);
  });
});

test("ConvertTransform passes on the options of both sides", async () => {
  const options = { input: { baseIRI: "a:/" }, output: { format: "turtle", prefixes: { x: "a:/" }, terse: true } };
  const { items } = await drain(watched(["<s> <p> <o> ."]).stream.pipeThrough(new ConvertTransform(options)));
  expect(textOf(items)).toContain("x:s x:p x:o .");
});
