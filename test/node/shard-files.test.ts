import { convertFile, loadFile, parseFile, splitFile, tabulateFile } from "ridley/node";
import { expect } from "vitest";
import { test } from "../cli/fixtures.js";

const FIRST = "<a:s> <a:longer> _:x .\n";
const SECOND = "_:x <a:p> <a:o> .\n";
const shard = { index: 2, count: 2 };

test("a shard's number goes into the names of its files", async ({ folder }) => {
  const from = folder.write({ "a.nt": FIRST + SECOND }).path("a.nt");
  expect(await convertFile(from, folder.path("c/{shard}.nt"), { shard })).toBe(1);
  expect(folder.read("c/2.nt")).toBe(SECOND);
  expect(await tabulateFile(from, folder.path("t/{shard}.csv"), { shard })).toBe(1);
  expect(folder.read("t/2.csv")).toContain("\n_:x,a:p,a:o,iri");
  const paths = await splitFile(from, folder.path("s/{shard}-{}.nt"), { shard, statements: 5 });
  expect([paths, folder.read("s/2-000001.nt")]).toEqual([[folder.path("s/2-000001.nt")], SECOND]);
});

test("the quads of a shard keep their labels", async ({ folder }) => {
  const from = folder.write({ "a.nt": FIRST + SECOND }).path("a.nt");
  const quads = [...(await loadFile(from, { shard }))];
  for await (const quad of parseFile(from, { shard, jobs: 2 })) quads.push(quad);
  expect(quads.map(({ subject }) => subject.value)).toEqual(["x", "x"]);
});

test("subjects in a shard warns of a blank node", async ({ folder }) => {
  const from = folder.write({ "a.nt": FIRST + SECOND }).path("a.nt");
  const codes: string[] = [];
  const onWarning = ({ code }) => void codes.push(code);
  const model = await loadFile(from, { shard: { index: 1, count: 2 }, subjects: ["<a:s>"], onWarning });
  expect([model.size, codes]).toEqual([1, ["shared-label"]]);
});

test("what needs the whole input, or a name of its own, is refused", async ({ folder }) => {
  const from = folder.write({ "a.nt": FIRST + SECOND }).path("a.nt");
  await expect(tabulateFile(from, folder.path("t.csv"), { shard, columns: ["p=<a:p>"] })).rejects.toThrow("any shard");
  await expect(splitFile(from, folder.path("{}.nt"), { shard, statements: 1 })).rejects.toThrow("needs {shard}");
  expect(folder.list()).toEqual(["a.nt"]);
});
