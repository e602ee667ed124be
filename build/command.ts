// Bundles the command and its worker, each as one CommonJS file: Node starts that fastest. The code of each command
// is still evaluated only when it is run.

import { readFileSync } from "node:fs";
import { type BuildOptions, build, type OutputFile, type Plugin } from "esbuild";
import { assemblyScript } from "./assemblyscript-plugin.js";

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
    plugins: [assemblyScript(), commanderOnly],
    write: false,
  });
  return outputFiles;
}

export async function bundleCommand(): Promise<OutputFile[]> {
  const licence = `/*! This file holds commander.\n\n${readFileSync("node_modules/commander/LICENSE", "utf8")}*/`;
  return [
    ...(await bundle("cli", "src/cli/main.ts", { footer: { js: licence } })),
    ...(await bundle("worker", "src/node/worker.ts")),
  ];
}
