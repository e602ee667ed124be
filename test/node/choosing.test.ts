// The options `where`, `unless` and `subjects` of `ridley/node`.

import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { factory, parse } from "ridley";
import { checkFile, convertFile, countFile, loadFile, parseFile, StreamParser } from "ridley/node";
import { expect } from "vitest";
import { BAD, test } from "../cli/fixtures.js";
import { expectIsomorphic } from "../support/datasets.js";

const iri = (name: string) => factory.namedNode(`e:${name}`);
const where = [{ predicate: iri("is"), object: iri("man") }];
const KEPT = `_:x <e:q> "late" .\n<e:a> <e:p> _:x .\n[] <e:is> <e:man>; <e:p> (1) .\n<e:a> <e:is> <e:man> .\n`;
const DATA = `<e:b> <e:p> [ <e:q> 2 ] .\n${KEPT}`;
const all = (quads) => Readable.from(quads).toArray();

test("chooses subjects in every function that reads", async ({ folder }) => {
  const path = folder.write({ "a.ttl": DATA }).path("a.ttl");
  const expected = parse(KEPT);
  expectIsomorphic(await all(parseFile(path, { where, jobs: 2 })), expected);
  expectIsomorphic([...(await loadFile(path, { where }))], expected);
  expectIsomorphic(
    await Readable.from([...DATA])
      .pipe(new StreamParser({ where }))
      .toArray(),
    expected,
  );
  expect(await countFile(path, { where })).toBe(expected.length);
  await convertFile(path, folder.path("b.nt"), { input: { where } });
  expectIsomorphic(parse(folder.read("b.nt")), expected);
  expect(folder.read("b.nt")).toContain("<e:a> <e:p> _:x .");
});

test("applies `match` to what is kept, and keeps the place of a statement that comes later", async ({ folder }) => {
  const path = folder.write({ "a.ttl": DATA }).path("a.ttl");
  const quads = await all(parseFile(path, { where, match: { predicate: iri("q") }, positions: true }));
  expect(quads.map(({ object, caret }) => [object.value, caret.line])).toEqual([["late", 2]]);
});

test("takes subjects as terms or strings, from an iterator", async ({ folder }) => {
  const path = folder.write({ "a.ttl": DATA }).path("a.ttl");
  const count = async (...subjects) => (await all(parseFile(path, { subjects: subjects.values() }))).length;
  expect(await count(iri("b"))).toBe(2);
  expect(await count("<e:a>")).toBe(3);
  expect(await count("_:x", factory.blankNode("x"))).toBe(1);
  expect(await count()).toBe(0);
  expect(await countFile(path, { subjects: ["x:b"], prefixes: { x: "e:" } })).toBe(2);
  expect(await countFile(path, { unless: where })).toBe(2);
  await expect(count(iri("a"), '"text"')).rejects.toThrow(/^subjects:2: /);
  await expect(countFile(path, { subjects: "e:a" })).rejects.toThrow(TypeError);
  await expect(countFile(path, { where, shard: { index: 1, count: 2 } })).rejects.toThrow("cannot go with shard");
});

test("tells of each warning and prefix once", async ({ folder }) => {
  const path = folder.write({ "a.ttl": `PREFIX x: <e:>\n${BAD}${DATA}` }).path("a.ttl");
  const heard: string[] = [];
  const onWarning = ({ line }) => heard.push(`line ${line}`);
  await countFile(path, { where, lax: true, onWarning, onPrefix: (name) => heard.push(name) });
  expect(heard).toEqual(["x", "line 2"]);
  expect(await checkFile(path, { where })).toHaveLength(1);
});

test("has a binary with no static data, which would overwrite the core's", () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const bytes = new Uint8Array(memory.buffer).fill(0xa5);
  const module = new WebAssembly.Module(readFileSync("dist/selection.wasm"));
  new WebAssembly.Instance(module, { env: { memory }, heap: { claim: () => {} } });
  expect(new Set(bytes)).toEqual(new Set([0xa5]));
});
