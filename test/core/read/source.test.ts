// Each kind of source, and what it tells of itself.

import { Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import type { Progress, Source } from "ridley";
import { expect, it } from "vitest";
import { chunksOf, convertToText } from "../../support/datasets.js";
import { EX, numberedLines, numbers } from "../../support/notation.js";
import { streamObjects } from "../../support/streams.js";

const document = numberedLines(50);
const bytes = new TextEncoder().encode(document);

function* reusing(content: Uint8Array): Generator<Uint8Array> {
  const buffer = Buffer.alloc(1);
  for (const byte of content) yield buffer.fill(byte);
}

const SOURCES: Record<string, () => Source> = {
  "a string": () => document,
  bytes: () => bytes,
  "a view of part of a buffer": () => Buffer.from(`!${document}!`).subarray(1, -1),
  "bytes of another realm": () => runInNewContext("Uint8Array.from(bytes)", { bytes }),
  "an ArrayBuffer": () => bytes.buffer,
  "a Blob": () => new Blob([document]),
  "a gzipped Blob": () => new Blob([gzipSync(document)]),
  "a Response": () => new Response(document),
  "a response whose body is a Node stream": () =>
    ({ ok: true, url: "", headers: new Headers(), body: Readable.from([bytes]) }) as never,
  "a web stream of bytes": () => new Blob([document]).stream(),
  "a web stream of text": () => new Blob([document]).stream().pipeThrough(new TextDecoderStream()),
  "a Node stream": () => Readable.from(chunksOf(document, 7)),
  "an array of text and bytes": () => [bytes.subarray(0, 9), "", document.slice(9, 99), bytes.subarray(99)],
  "an iterable that reuses its chunk": () => reusing(bytes),
  "a gzipped iterable that reuses its chunk": () => reusing(gzipSync(document)),
  "an async iterable": async function* () {
    yield* chunksOf(document, 100);
  },
};

it.each(Object.entries(SOURCES))("reads and converts %s", async (_, open) => {
  expect(await streamObjects(open())).toEqual({ objects: numbers(50) });
  expect(await convertToText(open())).toBe(document);
});

it("reads an empty source", async () => {
  for (const source of ["", new Uint8Array(), [], new Blob([]), new Response(null)]) {
    expect(await streamObjects(source)).toEqual({ objects: [] });
  }
});

it.each([[undefined], [null], [1], [{}], [new URL(EX)], [[1]], [[null]]])("refuses %j as a source", async (source) => {
  expect((await streamObjects(source as never)).error).toBeInstanceOf(TypeError);
});

it("takes the base from a Response, unless one is given", async () => {
  const response = () => Object.defineProperty(new Response("<s> <p> <o> ."), "url", { value: `${EX}a/doc` });
  expect(await streamObjects(response())).toEqual({ objects: [`${EX}a/o`] });
  expect(await streamObjects(response(), { baseIRI: "b:/" })).toEqual({ objects: ["b:/o"] });
});

it("reads the range that a caller has fetched", async () => {
  const headers = { "content-range": `bytes 0-${bytes.length - 1}/${1000 + bytes.length}` };
  expect(await streamObjects(new Response(bytes, { status: 206, headers }))).toEqual(await streamObjects(bytes));
});

it.each([404, 202])("refuses a Response of status %i, which is not the whole document", async (status) => {
  expect(await streamObjects(new Response(document, { status }))).toEqual({
    objects: [],
    error: new Error(`The request failed with HTTP status ${status}`),
  });
});

it.each([
  ["bytes", bytes, bytes.length],
  ["a Blob", new Blob([document]), bytes.length],
  ["a Response", new Response(document, { headers: { "content-length": `${bytes.length}` } }), bytes.length],
  [
    "a coded Response",
    new Response(document, { headers: { "content-length": "9", "content-encoding": "br" } }),
    undefined,
  ],
  ["chunks", chunksOf(document, 100), undefined],
])("reports the progress of %s, with the size if that is known", async (_, source, totalBytes) => {
  const reports: Progress[] = [];
  await streamObjects(source, { onProgress: (progress) => reports.push(progress) });
  const counts = reports.map((report) => report.bytes);
  expect(counts).toEqual([...counts].sort((a, b) => a - b));
  expect(reports.at(-1)).toEqual({ bytes: bytes.length, totalBytes, statements: 50 });
});
