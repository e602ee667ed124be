// Runs each `js` block of the README and the docs as an ES module, from the project root. `js ignore` is left out.

import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { ROOT, run } from "./project.js";

const FENCE = /^( *)(`{3,})(.*)\n([\s\S]*?)^ *\2 *$/gm;

const docs = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
const examples = ["README.md", ...docs.map((name) => `docs/${name}`)].flatMap((page) => {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [...text.matchAll(FENCE)]
    .filter(([, , , language]) => /^(js|javascript)$/.test(language.trim()))
    .map(({ 1: indent, 4: code, index }) => [
      `${page}:${text.slice(0, index).split("\n").length}`,
      code.replace(new RegExp(`^${indent}`, "gm"), ""),
    ]);
});

test("the README has an example", () => {
  expect(examples[0][0]).toMatch(/^README/);
});

test.each(examples)("the example at %s runs", async (_, code) => {
  // Only a file within the project can import it by name.
  const path = join(ROOT, `.example-${process.pid}.mjs`);
  writeFileSync(path, code);
  onTestFinished(() => rmSync(path));
  const TMPDIR = mkdtempSync(join(inject("scratch"), "example-"));
  await expect(run(ROOT, [process.execPath, path], { TMPDIR })).resolves.toBeTypeOf("string");
});
