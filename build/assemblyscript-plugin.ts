// Compiles the AssemblyScript binaries, and embeds them: `import binary from "assemblyscript:NAME"`.
//
// Each file `assembly/binaries/NAME.ts` lists the exports of one. A target of that name in `asconfig.json` may add options.

import { createHash, type Hash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Plugin } from "esbuild";
import { encodeBinary } from "../src/core/runtime/embedding.js";
import { MERGED_COMPANIONS } from "./companions.js";

export const SCHEME = "assemblyscript:";
const ENTRIES = "assembly/binaries";
const OUT_FILE = "out.wasm";

const CACHE = "node_modules/.cache/ridley";
/** Beside the options and the sources, what decides a binary. */
const TOOLS = ["build/transform.ts", "node_modules/assemblyscript/package.json"];

export const BINARIES: readonly string[] = readdirSync(ENTRIES).map((name) => basename(name, ".ts"));

function flagsOf(name: string): string[] {
  return MERGED_COMPANIONS.includes(name) ? ["--importMemory", "--noExportMemory"] : [];
}

async function runCompiler(name: string, entry: string): Promise<Uint8Array> {
  const { default: asc } = await import("assemblyscript/asc");
  const { transformFor } = await import("./transform.js");
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [entry, "--config", "asconfig.json", "--target", name, "--outFile", OUT_FILE, ...flagsOf(name)],
    {
      transforms: [transformFor(name) as never],
      writeFile(file: string, contents: Uint8Array | string): void {
        if (file === OUT_FILE && typeof contents !== "string") binary = contents;
      },
    },
  );
  const diagnostics = stderr.toString();
  if (error || !binary || diagnostics.includes("WARNING")) throw new Error(`asc failed:\n${diagnostics || error}`);
  return binary;
}

/** A file, and all that it imports. */
function sourcesOf(entry: string): string[] {
  const paths = new Set([entry]);
  for (const path of paths) {
    for (const [, name] of readFileSync(path, "utf8").matchAll(/(?:from|import) "(\.[^"]*)"/g)) {
      paths.add(join(dirname(path), `${name}.ts`));
    }
  }
  return [...paths];
}

/** Optimising takes long, so each result is kept under the hash of all that decides it. */
async function kept(hash: Hash, make: () => Promise<Uint8Array>): Promise<Uint8Array> {
  const cached = join(CACHE, `${hash.digest("hex")}.wasm`);
  if (existsSync(cached)) return readFileSync(cached);
  const binary = await make();
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(`${cached}.${process.pid}`, binary);
  renameSync(`${cached}.${process.pid}`, cached);
  return binary;
}

export async function compileAssemblyScript(name: string): Promise<Uint8Array> {
  const entry = join(ENTRIES, `${name}.ts`);
  const { options, targets } = JSON.parse(readFileSync("asconfig.json", "utf8"));
  const hash = createHash("sha256").update(JSON.stringify([options, targets?.[name], ...flagsOf(name)]));
  for (const path of [...TOOLS, ...sourcesOf(entry)]) hash.update(path).update(readFileSync(path));
  const binary = await kept(hash, () => runCompiler(name, entry));
  // Only the core is much larger than the window of gzip.
  if (name !== "core") return binary;
  const reordered = createHash("sha256").update(binary).update(readFileSync("build/function-order.ts"));
  return kept(reordered, async () => (await import("./function-order.js")).reorderFunctions(binary));
}

/** The exported `ridley/core.wasm`, made from the compiled binaries. */
export function exportedCore(binaries: ReadonlyMap<string, Uint8Array>): Promise<Uint8Array> {
  const core = binaries.get("core") as Uint8Array;
  const companions = new Map(MERGED_COMPANIONS.map((name) => [name, binaries.get(name) as Uint8Array]));
  const hash = createHash("sha256").update(core).update(readFileSync("build/merging.ts"));
  for (const [name, binary] of companions) hash.update(name).update(binary);
  return kept(hash, async () => (await import("./merging.js")).mergeCompanions(core, companions));
}

export function assemblyScript(): Plugin {
  return {
    name: "assemblyscript",
    setup(build): void {
      build.onResolve({ filter: new RegExp(`^${SCHEME}`) }, ({ path }) => ({
        path: path.slice(SCHEME.length),
        namespace: "assemblyscript",
      }));
      build.onLoad({ filter: /./, namespace: "assemblyscript" }, async ({ path }) => ({
        contents: encodeBinary(await compileAssemblyScript(path)),
        loader: "text",
      }));
    },
  };
}
