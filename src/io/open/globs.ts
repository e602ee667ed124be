// Matches the globs of `--exclude` against what lies in a folder or an archive.

import { join, posix, resolve, sep } from "node:path";
import { Minimatch } from "minimatch";
import type { Exclusion } from "./folders.js";

const MATCHING = { dot: true, nocomment: true, nonegate: true };

function exclusionOfGlob(glob: string): Exclusion {
  const isName = !/\/./.test(glob);
  const pattern = new Minimatch(isName ? `**/${glob}` : posix.normalize(glob), MATCHING);
  return (root, path, isFolder) => {
    const spellings = isName ? [path] : [path, `/${path}`, join(root, path), resolve(root, path)];
    return spellings.some((spelling) => pattern.match(spelling.replaceAll(sep, "/") + (isFolder ? "/" : "")));
  };
}

/**
 * `old` and `*.nt` match a name at any depth. `old/*.nt` matches a path, either from the folder or archive, or as
 * messages show it. A final slash matches only folders.
 */
export function exclusionOf(globs: readonly string[]): Exclusion {
  const exclusions = globs.map(exclusionOfGlob);
  return (root, path, isFolder) => exclusions.some((excludes) => excludes(root, path, isFolder));
}
