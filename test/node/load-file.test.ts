import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { ParseError } from "ridley";
import { Model } from "ridley/model";
import { loadFile, parseFile } from "ridley/node";
import { expect } from "vitest";
import { BAD, ONE, test } from "../cli/fixtures.js";

test("loads a compressed file, with its base, prefixes and carets", async ({ folder }) => {
  folder.write({ "a.ttl.gz": gzipSync("PREFIX ex: <http://e/>\n<s> ex:p 1, 1 .") });
  const model = await loadFile(folder.path("a.ttl.gz"), { carets: true });
  expect(model).toBeInstanceOf(Model);
  expect([...model].map(({ subject }) => subject.value)).toEqual([`${folder.url}s`]);
  expect([...model.prefixes]).toEqual([["ex", "http://e/"]]);
  expect(model.caret(model.find())).toMatchObject({ line: 2, document: `${folder.url}a.ttl.gz` });
});

test("gives the model of `require` to a caller that used `require`", async ({ folder }) => {
  const require = createRequire(import.meta.url);
  folder.write({ "a.nt": ONE });
  expect(await require("ridley/node").loadFile(folder.path("a.nt"))).toBeInstanceOf(require("ridley/model").Model);
});

test("keeps apart the blank nodes of a folder's documents, and names the one with an error", async ({ folder }) => {
  folder.write({ "d/a.nt": "_:x <a:p> <a:o> .", "d/b.jsonld": '{"@id": "_:x", "a:p": {"@id": "a:o"}}' });
  expect((await loadFile(folder.path("d"))).size).toBe(2);
  folder.write({ "d/c.nt": BAD });
  await expect(loadFile(folder.path("d"))).rejects.toMatchObject({ document: folder.path("d/c.nt") });
  expect((await loadFile(folder.path("d"), { lax: true })).size).toBe(2);
});

test("is named by the error of each other way to try", async () => {
  const model = new Model();
  const quads = parseFile("examples/sample.ttl");
  for (const source of ["data.ttl", "/my data/a.nt.gz", "../data", "https://e/a", pathToFileURL("a.nt"), quads]) {
    await expect(model.load(source)).rejects.toThrow("`loadFile` from ridley/node");
    expect(() => model.loadSync(source)).toThrow("loadFile");
  }
  for (const attempt of [() => model.addAll(quads), () => model.import(quads), () => new Model(quads)]) {
    expect(attempt).toThrow("loadFile");
  }
  await expect(model.load("data.ttl")).rejects.toBeInstanceOf(ParseError);
  await expect(model.load(BAD)).rejects.not.toThrow("loadFile");
});

test("loads the model's code only when it is called", () => {
  const program = `
    const hasModel = () => Object.keys(require.cache).some((path) => fs.readFileSync(path, "utf8").includes("Expected a Model"));
    // Only the CommonJS build lists each of its files in the cache.
    const { loadFile } = require("./dist/node.cjs");
    const before = hasModel();
    loadFile("examples/sample.ttl").then(() => console.log(before, hasModel()));`;
  expect(spawnSync(process.execPath, ["-e", program], { encoding: "utf8" }).stdout).toBe("false true\n");
});
