// Builds the package into `dist/`: the bundles, with the core embedded, and the type declarations.

import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { assemblyScript } from "./assemblyscript-plugin.js";

function emitDeclarations(): void {
  const compiler = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
  execFileSync(process.execPath, [compiler, "--project", "build/tsconfig.declarations.json"], { stdio: "inherit" });
}

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: { index: "src/core/index.ts", node: "src/node/index.ts", cli: "src/cli/main.ts" },
  outdir: "dist",
  chunkNames: "[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  target: "es2022",
  plugins: [assemblyScript()],
});
chmodSync("dist/cli.js", 0o755);
emitDeclarations();
