// What is in the tarball, and what the packaging linters make of it.

import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, inject, test } from "vitest";
import { ASSETS, linter, MANIFEST, ROOT, run } from "./project.js";

const folder = join(inject("installed"), "node_modules", MANIFEST.name);
const read = (path) => readFileSync(join(folder, path), "utf8");
const files = readdirSync(folder, { recursive: true }).filter(
  (path) => !path.startsWith("node_modules") && statSync(join(folder, path)).isFile(),
);

const leaves = (value) => (typeof value === "string" ? [value] : Object.values(value).flatMap(leaves));

test("holds the build, the manifest, the licence and the manual for users, and no source", () => {
  const manual = readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.includes(".") && !name.startsWith("development"))
    .map((name) => join("docs", name));
  expect(files.filter((path) => !path.startsWith("dist/")).sort()).toEqual(
    ["LICENSE", "README.md", ...manual, "package.json"].sort(),
  );
  expect(files.filter((path) => /(?<!\.d)\.ts$|\.(map|wat|tsbuildinfo)$/.test(path))).toEqual([]);
});

test("holds the page of the manual that --help names", async () => {
  const help = await run(ROOT, [process.execPath, join(folder, MANIFEST.bin.ridley), "table", "--help"]);
  const page = help.trimEnd().split("\n").at(-1).trim();
  expect(page).toBe(realpathSync(join(folder, "docs/reference/tables.md")));
});

test("holds no script that nothing loads", () => {
  const scripts = files.filter((path) => /\.c?js$/.test(path));
  const declared = leaves([MANIFEST.exports, MANIFEST.bin]).map((path) => join(path));
  const reached = new Set(scripts.filter((path) => declared.includes(path)));
  for (const path of reached) {
    const text = read(path);
    // An import names a path, and the start of a worker thread a bare file.
    const isNamed = (name) => text.includes(`/${name}"`) || text.includes(`"${name}"`);
    for (const script of scripts) if (isNamed(basename(script))) reached.add(script);
  }
  expect(scripts.filter((path) => !reached.has(path))).toEqual([]);
});

test("names no path of the machine that built it", () => {
  expect(files.filter((path) => read(path).includes(ROOT))).toEqual([]);
});

test("has the ISC licence", () => {
  expect(JSON.parse(read("package.json")).license).toBe("ISC");
  expect(read("LICENSE")).toMatch(
    /Permission to use, copy, modify, and\/or distribute this software for any\s+purpose/,
  );
});

test("passes publint", async () => {
  expect(await run(ROOT, [...linter("publint"), "--strict", inject("tarball")])).toContain("All good");
});

test("passes Are The Types Wrong", async () => {
  const assets = ASSETS.map((asset) => asset.replace(MANIFEST.name, "."));
  const report = await run(ROOT, [
    ...linter("@arethetypeswrong/cli"),
    inject("tarball"),
    "--exclude-entrypoints",
    ...assets,
  ]);
  expect(report).toContain("No problems found");
});
