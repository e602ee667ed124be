// Compressed sources: whole, in several members, and damaged.

import { gzipSync } from "node:zlib";
import { type Progress, parse } from "ridley";
import { describe, expect, it } from "vitest";
import { chunksOf, convertToText, expectRefused } from "../../support/datasets.js";
import { numberedLines, numbers } from "../../support/notation.js";
import { streamObjects, tryConvert } from "../../support/streams.js";

const COUNT = 2000;
const document = numberedLines(COUNT);
const archive = gzipSync(document);
const damaged = expect.objectContaining({ name: "ParseError", code: "compression" });

describe.each([1, 1000, Infinity])("in chunks of %d bytes", (size) => {
  const read = (...parts: Uint8Array[]) => streamObjects(chunksOf(Buffer.concat(parts), size), { lax: true });

  it("reads an archive", async () => {
    expect(await read(archive)).toEqual({ objects: numbers(COUNT) });
    expect(await read(gzipSync(""))).toEqual({ objects: [] });
  });

  it("reads every member, wherever they divide the text", async () => {
    const parts = ["", document.slice(0, 7), "", document.slice(7, 30_001), document.slice(30_001), ""];
    expect(await read(...parts.map((part) => gzipSync(part)))).toEqual({ objects: numbers(COUNT) });
  });

  it("does not take a magic number within a member for the next", async () => {
    const text = Buffer.from(`${numberedLines(1)}# \x1f\x8b\x08 \n${numberedLines(1)}`, "latin1");
    expect(await read(gzipSync(text, { level: 0 }))).toEqual({ objects: ["0", "0"] });
  });

  it.each([2, 10, 2000, -8, -1])(
    "refuses an archive cut at %i, in the same place and after the same quads",
    async (end) => {
      const result = await read(archive.subarray(0, end));
      expect(result).toEqual({ objects: numbers(result.objects.length), error: damaged });
      expect(result).toEqual(await streamObjects(archive.subarray(0, end), { lax: true }));
    },
  );

  it("gives all the text before a wrong checksum, or a second member that is cut short", async () => {
    const altered = archive.map((byte, index) => (index === archive.length - 6 ? ~byte : byte));
    expect(await read(altered)).toEqual({ objects: numbers(COUNT), error: damaged });
    expect(await read(archive, archive.subarray(0, 5))).toEqual({ objects: numbers(COUNT), error: damaged });
  });

  it("refuses other data after an archive", async () => {
    expect((await read(archive, Buffer.from(numberedLines(3)))).error).toEqual(damaged);
  });
});

it("decodes what it has decompressed", async () => {
  expect(await convertToText(gzipSync(Buffer.from(`\ufeff${document}`, "utf16le")))).toBe(document);
});

it("ends a conversion of a truncated archive with valid output", async () => {
  const { text, error } = await tryConvert(archive.subarray(0, -1), { output: { format: "turtle" } });
  const reason = "expected whole gzip data, but it is truncated or corrupt";
  expect(error).toMatchObject({ reason, line: COUNT + 1, column: 1, offset: document.length });
  expect(parse(text)).toHaveLength(COUNT);
});

it("reports progress in the bytes of the archive", async () => {
  const reports: Progress[] = [];
  await streamObjects(archive, { onProgress: (progress) => reports.push(progress) });
  expect(reports.at(-1)).toEqual({ bytes: archive.length, totalBytes: archive.length, statements: COUNT });
});

it.each([
  ["gzip", archive, "`parseStream` and `convert` read gzip"],
  ["bzip2", Buffer.from("BZh91AY&SY"), "`parseStream` and `convert` read bzip2"],
  ["zstd", Buffer.from("28b52ffd0458", "hex"), "`ridley/node` and the commands read it"],
  ["xz", Buffer.from("fd377a585a000004", "hex"), "`ridley/node` and the commands read it"],
])("names %s data that it cannot open", (name, bytes, hint) => {
  const reason = `expected text, found ${name} data`;
  expect(expectRefused(bytes, { lax: true })).toMatchObject({ code: "compression", reason, hint });
});

it("does not take a prefixed name for bzip2", () => {
  expect(expectRefused(Buffer.from("BZh9:s <a:p> 1 .")).code).toBe("undefined-prefix");
});
