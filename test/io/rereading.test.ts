// Opening the same documents twice.

import { appendFileSync, createReadStream, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { iteratorChunks } from "../../src/core/internal/input.js";
import { forEachDocument } from "../../src/io/open/document-loop.js";
import { bytesOf, originOf, readWhole } from "../../src/io/open/origin.js";
import { Rereading } from "../../src/io/open/rereading.js";
import { MANY, ONE, TWO, test } from "../cli/fixtures.js";
import { Server, typed } from "../support/servers.js";

const CHANGED = /^Cannot read .*a\.nt: it has changed since its first reading began/;

function stop(error) {
  throw error;
}

async function read(source, options, meanwhile = () => {}) {
  const documents = [];
  await forEachDocument(source, options, stop, async (input) => {
    const { name, scope, syntax, chunks } = input;
    documents.push({ name, scope, syntax: syntax.name, base: chunks.url, text: `${await readWhole(input)}` });
    meanwhile();
  });
  return documents;
}

test("both readings give the same documents, with one request and one warning for each", async ({ folder }) => {
  const server = await new Server().start();
  server.serve({ "/dump": typed("application/n-triples", gzipSync(MANY)), "/other.rdf": { body: TWO } });
  folder.write({ "data/a.nt": ONE, "data/node_modules/b.nt": TWO });
  const locations = [`${server.url}/dump`, folder.path("data"), `${server.url}/other.rdf`, `${server.url}/dump`];
  const rereading = new Rereading(folder.root);
  const heard = [];
  const options = { rereading, onFault: (name) => heard.push(name), files: { onSkip: (why) => heard.push(why) } };
  const first = await read(locations, options);
  folder.write({ "data/new.nt": TWO });
  rereading.rewind();
  expect(await read(locations, options)).toEqual(first);
  expect(first.map(({ text }) => text)).toEqual([MANY, ONE, TWO, MANY]);
  expect(server.log).toEqual(["GET /dump", "GET /other.rdf", "GET /dump"]);
  expect(heard).toEqual(["foreign", `${server.url}/other.rdf`]);
  expect(folder.list()).toEqual(["data"]);
  rereading.close();
  server.close();
});

test("a file that changes between the readings, or during either, is an error", async ({ folder }) => {
  const paths = [folder.write({ "a.nt": ONE }).path("a.nt")];
  const change = () => appendFileSync(paths[0], TWO);
  await expect(read(paths, { rereading: new Rereading() }, change)).rejects.toThrow(CHANGED);

  const between = new Rereading();
  await read(paths, { rereading: between });
  change();
  expect(() => between.rewind()).toThrow(CHANGED);

  const during = new Rereading();
  await read(paths, { rereading: during });
  during.rewind();
  const damage = () => {
    writeFileSync(paths[0], "<a:");
    throw new Error("a fault of syntax");
  };
  await expect(read(paths, { rereading: during }, damage)).rejects.toThrow(CHANGED);
});

test("a stream that was not read to its end does not pass for a whole one", async ({ folder }) => {
  const origin = originOf("<stream>", iteratorChunks(createReadStream(folder.write({ a: MANY }).path("a"))));
  const rereading = new Rereading(folder.root);
  await forEachDocument(origin, { rereading }, stop, (input) => bytesOf(input).next());
  rereading.rewind();
  await expect(read(origin, { rereading })).rejects.toThrow("its first reading was cut short");
  rereading.close();
});

test("a temporary file that cannot be made is named by its folder", async ({ folder }) => {
  const rereading = new Rereading(folder.path("missing"));
  const origin = originOf("<stream>", iteratorChunks([ONE]));
  await expect(read(origin, { rereading })).rejects.toThrow(`a temporary file in ${folder.path("missing")}`);
});
