// Builds a commit in the user's cache folder, where it is kept for later runs.

import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { NPM_FLAGS, USER_ENVIRONMENT } from "../../build/locked-packages.js";
import { versionIn } from "../harness/environment.js";
import { ROOT } from "../harness/product.js";

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "ridley-bench");

function git(...words: string[]): Buffer {
  return execFileSync("git", words, { cwd: ROOT, maxBuffer: Number.POSITIVE_INFINITY, stdio: "pipe" });
}

/** The full hash of a branch, tag or other name for a commit. */
export function resolveCommit(name: string): string {
  try {
    return git("rev-parse", "--verify", "--end-of-options", `${name}^{commit}`).toString().trim();
  } catch {
    throw new Error(`git knows no commit "${name}"`);
  }
}

/** Whether the working tree has every package that the commit locks, in the same version. */
function hasPackagesOf(commit: string): boolean {
  const locked: Record<string, { version: string; optional?: boolean }> = JSON.parse(
    git("show", `${commit}:package-lock.json`).toString(),
  ).packages;
  return Object.entries(locked).every(([folder, { version, optional }]) => {
    const installed = versionIn(folder);
    return folder === "" || installed === version || (optional && installed === null);
  });
}

function npm(command: string, folder: string): void {
  execSync(`npm ${command}`, { cwd: folder, env: USER_ENVIRONMENT, stdio: ["ignore", "ignore", "inherit"] });
}

/** Gives the commit's `dist/`. */
export function buildCommit(commit: string): string {
  const packages = realpathSync(join(ROOT, "node_modules"));
  const isSharing = hasPackagesOf(commit);
  // A build that links to the packages of one checkout is of no use to another.
  const owner = isSharing ? createHash("sha256").update(packages).digest("hex").slice(0, 8) : "installed";
  const folder = join(CACHE, `${commit}-${owner}`);
  if (existsSync(join(folder, "dist"))) return join(folder, "dist");

  console.log(`Building ${commit.slice(0, 7)} in ${folder}`);
  mkdirSync(CACHE, { recursive: true });
  // The folder gets its name only when it is complete, so an interrupted build is never measured.
  const draft = mkdtempSync(`${folder}-draft-`);
  try {
    execFileSync("tar", ["-x", "-f", "-"], { cwd: draft, input: git("archive", commit) });
    if (isSharing) {
      symlinkSync(packages, join(draft, "node_modules"), "junction");
    } else {
      npm(`ci --ignore-scripts ${NPM_FLAGS.join(" ")}`, draft);
      // A compiled binary is named by a hash of its sources and its compiler, so any commit may share the cache.
      const binaries = join(packages, ".cache");
      if (existsSync(binaries)) symlinkSync(binaries, join(draft, "node_modules/.cache"), "junction");
    }
    npm("run --silent build", draft);
    // Another run may have finished the same build meanwhile.
    if (!existsSync(join(folder, "dist"))) {
      rmSync(folder, { recursive: true, force: true });
      renameSync(draft, folder);
    }
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return join(folder, "dist");
}
