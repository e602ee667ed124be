// Bundles the command and its worker, each as one CommonJS file: Node starts that fastest. The code of each command
// is still evaluated only when it is run.

import { readFileSync } from "node:fs";
import { type BuildOptions, build, type OutputFile, type Plugin } from "esbuild";

/** Leaves out what would slow the start: the commands of `src/cli/command.ts`, and the core as text to decode. */
const streamingOnly: Plugin = {
  name: "streaming-only",
  setup(bundler): void {
    bundler.onResolve({ filter: /\/commands\/(sort|validate)\.js$/ }, ({ path }) => ({ path, namespace: "unused" }));
    bundler.onResolve({ filter: /^assemblyscript:/ }, ({ path }) => ({ path, namespace: "binary" }));
    bundler.onLoad({ filter: /./, namespace: "binary" }, () => ({
      contents: 'export default require("node:fs").readFileSync(__dirname + "/core.wasm");',
    }));
  },
};

/** Takes commander in, without the slow `node:child_process` that it needs only for commands in other programs. */
const commanderOnly: Plugin = {
  name: "commander-only",
  setup(bundler): void {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, importer, kind }) => {
      if (kind === "entry-point" || path === "commander" || /^ridley(\/|$)/.test(path)) return undefined;
      const isUnused = path === "node:child_process" && /node_modules[\\/]commander/.test(importer);
      return isUnused ? { path, namespace: "unused" } : { path, external: true };
    });
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

async function bundle(name: string, entry: string, options: BuildOptions = {}): Promise<OutputFile[]> {
  const { outputFiles } = await build({
    ...options,
    entryPoints: [entry],
    outfile: `dist/${name}.cjs`,
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "es2022",
    minifyWhitespace: true,
    minifySyntax: true,
    // `import()` would start Node's ES module loader.
    supported: { "dynamic-import": false },
    inject: ["build/module-url.ts"],
    plugins: [streamingOnly, commanderOnly],
    write: false,
  });
  return outputFiles;
}

export async function bundleCommand(): Promise<OutputFile[]> {
  const licence = `/*! This file holds commander.\n\n${readFileSync("node_modules/commander/LICENSE", "utf8")}*/`;
  return [
    ...(await bundle("cli", "src/cli/main.ts", { footer: { js: licence } })),
    ...(await bundle("worker", "src/io/threads/worker.ts")),
  ];
}
