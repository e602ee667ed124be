// Tells what git's ignore files leave out of a folder.

import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { readOptional } from "../output/small-files.js";

/** The patterns of one ignore file, and the folder that they start from. */
interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

const MATCHING = { ignorecase: false, allowRelativePaths: true };

function rulesIn(folder: string, ...files: string[]): Rules[] {
  const texts = files.map(readOptional).filter(Boolean);
  return texts.map((text) => ({ folder, patterns: ignore(MATCHING).add(text) }));
}

/** The user's own ignore file. Without git, it is the default one. */
function personalFile(repository: string): string {
  const { stdout } = spawnSync("git", ["-C", repository, "config", "--path", "core.excludesFile"], {
    encoding: "utf8",
  });
  const fallback = join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "git", "ignore");
  return resolve(repository, stdout?.trim() || fallback);
}

function isRepository(folder: string): boolean {
  return existsSync(join(folder, ".git"));
}

function repositoryOf(folder: string): string | undefined {
  if (isRepository(folder)) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

function pathIn({ folder }: Rules, path: string, isFolder: boolean): string {
  return relative(folder, path).replaceAll(sep, "/") + (isFolder ? "/" : "");
}

/** The same rules, but for any that ignores `folder` itself: the user has named it, or a nearer rule has let it in. */
function admitting(rules: Rules, folder: string): Rules {
  const path = pathIn(rules, folder, true);
  if (!rules.patterns.ignores(path)) return rules;
  const exception = `!/${path.replace(/[\\*?[]/g, "\\$&")}`;
  return { ...rules, patterns: ignore(MATCHING).add(rules.patterns).add(exception) };
}

/** The test for paths relative to `root`. Outside a repository, only the `.gitignore` files under `root` count. */
export function gitIgnoredIn(root: string): (path: string, isFolder: boolean) => boolean {
  const start = realpathSync(root);
  const top = repositoryOf(start) ?? start;
  const known = new Map<string, Rules[]>();
  const inherited = (folder: string): Rules[] => {
    if (isRepository(folder)) return rulesIn(folder, join(folder, ".git", "info", "exclude"), personalFile(folder));
    return folder === top ? [] : rulesAt(dirname(folder)).map((rules) => admitting(rules, folder));
  };
  /** The strongest come first. */
  const rulesAt = (folder: string): Rules[] => {
    const all = known.get(folder) ?? [...rulesIn(folder, join(folder, ".gitignore")), ...inherited(folder)];
    known.set(folder, all);
    return all;
  };
  return (path, isFolder) => {
    const absolute = join(start, path);
    for (const rules of rulesAt(dirname(absolute))) {
      const { ignored, unignored } = rules.patterns.test(pathIn(rules, absolute, isFolder));
      if (ignored || unignored) return ignored;
    }
    return false;
  };
}
