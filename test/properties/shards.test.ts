// Shards of bzip2 files: in order they give the whole, and no damage passes them all.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { convertFile, countFile } from "ridley/node";
import { describe, expect } from "vitest";
import { bzip2 } from "../../fuzz/bzip2-trial.js";
import { test } from "../cli/fixtures.js";
import { bitsOfStream, falselyMarked, hiding, markLetters, placesOfMarks } from "../support/bzip2.js";
import { hasTool } from "../support/tools.js";
import { runs } from "./arbitraries.js";

const LETTERS = markLetters(4, 3);
/** Those letters in no order, as bzip2 is slow on text that repeats. */
const NOISE = Array.from(
  createHash("shake256", { outputLength: 250_000 }).digest(),
  (byte) => LETTERS[byte % LETTERS.length],
).join("");

/** A line of about `length`. A block that holds only marked lines has a mark by chance. */
function line(index: number, length: number, isMarked: boolean): string {
  return `<a:a${index}> <a:c> "${isMarked ? LETTERS : "é"}${NOISE.slice(index, index + length)}" .`;
}

const lengths = fc.oneof({ arbitrary: fc.nat(60), weight: 25 }, { arbitrary: fc.nat(250_000), weight: 1 });

/** Streams that are cut anywhere, even within a character or between CR and LF. Some are empty. */
const files = fc
  .record({
    lines: fc.array(fc.tuple(lengths, fc.constantFrom("\n", "\r\n", "\r", "\n\n")), { maxLength: 25, size: "max" }),
    isMarked: fc.boolean(),
    hasByteOrderMark: fc.boolean(),
    isUnended: fc.boolean(),
    streams: fc.array(fc.tuple(fc.oneof(fc.nat(3), fc.nat(200)), fc.constantFrom(1, 1, 2, 9)), { maxLength: 6 }),
    level: fc.constantFrom(1, 1, 2),
  })
  .map(({ lines, isMarked, hasByteOrderMark, isUnended, streams, level }) => {
    const text = lines.map(([length, end], index) => line(index, length, isMarked) + end).join("");
    let rest = Buffer.from((hasByteOrderMark ? "\ufeff" : "") + (isUnended ? text.trimEnd() : text));
    const packed = streams.map(([size, own]) => {
      const part = rest.subarray(0, size);
      rest = rest.subarray(size);
      return bzip2(part, own);
    });
    const expected = lines.map(([length], index) => `${line(index, length, isMarked)}\n`).join("");
    return { bytes: Buffer.concat([...packed, bzip2(rest, level)]), expected };
  });

function indices(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index + 1);
}

async function joined(path: string, count: number, jobs?: number): Promise<string> {
  let text = "";
  for (const index of indices(count)) {
    await convertFile(path, `${path}.nq`, { shard: { index, count }, jobs });
    text += readFileSync(`${path}.nq`, "utf8");
  }
  return text;
}

/** The count of each shard, or its error. */
async function outcomes(path: string, count: number) {
  const results = [];
  for (const index of indices(count)) {
    results.push(await countFile(path, { shard: { index, count } }).catch((error) => error));
  }
  return results;
}

function flipped(bytes: Uint8Array, bit: number): Buffer {
  const copy = Buffer.from(bytes);
  copy[bit >> 3] ^= 0x80 >> (bit % 8);
  return copy;
}

