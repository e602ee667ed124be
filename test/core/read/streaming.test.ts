// Backpressure, cancelling and errors, which are the same for every asynchronous reading.

import { getEventListeners } from "node:events";
import { PassThrough } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { convert, parseStream, type ReadOptions, type Source } from "ridley";
import { describe, expect, it, vi } from "vitest";
import { numberedLines, numbers } from "../../support/notation.js";
import { drain, streamObjects } from "../../support/streams.js";

const reason = new Error("enough");

/** A web stream that repeats a chunk for ever, and only when asked. */
function endless(chunk: string | Uint8Array = numberedLines(10)) {
  const pull = vi.fn((controller: ReadableStreamDefaultController) => controller.enqueue(chunk));
  const cancel = vi.fn();
  return { source: new ReadableStream({ pull, cancel }, { highWaterMark: 0 }), pull, cancel };
}

describe.each<[string, (source: Source, options?: ReadOptions) => AsyncIterable<unknown>]>([
  ["parseStream", (source, options) => parseStream(source, options)],
  ["its batches", (source, options) => parseStream(source, options).batches()],
  ["convert", (source, input) => convert(source, { input })],
])("%s", (_, open) => {
  it("takes from the source only as results are taken", async () => {
    const { source, pull } = endless();
    const iterator = open(source)[Symbol.asyncIterator]();
    await setImmediate();
    expect(pull).toHaveBeenCalledTimes(0);
    await iterator.next();
    await setImmediate();
    expect(pull).toHaveBeenCalledTimes(1);
  });

  it.each([
    ["text", numberedLines(10)],
    ["gzip", gzipSync(numberedLines(10))],
  ])("cancels a web stream of %s when the loop is left", async (_, chunk) => {
    const { source, cancel } = endless(chunk);
    for await (const _ of open(source)) break;
    expect(cancel).toHaveBeenCalledOnce();
  });

  it("ends a generator and destroys a Node stream when the loop is left", async () => {
    const generator = (function* () {
      while (true) yield numberedLines(1);
    })();
    const stream = new PassThrough();
    stream.write(numberedLines(1));
    for (const source of [generator, stream]) for await (const _ of open(source)) break;
    expect([generator.next().done, stream.destroyed]).toEqual([true, true]);
  });

  it.each([
    ["a fault", "] ", {}, "ParseError"],
    ["a bad option", " ", { format: "none" }, "TypeError"],
    ["a signal that has already aborted", " ", { signal: AbortSignal.abort() }, "AbortError"],
  ])("cancels the source after %s", async (_, chunk, options, name) => {
    const { source, cancel } = endless(chunk);
    expect(await drain(open(source, options))).toEqual({ items: [], error: expect.objectContaining({ name }) });
    expect(cancel).toHaveBeenCalledOnce();
  });

  it("gives nothing more once the signal aborts, and tells the source why", async () => {
    const { source, cancel } = endless();
    const controller = new AbortController();
    const iterator = open(source, { signal: controller.signal })[Symbol.asyncIterator]();
    await iterator.next();
    controller.abort(reason);
    expect(cancel).toHaveBeenCalledExactlyOnceWith(reason);
    await expect(iterator.next()).rejects.toBe(reason);
  });

  it("aborts while it waits for a source that is silent", async () => {
    const controller = new AbortController();
    const stream = new PassThrough();
    const result = drain(open(stream, { signal: controller.signal }));
    await setImmediate();
    controller.abort(reason);
    expect(await result).toEqual({ items: [], error: reason });
    expect(stream.destroyed).toBe(true);
  });

  it("lets other tasks run, so that one can abort a source that never waits", async () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(reason));
    expect(await drain(open(endless("# nothing\n").source, { signal: controller.signal }))).toEqual({
      items: [],
      error: reason,
    });
  });

  it("leaves no listener on the signal", async () => {
    const { signal } = new AbortController();
    await drain(open([numberedLines(1), numberedLines(1)], { signal }));
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  it("passes on the exception of a source or a callback", async () => {
    const fail = (): never => {
      throw reason;
    };
    expect((await drain(open(new ReadableStream({ pull: fail })))).error).toBe(reason);
    expect((await drain(open("PREFIX : <a:>", { onPrefix: fail }))).error).toBe(reason);
    expect((await drain(open("#", { onComment: fail }))).error).toBe(reason);
    expect((await drain(open("!", { lax: true, onWarning: fail }))).error).toBe(reason);
  });
});

describe("a stream of quads", () => {
  it("gives all those before a fault", async () => {
    expect(await streamObjects(`${numberedLines(2000)}!`)).toEqual({
      objects: numbers(2000),
      error: expect.objectContaining({ line: 2001, column: 1 }),
    });
  });

  it("comes in batches that are not empty, and are the caller's to keep", async () => {
    const { items } = await drain(parseStream(["#\n", numberedLines(2000), "#\n"]).batches());
    expect(items.filter((batch) => batch.length === 0)).toEqual([]);
    expect(items.flat().map(({ object }) => object.value)).toEqual(numbers(2000));
  });

  it("keeps its order when many are asked for at once", async () => {
    const iterator = parseStream(numberedLines(1500))[Symbol.asyncIterator]();
    const results = await Promise.all(Array.from({ length: 1501 }, () => iterator.next()));
    expect(results.map(({ value }) => value?.object.value)).toEqual([...numbers(1500), undefined]);
  });
});
