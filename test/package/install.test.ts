// The package, installed in an empty folder. The git URL is of the last commit, so it lacks changes made since.

import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { rangesDoneByWorkers } from "../support/workers.js";
import { ASSETS, devTool, ENTRIES, install, MANIFEST, ROOT, run, writeFiles } from "./project.js";

/** Before 20.19, Node could not require an ES module, and had no flag for it. */
const AS_EARLY_NODE = ["--no-experimental-require-module"].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);

async function installFromGit() {
  const commit = (await run(ROOT, ["git", "rev-parse", "HEAD"])).trim();
  return install(join(inject("scratch"), "from-git"), `git+${pathToFileURL(resolve(ROOT))}#${commit}`);
}

describe.each([
  ["the tarball", async () => inject("installed")],
  ["a git URL", installFromGit],
])("installed from %s", (_, prepare) => {
  let folder: string;

  beforeAll(async () => {
    folder = await prepare();
  });

  const ridley = (...args) => run(folder, [join(folder, "node_modules/.bin/ridley"), ...args]);
  const evaluate = async (expression, flags = []) => {
    const script = `(async () => console.log(JSON.stringify(${expression})))()`;
    return JSON.parse(await run(folder, [process.execPath, ...flags, "--eval", script]));
  };

  test("the command converts a file", async () => {
    copyFileSync(join(ROOT, "examples/sample.ttl"), join(folder, "sample.ttl"));
    await ridley("convert", "sample.ttl", "-o", "sample.nt");
    expect(readFileSync(join(folder, "sample.nt"), "utf8")).toContain(
      '<http://example.org/turtles/olive-ridley> <http://www.w3.org/2000/01/rdf-schema#label> "ヒメウミガメ"@ja .\n',
    );
    expect(await ridley("--version")).toContain(MANIFEST.version);
  });

  const CONVERT = '.convertFile("large.nq", "copy.nq", { jobs: 2 })';

  test.each([
    ["the command", ["node_modules/.bin/ridley", "convert", "--jobs", "2", "large.nq", "-o", "copy.nq"]],
    ["import", ["--input-type=module", "--eval", `(await import("ridley/node"))${CONVERT}`]],
    ["require in early Node 20", [...AS_EARLY_NODE, "--eval", `require("ridley/node")${CONVERT}`]],
  ])("%s finds its worker threads", async (name, args) => {
    const lines = '<http://example.org/s> <http://example.org/p> "o" .\n'.repeat(200_000);
    writeFiles(folder, { "large.nq": lines, "copy.nq": "" });
    const ranges = await rangesDoneByWorkers(join(folder, `${name}.log`), async (env) => {
      await run(folder, [process.execPath, ...args], env);
    });
    expect(ranges).toBeGreaterThan(0);
    expect(readFileSync(join(folder, "copy.nq"), "utf8") === lines).toBe(true);
  });

  test.each(ENTRIES)("import and require give the same names of %s", async (entry) => {
    const names = await evaluate(`Object.keys(await import("${entry}")).sort()`);
    expect(names).not.toEqual([]);
    // Node adds this mark when it requires an ES module that has a default export.
    const required = `Object.keys(require("${entry}")).filter((name) => name !== "__esModule").sort()`;
    expect(await evaluate(required)).toEqual(names);
    expect(await evaluate(required, AS_EARLY_NODE)).toEqual(names);
  });

  test.each([
    ["import", "await import", []],
    ["require", "require", []],
    ["require in early Node 20", "require", AS_EARLY_NODE],
  ])("entries loaded by %s work, and share their classes", async (_, load, flags) => {
    const script = `await (async ({ Quad }, { StreamParser }) => {
      for await (const quad of new StreamParser().end("<a:s> <a:p> 7 .")) return [quad.object.value, quad instanceof Quad];
    })(${load}("ridley"), ${load}("ridley/node"))`;
    expect(await evaluate(script, flags)).toEqual(["7", true]);
  });

  test.each(ASSETS)("%s is there", async (asset) => {
    expect(existsSync(await evaluate(`require.resolve("${asset}")`))).toBe(true);
  });

  test.each(ENTRIES)("the types of %s compile, for both kinds of module", async (entry) => {
    const source = `import * as entry from "${entry}";\nexport const names: (keyof typeof entry)[] = [];\n`;
    const typeRoots = [join(ROOT, "node_modules/@types")];
    const compilerOptions = {
      module: "node16",
      target: "es2022",
      strict: true,
      noEmit: true,
      types: ["node"],
      typeRoots,
    };
    const files = { "a.mts": source, "b.cts": source, "tsconfig.json": JSON.stringify({ compilerOptions }) };
    expect(await run(writeFiles(join(folder, "typed"), files), [devTool("tsc")])).toBe("");
  });
});
