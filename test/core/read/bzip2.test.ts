// bzip2 sources: whole, joined, unusual and damaged.

import { ParseTransform, type Progress } from "ridley";
import { Model } from "ridley/model";
import { describe, expect, it } from "vitest";
import { bzip2, readComments, runBzip2Trial } from "../../../fuzz/bzip2-trial.js";
import { Random } from "../../../fuzz/random.js";
import { countMarks, markLetters } from "../../support/bzip2.js";
import { chunksOf, convertToText } from "../../support/datasets.js";
import { numberedLines, numbers } from "../../support/notation.js";
import { drain, streamObjects } from "../../support/streams.js";
import { hasTool } from "../../support/tools.js";

const COUNT = 12_000;
const document = numberedLines(COUNT);
const ONE = '<a:s> <a:p> "1" .\n';

const reasonOf = async (bytes: Uint8Array) => (await readComments(bytes)).error?.replace(/.*, but /, "");

describe.skipIf(!hasTool("bzip2"))("bzip2", () => {
  it.each([1, 1000, Infinity])("is read through every block and stream, in chunks of %d bytes", async (size) => {
    const parts = ["", document.slice(0, 7), "", document.slice(7), ""].map((part) => bzip2(part, 1));
    expect(countMarks(parts[3])).toBeGreaterThan(2);
    expect(await streamObjects(chunksOf(Buffer.concat(parts), size))).toEqual({ objects: numbers(COUNT) });
  });

  it("is read by a conversion, a transform and a model, all at once", async () => {
    const bytes = bzip2(document, 1);
    const [text, { items }, model] = await Promise.all([
      convertToText(bytes),
      drain(new Blob([bytes]).stream().pipeThrough(new ParseTransform())),
      new Model().load(bytes),
    ]);
    expect([text, items.length, model.size]).toEqual([await convertToText(document), COUNT, COUNT]);
  });

  it("reports progress in compressed bytes", async () => {
    const bytes = bzip2(document, 1);
    const reports: Progress[] = [];
    await streamObjects(bytes, { onProgress: (progress) => reports.push(progress) });
    expect(reports.at(-1)).toEqual({ bytes: bytes.length, totalBytes: bytes.length, statements: COUNT });
  });

  it("expands runs that make a block many times its size", async () => {
    const comments = [..."abc"].map((letter) => letter.repeat(2_000_003));
    const bytes = bzip2(comments.map((comment) => `#${comment}\n`).join(""));
    const results = await Promise.all([readComments(bytes), readComments(bytes)]);
    expect(results).toEqual([{ comments }, { comments }]);
  });

  it.each([1, Infinity])("survives many marks that occur by chance, in chunks of %d bytes", async (size) => {
    const text = Buffer.from(`#${markLetters(1, 15)}\n`, "latin1");
    expect(countMarks(bzip2(text))).toBe(6);
    expect(await readComments(chunksOf(bzip2(text), size))).toEqual(await readComments(text));
  });

  it("is an error wherever it is cut", async () => {
    const [first, second] = [bzip2("#one\n"), bzip2("#two\n")];
    const whole = Buffer.concat([first, second]);
    for (let length = 8; length < whole.length; length++) {
      expect(await reasonOf(whole.subarray(0, length))).toBe(length === first.length ? undefined : "it is truncated");
    }
  });

  it("gives nothing of a block whose checksum is wrong, and all before it", async () => {
    const bad = bzip2(ONE);
    bad[10] ^= 1;
    const { objects, error } = await streamObjects(Buffer.concat([bzip2(document), bad]), { lax: true });
    expect(objects).toEqual(numbers(COUNT));
    const reason = "expected whole bzip2 data, but a block is corrupt";
    expect(error).toMatchObject({ code: "compression", reason, line: COUNT + 1, column: 1 });
  });

  it("names what else is wrong", async () => {
    const changed = (bytes: Buffer, at: number, bits: number) => bytes.fill(bytes.at(at) ^ bits, at, at + 1);
    const small = () => bzip2("#one\n");
    expect(await reasonOf(changed(small(), small().length - 2, 1))).toBe("its checksum is wrong");
    expect(await reasonOf(changed(small(), 14, 0x80))).toMatch(/^a block is randomised/);
    expect(await reasonOf(Buffer.concat([small(), Buffer.from("#")]))).toBe("other data follows it");
    expect(await reasonOf(bzip2(document).fill("1", 3, 4))).toBe("a block is corrupt");
  });

  it("agrees with the program on random content, whole and damaged", async () => {
    const verdicts = new Set<string>();
    for (let index = 0; index < 25; index++) {
      for (const verdict of await runBzip2Trial(new Random(1, index))) verdicts.add(verdict);
    }
    expect([...verdicts]).toEqual(expect.arrayContaining(["valid", "a block is corrupt", "it is truncated"]));
  });
});
