// Builds the package into `dist/`: ES modules and CommonJS with the core embedded, the command, and the types.

import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve, sep } from "node:path";
import { build } from "esbuild";
import { assemblyScript, BINARIES, compileAssemblyScript, exportedCore } from "./assemblyscript-plugin.js";
import { browserStreams } from "./browser-plugin.js";
import { bundleCommand } from "./command.js";
import { BARE_IMPORT, type Script, toCommonJs } from "./commonjs.js";
import { fileOf } from "./companions.js";

/** The files called `name` in the folders of `src`, each under the name that `output` gives its folder. */
function findEntries(name: string, output: (folder: string) => string): Record<string, string> {
  const folders = readdirSync("src").filter((folder) => existsSync(`src/${folder}/${name}`));
  return Object.fromEntries(folders.map((folder) => [output(folder), `src/${folder}/${name}`]));
}

const LIBRARY = findEntries("index.ts", (folder) => (folder === "core" ? "index" : folder));
const BROWSER = findEntries("browser.ts", (folder) => `${folder}-browser`);

/** The name of a chunk, where that of an entry or a worker has no hash. */
const HASHED_NAME = /-[A-Z\d]{8}\.c?js$/;
const OWN_ENTRY = /(?<=^(?:import |export |\} ).*from |import\()"ridley(?:\/(\w+))?"/gm;

async function bundle(entryPoints: Record<string, string>): Promise<Script[]> {
  const { outputFiles } = await build({
    entryPoints,
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    packages: "external",
    target: "es2022",
    plugins: [assemblyScript(), browserStreams(resolve("src/n3/browser.ts"))],
    write: false,
  });
  return outputFiles.map(({ path, text }) => ({ path, text: text.replace(BARE_IMPORT, "") }));
}

/** Leaves out the chunks that no entry loads. esbuild makes one for a module that only passes on others' exports. */
function loadedOnly(scripts: readonly Script[]): Script[] {
  const loaded = new Set(scripts.filter(({ path }) => !HASHED_NAME.test(path)));
  for (const { text } of loaded) {
    for (const script of scripts) if (text.includes(`/${basename(script.path)}"`)) loaded.add(script);
  }
  return [...loaded];
}

/** TypeScript takes declarations to be of the module kind that the nearest `package.json` says, so there are two sets. */
function emitDeclarations(): void {
  const compiler = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
  execFileSync(process.execPath, [compiler, "--project", "build/tsconfig.declarations.json"], { stdio: "inherit" });
  // Within the package its own name need not resolve, so an entry is named by its path.
  for (const name of readdirSync("dist/types/src", { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".d.ts")) continue;
    const path = join("dist/types/src", name);
    const root = "../".repeat(name.split(sep).length - 1);
    const text = readFileSync(path, "utf8");
    writeFileSync(
      path,
      text.replace(OWN_ENTRY, (_, entry = "core") => `"${root}${entry}/index.js"`),
    );
  }
  cpSync("dist/types", "dist/types-cjs", { recursive: true });
  writeFileSync("dist/types-cjs/package.json", '{ "type": "commonjs" }\n');
}

const binaries = new Map<string, Uint8Array>();
for (const name of BINARIES) binaries.set(name, await compileAssemblyScript(name));
const core = await exportedCore(binaries);
const files = [
  ...(await bundle({ ...LIBRARY, ...BROWSER })),
  ...(await bundle({ ...LIBRARY, ...BROWSER })).map((file) => toCommonJs(file)),
  ...(await bundleCommand()),
];
rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const [name, binary] of binaries) writeFileSync(`dist/${fileOf(name)}`, binary);
writeFileSync("dist/core.wasm", core);
for (const { path, text } of loadedOnly(files)) writeFileSync(path, text);
chmodSync("dist/cli.cjs", 0o755);
emitDeclarations();
