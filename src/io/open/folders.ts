// Picks the RDF files out of a folder or an archive.

import { closeSync, type Dirent, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { COMPRESSIONS } from "../../core/internal/input.js";
import { ARCHIVE_KINDS } from "../archives/kinds.js";
import { extensionOfPath, withoutExtension } from "./extensions.js";
import { FileError, withFile } from "./file-error.js";
import { outputTest, statsOf } from "./own-outputs.js";
import { isHttpUrl, toPath } from "./paths.js";
import { labelOfPath } from "./syntaxes.js";

/** How much of a file with an extension such as `.xml` is searched for a sign of RDF. */
export const SEARCHED_SIZE = 4096;

export const NO_RDF = "that holds no file with an RDF extension, such as .ttl";
export const ALL_LEFT_OUT = "whose RDF files are all left out";

/** `.tgz` is short for `.tar.gz`, and so on. */
const SHORT_TARS = COMPRESSIONS.map(({ extension }) => `t${extension}`);
const ARCHIVE_EXTENSION = new RegExp(`\\.(?:${[...ARCHIVE_KINDS, ...SHORT_TARS].join("|")})$`, "i");
/** macOS puts such a file of attributes beside each real one. */
const APPLE_DOUBLE = /(?:^|[/\\])\._[^/\\]*$/;

/** Folders that hold other people's files. */
const FOREIGN_FOLDERS = ["node_modules", ".git"];

/**
 * Why a path is left out unasked: it is a foreign folder, git ignores it, it is an output, or it is a `.json` or `.xml`
 * file with no sign of RDF.
 */
export type Skip = "foreign" | "ignored" | "output" | "unsigned";

/** Whether to leave out `path`, which is relative to the folder or archive `root`. */
export type Exclusion = (root: string, path: string, isFolder: boolean) => boolean;

/** What to leave out of folders and archives. It never applies to a location that is named. */
export interface FileChoice {
  /** The files and folders being written, by path or descriptor. */
  readonly outputs?: readonly (string | number)[] | undefined;
  readonly excludes?: Exclusion | undefined;
  /** Gives a further test for the paths under a folder. */
  readonly ignoredIn?: ((root: string) => (path: string, isFolder: boolean) => boolean) | undefined;
  /** Without it, foreign folders are entered, as nobody would learn that they were not. */
  readonly onSkip?: ((reason: Skip, path: string) => void) | undefined;
}

function isForeign(name: string, path: string, { onSkip }: FileChoice): boolean {
  if (!onSkip || !FOREIGN_FOLDERS.includes(name)) return false;
  onSkip("foreign", path);
  return true;
}

/** Whether a member of an archive is left out, for its own sake or for that of a folder above it. */
export function isLeftOut(archive: string, member: string, choice: FileChoice = {}): boolean {
  return member.split("/").some((name, index, names) => {
    const [path, isAbove] = [names.slice(0, index + 1).join("/"), index < names.length - 1];
    return choice.excludes?.(archive, path, isAbove) || (isAbove && isForeign(name, `${archive}/${path}`, choice));
  });
}

export function withoutArchiveExtension(path: string): string {
  return withoutExtension(path, false).replace(ARCHIVE_EXTENSION, "");
}

/** Whether a file is RDF by its name, as `a.nt`, `a.nt.gz` and `a.nt.zip` are; or what its first bytes must hold. */
export function isRdfName(path: string): boolean | ((head: Uint8Array) => boolean) {
  const name = withoutArchiveExtension(path);
  const syntax = APPLE_DOUBLE.test(name) ? undefined : labelOfPath(name)?.syntax;
  const { generic } = syntax ?? {};
  if (generic?.extension !== extensionOfPath(name) || name !== path) return Boolean(syntax);
  return (head) => generic.sign.test(Buffer.from(head).toString("latin1", 0, SEARCHED_SIZE).replaceAll("\0", ""));
}

/** A file that cannot be searched for a sign counts, so that it fails in its turn. */
export function isRdfFile(path: string, verdict = isRdfName(path)): boolean {
  if (typeof verdict === "boolean") return verdict;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const head = new Uint8Array(SEARCHED_SIZE);
    return verdict(head.subarray(0, readSync(descriptor, head)));
  } catch {
    return true;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function isFolder(location: string): boolean {
  try {
    return location !== "-" && !isHttpUrl(location) && statSync(toPath(location)).isDirectory();
  } catch {
    // Opening it will say why.
    return false;
  }
}

/**
 * The RDF files under a folder, in the order of their paths. Links are followed, and each folder is entered once. One
 * that cannot be listed stands for itself, for `refuseFolder`.
 */
export function filesUnder(location: string, choice: FileChoice = {}): string[] {
  const root = toPath(location);
  const files: string[] = [];
  const [folders, links] = [[""], [] as string[]];
  const entered = new Set<string>();
  const [isOutput, isIgnored] = [outputTest(choice.outputs ?? []), choice.ignoredIn?.(root)];
  const entriesOf = (folder: string): Dirent[] => {
    try {
      const real = realpathSync(folder);
      return entered.has(real) || !entered.add(real) ? [] : readdirSync(folder, { withFileTypes: true });
    } catch {
      files.push(folder);
      return [];
    }
  };
  // Links come last, so that a file goes by its own path if it has one here.
  for (let within = folders.pop(); within !== undefined; within = folders.pop() ?? links.sort().shift()) {
    for (const entry of entriesOf(join(root, within))) {
      const own = within + entry.name;
      const [path, isLink] = [join(root, own), entry.isSymbolicLink()];
      const hasEntries = entry.isDirectory() || (isLink && isFolder(path));
      const verdict = hasEntries || ((entry.isFile() || isLink) && isRdfName(path));
      if (!verdict || choice.excludes?.(root, own, hasEntries)) continue;
      if (hasEntries && isForeign(entry.name, path, choice)) continue;
      if (isIgnored?.(own, hasEntries)) {
        if (hasEntries || isRdfFile(path, verdict)) choice.onSkip?.("ignored", path);
      } else if (isOutput(path, isLink)) {
        // An empty output is most likely one that the shell has just made.
        if (!hasEntries && statsOf(path)?.size) choice.onSkip?.("output", path);
      } else if (hasEntries) (isLink ? links : folders).push(`${own}/`);
      else if (isRdfFile(path, verdict)) files.push(path);
      else choice.onSkip?.("unsigned", path);
    }
  }
  return files.sort();
}

/** The lists that `expandFolders` has made. Looking at each of their files again would cost as much as reading it. */
const expanded = new WeakSet<readonly string[]>();

/** The same locations, with the RDF files of each folder in its place. One that has none stays, for `refuseFolder`. */
export function expandFolders(locations: readonly string[], choice?: FileChoice): string[] {
  if (expanded.has(locations)) return locations as string[];
  const all = locations.flatMap((location) => {
    const files = isFolder(location) ? filesUnder(location, choice) : [];
    return files.length > 0 ? files : location;
  });
  expanded.add(all);
  return all;
}

/** Throws for a folder that `expandFolders` has left. It fails in its turn, so that `check` can go on to other inputs. */
export function refuseFolder(location: string): void {
  if (!isFolder(location)) return;
  withFile("read", location, () => readdirSync(toPath(location)));
  const reason = `it is a directory ${filesUnder(location).length > 0 ? ALL_LEFT_OUT : NO_RDF}`;
  throw new FileError("read", location, Object.assign(new Error(reason), { code: "EISDIR" }));
}
