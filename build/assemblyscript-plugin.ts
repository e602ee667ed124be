// An esbuild plugin that compiles AssemblyScript and embeds the binary.
//
// `import binary from "assemblyscript:asconfig.json"` gives the module built from that configuration, in base64.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "esbuild";

const SCHEME = "assemblyscript:";
const OUT_FILE = "core.wasm";

const CACHE = "node_modules/.cache/ridley";
/** Beside the configuration and the sources, what decides the binary. */
const TOOLS = ["build/transform.ts", "node_modules/assemblyscript/package.json"];

async function runCompiler(config: string): Promise<Uint8Array> {
  const { default: asc } = await import("assemblyscript/asc");
  const { CoreTransform } = await import("./transform.js");
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(["--config", config, "--outFile", OUT_FILE], {
    transforms: [CoreTransform as never],
    writeFile(name: string, contents: Uint8Array | string): void {
      if (name === OUT_FILE && typeof contents !== "string") binary = contents;
    },
  });
  const diagnostics = stderr.toString();
  if (error || !binary || diagnostics.includes("WARNING")) throw new Error(`asc failed:\n${diagnostics || error}`);
  return binary;
}

/** Compiles the entries of an `asconfig.json`. Optimising takes long, so the result is kept until a source changes. */
export async function compileAssemblyScript(config: string): Promise<Uint8Array> {
  const sources = readdirSync("assembly", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const hash = createHash("sha256");
  for (const path of [config, ...TOOLS, ...sources.sort().map((name) => join("assembly", name))]) {
    hash.update(path).update(readFileSync(path));
  }
  const cached = join(CACHE, `${hash.digest("hex")}.wasm`);
  if (existsSync(cached)) return readFileSync(cached);
  const binary = await runCompiler(config);
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(cached, binary);
  return binary;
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
        contents: await compileAssemblyScript(path),
        loader: "base64",
      }));
    },
  };
}
