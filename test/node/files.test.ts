import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { gunzipSync, gzipSync } from "node:zlib";
import { Store } from "n3";
import { ParseError, parse, WriteError } from "ridley";
import { checkFile, convertFile, countFile, FileError, parseFile, serializeFile } from "ridley/node";
import { describe, expect } from "vitest";
import { BAD, hasProgram, MANY, MANY_COUNT, ONE, QUAD, TWO, test } from "../cli/fixtures.js";
import { drain } from "../support/streams.js";

async function objectsOf(...args) {
  const { items, error } = await drain(parseFile(...args));
  if (error) throw error;
  return items.map(({ object }) => object.value);
}

describe("parseFile", () => {
  test("takes a path or a file URL, which is the base unless one is given", async ({ folder }) => {
    folder.write({ "a b.ttl": "<s> <p> <#o> ." });
    const url = `${folder.url}a%20b.ttl`;
    for (const path of [folder.path("a b.ttl"), url, new URL(url)]) expect(await objectsOf(path)).toEqual([`${url}#o`]);
    expect(await objectsOf(url, { baseIRI: "a:/b" })).toEqual(["a:/b#o"]);
  });

  test("takes the syntax from the options, then the extension, and otherwise reads any", async ({ folder }) => {
    folder.write({ "a.NT": QUAD, "a.nt.gz": gzipSync(QUAD), "a.txt": QUAD });
    await expect(objectsOf(folder.path("a.NT"))).rejects.toThrow(ParseError);
    await expect(objectsOf(folder.path("a.nt.gz"))).rejects.toThrow(ParseError);
    expect(await objectsOf(folder.path("a.NT"), { format: "nquads" })).toEqual(["one"]);
    expect(await objectsOf(folder.path("a.txt"))).toEqual(["one"]);
  });

  test("knows compression by the content, whatever the name", async ({ folder }) => {
    folder.write({ "packed.nt": gzipSync(ONE), "plain.nt.gz": ONE });
    for (const name of folder.list()) expect(await objectsOf(folder.path(name))).toEqual(["one"]);
  });

  test("gives the quads before a fault, and then the fault", async ({ folder }) => {
    const { items, error } = await drain(parseFile(folder.write({ "a.nt": ONE + BAD }).path("a.nt")));
    expect([items.length, error.line]).toEqual([1, 2]);
  });

  test("can be read again, in batches and with progress", async ({ folder }) => {
    let last = {};
    const quads = parseFile(folder.write({ "a.nt": MANY }).path("a.nt"), { onProgress: (now) => (last = now) });
    for await (const _ of quads) break;
    expect((await drain(quads.batches())).items.flat()).toHaveLength(MANY_COUNT);
    expect(last).toEqual({ bytes: MANY.length, totalBytes: MANY.length, statements: MANY_COUNT });
  });

  test("names a file that cannot be read", async ({ folder }) => {
    const path = folder.path("missing.ttl");
    const { error } = await drain(parseFile(path));
    expect(error).toBeInstanceOf(FileError);
    expect(error).toMatchObject({ code: "ENOENT", path, action: "read" });
    await expect(objectsOf(folder.root)).rejects.toThrow(`Cannot read ${folder.root}: it is a directory`);
  });
});

describe("serializeFile", () => {
  test("takes the syntax from the options, then the extension, and otherwise writes N-Quads", async ({ folder }) => {
    await serializeFile(folder.path("a.trig"), parse(QUAD), { terse: true });
    await serializeFile(folder.path("b.trig"), parse(QUAD), { format: "nquads" });
    await serializeFile(folder.path("c.txt"), parse(QUAD));
    expect(folder.list().map((name) => folder.read(name))).toEqual([`<a:g> {\n${ONE}}\n`, QUAD, QUAD]);
  });

  test("takes any iterable or async iterable", async ({ folder }) => {
    const quads = parse(ONE + TWO);
    const file = parseFile(folder.write({ "in.nt": ONE + TWO }).path("in.nt"));
    for (const source of [new Store(quads), new Store(quads).match(), Readable.from(quads), file]) {
      await serializeFile(folder.path("out.nt.gz"), source);
      expect(String(gunzipSync(readFileSync(folder.path("out.nt.gz"))))).toBe(ONE + TWO);
    }
  });

  test("leaves the old file if writing or the source fails", async ({ folder }) => {
    folder.write({ "old.nt": TWO, "bad.nt": ONE + BAD });
    await expect(serializeFile(folder.path("old.nt"), parse(ONE + QUAD))).rejects.toThrow(WriteError);
    await expect(serializeFile(folder.path("old.nt"), parseFile(folder.path("bad.nt")))).rejects.toThrow(ParseError);
    expect([folder.read("old.nt"), folder.list()]).toEqual([TWO, ["bad.nt", "old.nt"]]);
  });

  test("names a file that cannot be written", async ({ folder }) => {
    const path = folder.path("missing/a.nt");
    await expect(serializeFile(path, [])).rejects.toMatchObject({ name: "FileError", path, action: "write" });
  });
});

describe("convertFile", () => {
  for (const [extension, program] of Object.entries({ gz: "gzip", bz2: "bzip2", xz: "xz", zst: "zstd" })) {
    test.skipIf(!hasProgram(program))(`writes and reads .${extension}`, async ({ folder }) => {
      const packed = folder.write({ "a.nt": ONE + TWO }).path(`a.ttl.${extension}`);
      expect(await convertFile(folder.path("a.nt"), packed)).toBe(2);
      expect((await folder.shell(`${program} -dc a.ttl.${extension}`)).stdout).toContain('"one" ,');
      expect(await objectsOf(packed)).toEqual(["one", "two"]);
    });
  }

  test("rewrites a file in place, with options for each side", async ({ folder }) => {
    const path = folder.write({ "a.nt": ONE + BAD + QUAD }).path("a.nt");
    await convertFile(path, path, { input: { format: "nquads", lax: true }, output: { dropGraphs: true } });
    expect(folder.read("a.nt")).toBe(ONE + ONE);
  });

  test("leaves nothing behind when it is aborted", async ({ folder }) => {
    const controller = new AbortController();
    const input = { signal: controller.signal, onProgress: () => controller.abort() };
    const done = convertFile(folder.write({ "a.nt": MANY }).path("a.nt"), folder.path("b.nt.gz"), { input });
    await expect(done).rejects.toMatchObject({ name: "AbortError" });
    expect(folder.list()).toEqual(["a.nt"]);
  });
});

test("countFile counts statements, and checkFile lists every fault", async ({ folder }) => {
  folder.write({ "good.nt": ONE + TWO, "bad.nt": BAD + ONE + BAD });
  expect(await countFile(folder.path("good.nt"))).toBe(2);
  expect(await checkFile(folder.path("good.nt"))).toEqual([]);
  await expect(countFile(folder.path("bad.nt"))).rejects.toThrow(ParseError);
  expect((await checkFile(folder.path("bad.nt"))).map(({ line }) => line)).toEqual([1, 3]);
  await expect(checkFile(folder.path("missing.nt"))).rejects.toThrow(FileError);
});
