// Packages that depend on N3.js, first as they are and then with `n3` overridden by `ridley-n3`.

import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as N3 from "n3";
import { isomorphic } from "rdf-isomorphic";
import { beforeAll, expect, inject, test } from "vitest";
import { NPM_FLAGS } from "../../build/locked-packages.js";
import { installLocked, linter, MANIFEST, ROOT, run, writeFiles } from "./project.js";

const folder = join(inject("scratch"), "dependents");
/** npm may put a copy of `n3` under each dependent, and none at the top. */
const DEPENDENT = "node_modules/@rdfjs/parser-n3";
const readJson = (path) => JSON.parse(readFileSync(join(folder, path), "utf8"));
const evaluate = async (script) =>
  JSON.parse(await run(join(folder, DEPENDENT), [process.execPath, "--input-type=module", "-e", script]));
let tarball: string;
let before: object;
let after: object;

beforeAll(async () => {
  const original = installLocked("dependents");
  const report = async (cwd) =>
    JSON.parse(await run(cwd, [process.execPath, "report.js", join(original, "beaches.ttl")]));
  tarball = (await run(ROOT, ["npm", "run", "--silent", "pack:n3", "--", join(inject("scratch"), "packed")])).trim();
  before = await report(original);

  cpSync(original, folder, { recursive: true });
  const manifest = readJson("package.json");
  manifest.dependencies.ridley = `file:${inject("tarball")}`;
  manifest.overrides.n3 = `file:${tarball}`;
  writeFiles(folder, { "package.json": JSON.stringify(manifest) });
  await run(folder, ["npm", "install", "--ignore-scripts", ...NPM_FLAGS]);
  after = await report(folder);
});

test("the override replaces every copy of n3, and brings one N3.js of its own", () => {
  const { packages } = readJson("package-lock.json");
  const copies = Object.keys(packages).filter((path) => path.endsWith("node_modules/n3"));
  expect(new Set(copies.map((path) => readJson(`${path}/package.json`).name))).toEqual(new Set(["ridley-n3"]));
  expect(readJson("node_modules/n3-original/package.json").name).toBe("n3");
  expect(readJson(`${copies[0]}/package.json`).peerDependencies).toEqual({ ridley: `^${MANIFEST.version}` });
});

test("ridley-n3 passes publint", async () => {
  expect(await run(ROOT, [...linter("publint"), "--strict", "--level=warning", tarball])).toContain("All good");
});

test.each([
  ["import", 'await import("n3")'],
  ["require", 'require("n3")'],
  ["a bundler", 'await import("n3/index.mjs")'],
  ["the default import", '(await import("n3")).default'],
])("%s finds every export of N3.js, and Ridley's store", async (_, load) => {
  const { names, isRidley } = await evaluate(`import { createRequire } from "node:module";
    const require = createRequire(process.cwd() + "/");
    const n3 = ${load};
    const { Store } = require("ridley/n3");
    console.log(JSON.stringify({ names: Object.keys(n3).filter((name) => n3[name]), isRidley: n3.Store === Store }));`);
  expect(names).toEqual(expect.arrayContaining(Object.keys(N3)));
  expect(isRidley).toBe(true);
});

test.each([
  ["rdf-parse", ["Ridley"]],
  ["rdf-serialize", ["Ridley"]],
  ["@rdfjs/parser-n3", ["Ridley"]],
  ["@comunica/query-sparql-file", ["Ridley"]],
  ["@inrupt/solid-client", ["Ridley"]],
  ["rdf-parse, of Notation3", ["N3.js"]],
  ["rdf-parse and rdf-serialize, of SHACL's compact syntax", []],
  ["the reasoner", ["N3.js"]],
  ["the lexer, tokens, and a parser with another grammar", ["N3.js"]],
])("%s: N3.js's results, with the parsers %j", (name, parsers) => {
  const [expected, actual] = [before[name], after[name]];
  expect([expected.error, actual.error]).toEqual([undefined, undefined]);
  expect(actual.parsers).toEqual(parsers);
  expect(actual.value).toEqual(expected.value);
  // Labels, order and layout may differ.
  const datasets = ({ quads = [], text = "" }) => [
    quads.map((quad) => N3.DataFactory.fromQuad(quad)),
    new N3.Parser().parse(text),
  ];
  expect(datasets(expected).flat().length + (expected.value?.length ?? 0)).toBeGreaterThan(1);
  for (const [index, quads] of datasets(actual).entries()) {
    expect(quads.length).toBe(datasets(expected)[index].length);
    expect(isomorphic(quads, datasets(expected)[index])).toBe(true);
  }
});
