// Bundles the command and its worker as CommonJS, which Node starts fastest. All that a plain conversion needs is in
// one file, and what else is imported lazily is in files of its own, which cost nothing until they are used.

import { readFileSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import { SCHEME } from "./assemblyscript-plugin.js";
import { type Script, toCommonJs } from "./commonjs.js";
import { fileOf } from "./companions.js";
import { withDirectImports } from "./direct-imports.js";

const MAIN = "src/cli/main.ts";
/** What these import without `import()` is the common file. */
const COMMON = ["src/cli/shared/program.ts", "src/cli/commands.ts", "src/cli/commands/convert/run.ts"];

/** A binary is read from its file, rather than decoded from text. */
const binariesAsFiles: Plugin = {
  name: "binaries-as-files",
  setup(bundler): void {
    bundler.onResolve({ filter: /^assemblyscript:/ }, ({ path }) => ({
      path,
      namespace: "binary",
      sideEffects: false,
    }));
    bundler.onLoad({ filter: /./, namespace: "binary" }, ({ path }) => ({
      contents: `import { readFileSync } from "node:fs"; export default readFileSync(__dirname + "/${fileOf(path.slice(SCHEME.length))}");`,
    }));
  },
};

/**
 * esbuild makes a file for each set of entries that share some code, which would be dozens at the start. So each lazy
 * module is given an import of the common code, and all of that is then shared by the same set.
 */
const oneCommonFile: Plugin = {
  name: "one-common-file",
  setup(bundler): void {
    const imports = COMMON.map((path) => `import ${JSON.stringify(resolve(path))};`).join("");
    bundler.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
      if (kind !== "dynamic-import") return undefined;
      return { path: resolve(resolveDir, path.replace(/\.js$/, ".ts")), namespace: "lazy" };
    });
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `${imports} export * from ${JSON.stringify(path)};`,
      resolveDir: ".",
    }));
    bundler.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) => ({
      contents: withDirectImports(path) + (path === resolve(MAIN) ? imports : ""),
      loader: "ts",
    }));
  },
};

/** Takes commander in, without the slow `node:child_process` that it needs only for commands in other programs. */
const commanderOnly: Plugin = {
  name: "commander-only",
  setup(bundler): void {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path, importer, kind }) => {
      const isOwn = kind === "entry-point" || isAbsolute(path) || /^ridley(\/|$)/.test(path);
      if (isOwn || path === "commander") return undefined;
      const isUnused = path === "node:child_process" && /node_modules[\\/]commander/.test(importer);
      return isUnused ? { path, namespace: "unused" } : { path, external: true, sideEffects: false };
    });
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

async function bundle(name: string, entry: string, plugins: Plugin[]): Promise<Script[]> {
  const { outputFiles } = await build({
    entryPoints: { [name]: entry },
    outdir: "dist",
    chunkNames: `${name}-[name]-[hash]`,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    plugins: [binariesAsFiles, commanderOnly, ...plugins],
    logOverride: { "ignored-bare-import": "silent" },
    write: false,
  });
  return outputFiles.map((file) => toCommonJs(file, true));
}

export async function bundleCommand(): Promise<Script[]> {
  const licence = `/*! This file holds commander.\n\n${readFileSync("node_modules/commander/LICENSE", "utf8")}*/\n`;
  const credit = ({ path, text }: Script): Script => ({
    path,
    text: text.includes("commander.helpDisplayed") ? text + licence : text,
  });
  return [
    ...(await bundle("cli", MAIN, [oneCommonFile])).map(credit),
    ...(await bundle("worker", "src/io/threads/worker.ts", [])),
    ...(await bundle("bzip2-worker", "src/io/compression/bzip2-worker.ts", [])),
    ...(await bundle("scan-worker", "src/io/threads/read-ahead/worker.ts", [])),
  ];
}
