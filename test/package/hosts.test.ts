// One short program, `hosts/program.js`, over the installed package in each host that the docs list.

import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, inject, test } from "vitest";
import { hasTool } from "../support/tools.js";
import { rangesDoneByWorkers } from "../support/workers.js";
import { reportInFirefox } from "./firefox.js";
import { ASSETS, ENTRIES, installLocked, ROOT, run, writeFiles } from "./project.js";

const LINE = '<a:s> <a:p> "é🐢" .\n';
const EXPECTED = {
  text: LINE,
  blob: LINE,
  gzip: LINE + LINE,
  cutGzip: ["ParseError", 2],
  bzip2: LINE,
  latin1: '<a:s> <a:p> "é" .\n',
  convert: LINE,
  parseTransform: LINE,
  convertTransform: LINE,
  long: 100_001,
  error: ["ParseError", 2, 9],
  model: LINE,
  canonical: createHash("sha256").update('_:c14n0 <a:p> "é🐢" .\n').digest("hex"),
  xml: LINE,
  jsonld: LINE,
  format: "<a:s> <a:p> 'é🐢' . # kept\n",
  stats: { "a:p": 1 },
  n3: LINE,
  n3Streams: LINE,
  lv2: "é🐢",
};

const hosts = installLocked("hosts");
const modules = join(hosts, "node_modules");
const LARGE = '<http://example.org/s> <http://example.org/p> "o" .\n'.repeat(200_000);
const folder = writeFiles(join(inject("installed"), "hosts"), {
  "main.mjs": 'import { report } from "./program.mjs"; console.log(await report());',
  "large.nq": LARGE,
});
copyFileSync(join(hosts, "program.js"), join(folder, "program.mjs"));
for (const path of ["package/hosts/threads.cjs", "package/hosts/jsdom.cjs", "support/worker-witness.cjs"]) {
  copyFileSync(join(ROOT, "test", path), join(folder, basename(path)));
}
const read = (name) => readFileSync(join(folder, name), "utf8");

/** No telemetry, no check for updates, and no cache outside the scratch folder. */
const QUIET = {
  DO_NOT_TRACK: "1",
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0",
  DENO_NO_UPDATE_CHECK: "1",
  DENO_DIR: join(folder, "deno"),
};

/** A host's program in the package for this platform, which npm puts in `scope`. */
function findHost(name: string, scope: string, path: string): string | undefined {
  const packages = existsSync(join(modules, scope)) ? readdirSync(join(modules, scope)) : [];
  const found = packages.map((entry) => join(modules, scope, entry, path)).find(existsSync);
  if (found) return found;
  const notice = `test/package/hosts has no ${name} for ${process.platform} on ${process.arch}`;
  if (process.env.RIDLEY_REQUIRE_SUITES === "1") throw new Error(`RIDLEY_REQUIRE_SUITES is set, but ${notice}`);
  console.warn(`Tests were SKIPPED: ${notice}`);
  return undefined;
}

function compile(options): string {
  const entryPoints = [join(folder, "program.mjs")];
  return buildSync({ entryPoints, bundle: true, format: "esm", write: false, ...options }).outputFiles[0].text;
}

test("the program uses each entry that is not for Node alone", () => {
  const unused = ENTRIES.filter((entry) => !read("program.mjs").includes(`from "${entry}"`));
  expect(unused).toEqual(["ridley/node", "ridley/shell"]);
});

for (const [name, scope, path, flags, version] of [
  ["Node 22", "node-22", "node", [], /^v22\./],
  ["Node 24", "node-24", "node", [], /^v24\./],
  ["Bun", "@oven", "bin/bun", ["--no-install"], /^\d/],
  ["Deno", "@deno", "deno", ["run", "--cached-only", "--no-lock", "-RWES"], /^deno/],
]) {
  const program = findHost(name, scope, path);

  describe.skipIf(!program)(name, () => {
    test("runs the program", async () => {
      expect(await run(folder, [program, "--version"], QUIET)).toMatch(version);
      expect(JSON.parse(await run(folder, [program, ...flags, "main.mjs"], QUIET))).toEqual(EXPECTED);
    });

    test("shares a file with a worker thread", async () => {
      const ranges = await rangesDoneByWorkers(join(folder, `${name}.log`), async ({ WORKER_LOG }) => {
        await run(folder, [program, ...flags, "threads.cjs", `${name}.nq`], { ...QUIET, WORKER_LOG });
      });
      expect(ranges).toBeGreaterThan(0);
      expect(read(`${name}.nq`) === LARGE).toBe(true);
    });
  });
}

const workerd = findHost("workerd", "@cloudflare", "bin/workerd");

// The first date is from before workerd had `MessageChannel` and `WeakRef`, and by the second it has Node's modules.
test.skipIf(!workerd).each([
  ["2024-01-01", []],
  ["2026-01-01", ["nodejs_compat"]],
])("workerd runs the program, given the binaries, as of %s with the flags %j", async (date, flags) => {
  const binaries = ASSETS.filter((asset) => asset.endsWith(".wasm")).map((asset) => basename(asset, ".wasm"));
  const contents = `import { useModule } from "ridley";
    import { report } from "./program.mjs";
    ${binaries.map((name) => `import ${name} from "${name}.wasm"; useModule(${name});`).join("\n")}
    export default { async test() { console.log(await report()); } };`;
  const stdin = { contents, resolveDir: folder };
  const embed = (name) => `(name = "${name}.wasm", wasm = embed "../node_modules/ridley/dist/${name}.wasm")`;
  writeFiles(folder, {
    "worker.js": compile({ entryPoints: [], stdin, external: ["*.wasm"], conditions: ["workerd", "worker"] }),
    "workerd.capnp": `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [
        (name = "internet", network = (allow = [])),
        (name = "main", worker = (
          modules = [(name = "worker.js", esModule = embed "worker.js"), ${binaries.map(embed).join(", ")}],
          compatibilityDate = "${date}",
          compatibilityFlags = ${JSON.stringify(flags)},
        )),
      ]);`,
  });
  // Its `DecompressionStream` may drop the output before a failure, so the error can come sooner.
  const expected = { ...EXPECTED, cutGzip: ["ParseError", expect.any(Number)] };
  expect(JSON.parse(await run(folder, [workerd, "test", "workerd.capnp"]))).toEqual(expected);
});

test("Jest with jsdom runs the program, with no polyfill", async () => {
  const config = {
    testEnvironment: join(modules, "jest-environment-jsdom"),
    testMatch: ["**/jsdom.cjs"],
    cacheDirectory: join(folder, "jest"),
  };
  writeFiles(folder, {
    "program.cjs": compile({ format: "cjs", packages: "external" }),
    "jest.config.json": JSON.stringify(config),
  });
  const jest = [join(modules, "jest/bin/jest.js"), "--config=jest.config.json", "--no-watchman", "--runInBand"];
  await run(folder, [process.execPath, ...jest]);
  expect(JSON.parse(read("jest.json"))).toEqual(EXPECTED);
});

test.skipIf(!hasTool("firefox"))("Firefox runs the program", async () => {
  expect(JSON.parse(await reportInFirefox(compile({}), join(folder, "firefox")))).toEqual(EXPECTED);
});
