// What the package declares, and the means to install it and to run programs beside it.

import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { installLockedPackages, NPM_FLAGS, USER_ENVIRONMENT } from "../../build/locked-packages.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const exported = Object.keys(MANIFEST.exports);
const isAsset = (path: string): boolean => typeof MANIFEST.exports[path] === "string";
const specifier = (path: string): string => MANIFEST.name + path.slice(1);

/** The modules that `exports` names, such as `ridley/node`. */
export const ENTRIES = exported.filter((path) => !isAsset(path)).map(specifier);
/** The other files that it names. */
export const ASSETS = exported.filter(isAsset).map(specifier);

/** Gives the standard output. Unless the status is 0, it fails with all that the program wrote. */
export function run(cwd: string, [program, ...args]: string[], variables = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...USER_ENVIRONMENT, NO_COLOR: "1", ...variables }, maxBuffer: 2 ** 28 };
    execFile(program, args, options, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout);
    }).stdin?.end();
  });
}

/** A program of the project's own dev dependencies. */
export function devTool(name: string): string {
  return join(ROOT, "node_modules/.bin", name);
}

export function writeFiles(folder: string, files: Record<string, string>): string {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Makes `folder`, and installs the package there from `source`. */
export async function install(folder: string, source: string): Promise<string> {
  writeFiles(folder, { "package.json": '{ "private": true }' });
  await run(folder, ["npm", "install", ...NPM_FLAGS, source]);
  return folder;
}

/** A folder of `test/package/` that has a lock file of its own, with its packages installed. */
export function installLocked(name: string): string {
  const folder = join(ROOT, "test/package", name);
  installLockedPackages(folder);
  return folder;
}

/** The command that runs a packaging linter. */
export function linter(name: "publint" | "@arethetypeswrong/cli"): string[] {
  const folder = join(installLocked("linters"), "node_modules", name);
  const [program] = Object.values<string>(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).bin);
  return [process.execPath, join(folder, program)];
}
