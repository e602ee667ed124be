// Installs the packages that only the benchmark or a package check needs. Each such folder has a lock file of its own,
// which keeps them out of the project's `npm ci`.

import { execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const NPM_FLAGS = ["--prefer-offline", "--no-audit", "--no-fund", "--no-update-notifier"];

/** `npm run` tells its children about this project, which a user's shell would not. */
export const USER_ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)_|NODE_(ENV|PATH)$)/.test(name),
  ),
);

/**
 * Installs what the lock file in `folder` names, unless an earlier run has. No install script runs, so nothing is
 * fetched but packages.
 */
export function installLockedPackages(folder: string): void {
  const lock = readFileSync(join(folder, "package-lock.json"), "utf8");
  const installed = join(folder, "node_modules/.installed-lock.json");
  if (existsSync(installed) && readFileSync(installed, "utf8") === lock) return;
  console.error(`Installing the packages of ${folder}`);
  execSync(`npm ci --ignore-scripts --no-bin-links ${NPM_FLAGS.join(" ")}`, {
    cwd: folder,
    env: USER_ENVIRONMENT,
    stdio: ["ignore", "ignore", "pipe"],
  });
  writeFileSync(installed, lock);
}
