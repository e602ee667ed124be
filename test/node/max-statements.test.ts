// The option `maxStatements` of `ridley/node`.

import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { factory, parse } from "ridley";
import { checkFile, convertFile, countFile, loadFile, parseFile, StreamParser } from "ridley/node";
import { expect } from "vitest";
import { BAD, MANY, ONE, TWO, test, until } from "../cli/fixtures.js";
import { expectIsomorphic } from "../support/datasets.js";
import { drain } from "../support/streams.js";

const NESTED = "PREFIX : <http://e/> :s :p (1 [ :q (2 3) ] ()), [ :r [] ] {| :n 4 |} . (5 6) :p 7 .";

test("every function stops there, and meets no later error or file", async ({ folder }) => {
  const path = folder.write({ "in/a.nt": ONE, "in/b.nt": TWO + BAD, "in/c.nt.gz": "damaged" }).path("in");
  const options = { maxStatements: 2, jobs: 2 };
  expect(await countFile(path, options)).toBe(2);
  expect(await checkFile(path, options)).toEqual([]);
  expect((await loadFile(path, options)).size).toBe(2);
  expect(await drain(parseFile(path, options))).toEqual({ items: parse(ONE + TWO) });
  expect(await convertFile(path, folder.path("out.nt"), { input: options })).toBe(2);
  expect(folder.read("out.nt")).toBe(ONE + TWO);
  await expect(countFile(path, { maxStatements: 3 })).rejects.toThrow("expected an object");
});

test("it counts what `match` lets through", async ({ folder }) => {
  const path = folder.write({ "a.nt": MANY + TWO + MANY + TWO + BAD }).path("a.nt");
  expect(await countFile(path, { match: { object: factory.literal("two") }, maxStatements: 2 })).toBe(2);
});

test.for(["ttl", "rdf", "jsonld"])("output in .%s has just the first statements", async (extension, { folder }) => {
  const text = extension === "ttl" ? NESTED : NESTED.replace("{| :n 4 |}", "");
  const [from, to] = [folder.write({ "a.ttl": text }).path("a.ttl"), folder.path(`b.${extension}`)];
  const all = parse(text);
  for (let maxStatements = 0; maxStatements <= all.length + 1; maxStatements++) {
    await convertFile(from, to, { input: { maxStatements } });
    expectIsomorphic([...(await loadFile(to))], all.slice(0, maxStatements));
  }
});

test.for([
  ["rdf", '<RDF xmlns="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><Bag/><Bag/></oops>'],
  ["jsonld", '[{"@id":"a:s","a:p":[1,2]}, oops'],
])("an error past the limit is not met in .%s", async ([extension, text], { folder }) => {
  const path = folder.write({ [`a.${extension}`]: text }).path(`a.${extension}`);
  expect(await countFile(path, { maxStatements: 2 })).toBe(2);
  await expect(countFile(path, { maxStatements: 3 })).rejects.toThrow();
});

test("a bad value, and cutting short the input itself, are refused", async ({ folder }) => {
  const path = folder.write({ "a.nt": ONE + TWO }).path("a.nt");
  for (const maxStatements of [-1, 1.5, "1"])
    await expect(countFile(path, { maxStatements })).rejects.toThrow(RangeError);
  expect(() => new StreamParser({ maxStatements: -1 })).toThrow(RangeError);
  await expect(convertFile(path, path, { input: { maxStatements: 1 } })).rejects.toThrow("would cut short the input");
  expect(await countFile(path, { maxStatements: Infinity })).toBe(2);
});

test("a StreamParser drops the rest of a pipeline, and stops an endless import", async () => {
  const collect = async (quads) => (await drain(quads)).items;
  const source = Readable.from([ONE, TWO + BAD, BAD, MANY]);
  expect(await pipeline(source, new StreamParser({ maxStatements: 2 }), collect)).toEqual(parse(ONE + TWO));

  const endless = new Readable({ read: () => setImmediate(() => endless.push(ONE)) });
  expect(await drain(new StreamParser({ maxStatements: 2 }).import(endless))).toEqual({ items: parse(ONE + ONE) });
  await until(() => endless.destroyed);
});
