// Picks the RDF files out of a folder or an archive.

import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { COMPRESSIONS } from "../../core/internal/input.js";
import { ARCHIVE_KINDS } from "../archives/kinds.js";
import { extensionOfPath, withoutExtension } from "./extensions.js";
import { FileError, withFile } from "./file-error.js";
import { isHttpUrl, toPath } from "./paths.js";
import { labelOfPath } from "./syntaxes.js";

/** How much of a file with an extension such as `.xml` is searched for a sign of RDF. */
export const SEARCHED_SIZE = 4096;

export const NO_RDF = "that holds no file with an RDF extension, such as .ttl";

/** `.tgz` is short for `.tar.gz`, and so on. */
const SHORT_TARS = COMPRESSIONS.map(({ extension }) => `t${extension}`);
const ARCHIVE_EXTENSION = new RegExp(`\\.(?:${[...ARCHIVE_KINDS, ...SHORT_TARS].join("|")})$`, "i");
/** macOS puts such a file of attributes beside each real one. */
const APPLE_DOUBLE = /(?:^|[/\\])\._[^/\\]*$/;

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

function isRdfFile(path: string): boolean {
  const verdict = isRdfName(path);
  if (typeof verdict === "boolean") return verdict;
  return withFile("read", path, () => {
    const descriptor = openSync(path, "r");
    try {
      const head = new Uint8Array(SEARCHED_SIZE);
      return verdict(head.subarray(0, readSync(descriptor, head)));
    } finally {
      closeSync(descriptor);
    }
  });
}

export function isFolder(location: string): boolean {
  try {
    return location !== "-" && !isHttpUrl(location) && statSync(toPath(location)).isDirectory();
  } catch {
    // Opening it will say why.
    return false;
  }
}

/** The RDF files under a folder, in the order of their paths. Links are followed, and each folder is entered once. */
export function filesUnder(root: string): string[] {
  const files: string[] = [];
  const [folders, links] = [[toPath(root)], [] as string[]];
  const entered = new Set<string>();
  // Links come last, so that a file goes by its own path if it has one here.
  for (let folder = folders.pop(); folder !== undefined; folder = folders.pop() ?? links.sort().shift()) {
    const real = withFile("read", folder, () => realpathSync(folder));
    if (entered.has(real)) continue;
    entered.add(real);
    for (const entry of withFile("read", folder, () => readdirSync(folder, { withFileTypes: true }))) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) folders.push(path);
      else if (entry.isSymbolicLink() && isFolder(path)) links.push(path);
      else if ((entry.isFile() || entry.isSymbolicLink()) && isRdfFile(path)) files.push(path);
    }
  }
  return files.sort();
}

/** The same locations, with the RDF files of each folder in its place. One that has none stays, for `refuseFolder`. */
export function expandFolders(locations: readonly string[]): string[] {
  return locations.flatMap((location) => {
    const files = isFolder(location) ? filesUnder(location) : [];
    return files.length > 0 ? files : location;
  });
}

/** Throws for a folder that `expandFolders` has left. It fails in its turn, so that `check` can go on to other inputs. */
export function refuseFolder(location: string): void {
  if (!isFolder(location)) return;
  throw new FileError("read", location, Object.assign(new Error(`it is a directory ${NO_RDF}`), { code: "EISDIR" }));
}
