// Builds the package `ridley-n3` from the folder of that name, and puts its tarball in the folder given.

import { execSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import ridley from "../package.json" with { type: "json" };

/** Like N3.js, it is CommonJS for Node and an ES module for bundlers, and leaves its types to `@types/n3`. */
const MANIFEST = {
  name: "ridley-n3",
  version: ridley.version,
  description: "Stands in for the n3 package, so that its dependents read, write and store RDF with Ridley",
  license: ridley.license,
  engines: ridley.engines,
  main: "./index.cjs",
  module: "./index.mjs",
  sideEffects: false,
  dependencies: { "n3-original": `npm:n3@${ridley.devDependencies.n3}` },
  peerDependencies: { ridley: `^${ridley.version}` },
};

/** Writes the package's files in `folder`. */
function assemble(folder: string): void {
  for (const [format, file] of [
    ["cjs", MANIFEST.main],
    ["esm", MANIFEST.module],
  ] as const) {
    buildSync({
      entryPoints: ["ridley-n3/index.ts"],
      outfile: join(folder, file),
      format,
      bundle: true,
      platform: "node",
      target: "es2022",
      external: ["ridley/n3", "n3-original"],
    });
  }
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(MANIFEST, undefined, 2)}\n`);
  copyFileSync("ridley-n3/README.md", join(folder, "README.md"));
  copyFileSync("LICENSE", join(folder, "LICENSE"));
}

const [given, ...others] = process.argv.slice(2);
if (!given || others.length > 0) {
  console.error("Usage: npm run pack:n3 -- DIR");
  process.exit(2);
}
// npm runs a script in the project's root, and says where the user was.
const destination = resolve(process.env.INIT_CWD ?? ".", given);
const tarball = `${MANIFEST.name}-${MANIFEST.version}.tgz`;
const staging = mkdtempSync(join(tmpdir(), "ridley-n3-"));
try {
  assemble(staging);
  execSync("npm pack . --loglevel=error", { cwd: staging });
  mkdirSync(destination, { recursive: true });
  copyFileSync(join(staging, tarball), join(destination, tarball));
  console.log(join(destination, tarball));
} finally {
  rmSync(staging, { recursive: true, force: true });
}
