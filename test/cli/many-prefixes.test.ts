// Writers forget the prefixes of earlier documents once those take much memory, and what they write stays right.

import { expect } from "vitest";
import { test } from "./fixtures.js";

const COUNT = 100;
const name = (index: number) => `${index}`.padStart(3, "0");
const namespace = (index: number) => `http://example.org/${"x".repeat(50_000)}${index}/`;
const indices = [...Array(COUNT).keys()];

test.for(["ttl", "rdf", "jsonld"])("a .%s file keeps the user's prefix to its end", async (extension, { folder }) => {
  const turtle = (index: number) => `PREFIX p${index}: <${namespace(index)}> <a:s${index}> p${index}:p 1 .`;
  folder.write(Object.fromEntries(indices.map((index) => [`d/${name(index)}.ttl`, turtle(index)])));
  folder.write({ "d/last.nt": "<a:s> <http://example.org/mine#last> <a:o> .\n" });
  const output = `all.${extension}`;
  expect((await folder.run(`convert d --prefix my=http://example.org/mine# -o ${output}`)).status).toBe(0);
  expect(folder.read(output).slice(-200)).toContain("my:last");
  expect((await folder.run(`diff --stat d ${output}`)).stdout).toBe(`0 removed, 0 added, ${COUNT + 1} unchanged\n`);
});
