// What the package declares, and the means to install it and to run programs beside it.

import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const exported = Object.keys(MANIFEST.exports);
const isAsset = (path: string): boolean => typeof MANIFEST.exports[path] === "string";
const specifier = (path: string): string => MANIFEST.name + path.slice(1);

/** The modules that `exports` names, such as `ridley/node`. */
export const ENTRIES = exported.filter((path) => !isAsset(path)).map(specifier);
/** The other files that it names. */
export const ASSETS = exported.filter(isAsset).map(specifier);

/** `npm run` tells its children about this project, which a user's shell would not. */
const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)_|NODE_(ENV|PATH)$)/.test(name),
  ),
);

export const NPM_FLAGS = ["--prefer-offline", "--no-audit", "--no-fund", "--no-update-notifier"];

/** Gives the standard output. Unless the status is 0, it fails with all that the program wrote. */
export function run(cwd: string, [program, ...args]: string[], variables = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...ENVIRONMENT, NO_COLOR: "1", ...variables }, maxBuffer: 2 ** 28 };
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

/**
 * Installs what the lock file of a folder in `test/package/` names, unless an earlier run has. No install script runs,
 * so nothing is fetched but packages.
 */
export async function installLocked(name: string): Promise<string> {
  const folder = join(ROOT, "test/package", name);
  const lock = readFileSync(join(folder, "package-lock.json"), "utf8");
  const installed = join(folder, "node_modules/.installed-lock.json");
  if (existsSync(installed) && readFileSync(installed, "utf8") === lock) return folder;
  await run(folder, ["npm", "ci", "--ignore-scripts", "--no-bin-links", ...NPM_FLAGS]);
  writeFileSync(installed, lock);
  return folder;
}