describe.skipIf(!hasTool("bzip2"))("shards of bzip2", () => {
  const save = (folder, bytes) => folder.write({ "in.nt.bz2": bytes }).path("in.nt.bz2");

  test("give the whole, in order", async ({ folder }) => {
    const property = fc.asyncProperty(files, fc.integer({ min: 1, max: 14 }), async ({ bytes, expected }, count) => {
      expect((await joined(save(folder, bytes), count)) === expected).toBe(true);
    });
    await fc.assert(property, runs(20));
  });

  test("may outnumber the bytes, and part CR from LF", async ({ folder }) => {
    const parts = ["\xef", "\xbb\xbf<a:s> <a:p> <a:o> .\r", "", "\n<a:s> <a:p> <a:o> .\r", "\n"];
    const bytes = Buffer.concat(parts.map((part) => bzip2(Buffer.from(part, "latin1"))));
    expect((await outcomes(save(folder, bytes), bytes.length + 9)).filter(Boolean)).toEqual([1, 1]);
  });

  test("pass over chance marks, on threads too", async ({ folder }) => {
    const text = falselyMarked(20_000);
    expect((await joined(save(folder, bzip2(text, 1)), 2, 2)) === text).toBe(true);
  });

  test("do not all pass when the file is cut, or a block or a mark is damaged", async ({ folder }) => {
    const text = Array.from({ length: 12 }, (_, index) => `${line(index, 20_000, false)}\n`).join("");
    const streams = [text.slice(0, 50), "", text.slice(50, -70), text.slice(-70)].map((part) => bzip2(part, 1));
    const bytes = Buffer.concat(streams);
    const marks = placesOfMarks(bytes);
    const damages = fc.oneof(
      fc.nat(8 * bytes.length - 1).map((bit) => flipped(bytes, bit)),
      fc.tuple(fc.constantFrom(...marks), fc.nat(47)).map(([mark, bit]) => flipped(bytes, mark + bit)),
      fc.nat(bytes.length - 1).map((size) => bytes.subarray(0, size)),
      fc.nat(bytes.length).map((at) => Buffer.concat([bytes.subarray(0, at), Buffer.of(0), bytes.subarray(at)])),
    );
    const property = fc.asyncProperty(damages, fc.integer({ min: 2, max: 9 }), async (damaged, count) => {
      const path = save(folder, damaged);
      const whole = await countFile(path, { jobs: 1 }).catch((error) => error);
      // Padding can change harmlessly, and only a reading of a whole stream can check its own checksum.
      fc.pre(whole instanceof Error && !whole.message.includes("its checksum is wrong"));
      expect((await outcomes(path, count)).some((result) => result instanceof Error)).toBe(true);
    });
    await fc.assert(property, runs(40));
  });

  test("decode no block that is far from their own", async ({ folder }) => {
    const streams = indices(8).map((index) => bzip2(`${line(index, 9, false)}\n`.repeat(3)));
    // The checksum of the first block begins at byte 10.
    const path = save(folder, flipped(Buffer.concat(streams), 8 * 10));
    const [first, ...rest] = await outcomes(path, 3);
    expect(first.message).toContain("a block is corrupt (shard 1/3, at byte 4 of the file;");
    expect(rest.map((count) => count > 0)).toEqual([true, true]);
  });

  test("check the end in the last, though no block begins in it", async ({ folder }) => {
    const path = save(folder, bzip2(falselyMarked(50)).subarray(0, -1));
    await expect(countFile(path, { shard: { index: 3, count: 3 } })).rejects.toThrow("it is truncated");
  });

  describe("with a sound block hidden in another", () => {
    const text = indices(700)
      .map((index) => `${line(7 * index, 9, false)}\n`)
      .join("");
    function hidden(): string[] {
      for (let index = 0; ; index++) {
        const bits = bitsOfStream(bzip2(`\n<a:false> <a:p> <a:${index}> .\n`));
        if (!bits.join("").includes("111111")) return bits;
      }
    }

    test("pass over it, with or without the end of a stream", async ({ folder }) => {
      const [block, ending] = hidden();
      for (const bits of [block, block + ending]) {
        const bytes = hiding(bzip2(text), bits);
        const counts = await outcomes(save(folder, bytes), Math.ceil(bytes.length / 30));
        expect(counts.filter(Boolean)).toEqual([700]);
      }
    });

    test("fail if even a mark follows it", async ({ folder }) => {
      const [block] = hidden();
      const bytes = hiding(bzip2(text), block + block);
      const path = save(folder, bytes);
      expect(await countFile(path)).toBe(700);
      const shard = { index: 1, count: Math.ceil(bytes.length / 30) };
      await expect(countFile(path, { shard })).rejects.toThrow("use another number of shards");
    });
  });
});
