// Runs the examples of the README and the docs from the project root: each `js` block as an ES module, and each `console`
// block in a shell. `js ignore` and `console ignore` are left out. `recipes.test.ts` follows the guide.

import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { blocksOf, GUIDE, replay } from "./blocks.js";
import { ROOT, run } from "./project.js";

const docs = readdirSync(join(ROOT, "docs"), { recursive: true }).map((name) => `docs/${name}`);
const blocks = ["README.md", ...docs.filter((page) => page.endsWith(".md") && !GUIDE.includes(page))].flatMap(blocksOf);
const written = (pattern) =>
  blocks.filter(({ language }) => pattern.test(language)).map(({ place, code }) => [place, code]);
const programs = written(/^(js|javascript)$/);

test("the README has an example", () => {
  expect(programs[0][0]).toMatch(/^README/);
});

test.each(programs)("the example at %s runs", async (_, code) => {
  // Only a file within the project can import it by name.
  const path = join(ROOT, `.example-${process.pid}.mjs`);
  writeFileSync(path, code);
  onTestFinished(() => rmSync(path));
  const TMPDIR = mkdtempSync(join(inject("scratch"), "example-"));
  await expect(run(ROOT, [process.execPath, path], { TMPDIR })).resolves.toBeTypeOf("string");
});

test.each(written(/^console$/))("the commands at %s print what the page shows", async (_, session) => {
  expect(await replay(ROOT, session)).toBe(session);
});
