// What is learnt of a command's inputs before any is read.

import { accessSync, type BigIntStats, constants } from "node:fs";
import { UsageError } from "../../../io/messages/failure.js";
import { withFile } from "../../../io/open/file-error.js";
import { refuseFolder } from "../../../io/open/folders.js";
import { fileIdentity, statsOf } from "../../../io/open/own-outputs.js";
import { isHttpUrl, toPath } from "../../../io/open/paths.js";
import { labelOfPath } from "../../../io/open/syntaxes.js";
import type { Settings } from "../flags/settings.js";

/** The regular file at a path or behind a descriptor, if there is one. `-` is standard input. */
function regularFile(file: string | number): BigIntStats | undefined {
  const stats = statsOf(file === "-" ? 0 : file);
  return stats?.isFile() ? stats : undefined;
}

/** `fileIdentity` for a name on the command line, where `-` is standard input. */
export function identityOf(file: string | number): string | undefined {
  return fileIdentity(file === "-" ? 0 : file);
}

/** The size of several inputs together, if all have one. */
export function totalSize(paths: readonly string[]): number | undefined {
  const files = paths.length > 1 ? paths.map(regularFile) : [undefined];
  return files.every((file) => file !== undefined) ? files.reduce((sum, { size }) => sum + Number(size), 0) : undefined;
}

/** Finds a mistyped name now, rather than after the inputs before it have taken hours. */
export function requireInputs(paths: readonly string[]): void {
  for (const path of paths.slice(1)) {
    // Looking at each file of a large folder is slow. A folder named like an RDF file still fails in its turn.
    if (!labelOfPath(path)) refuseFolder(path);
    if (path !== "-" && !isHttpUrl(path)) withFile("read", path, () => accessSync(toPath(path), constants.R_OK));
  }
}

/** Refuses to append statements to an input, which would never end, and to replace one with anything but statements. */
export function protectInputs({ inputs, output, write }: Settings): void {
  const target = write ? (output === undefined ? identityOf(1) : undefined) : identityOf(output ?? "");
  const path = target === undefined ? undefined : inputs.find((input) => identityOf(input) === target);
  if (path === undefined) return;
  const name = path === "-" ? "<stdin>" : path;
  throw new UsageError(
    write
      ? `the input ${name} is also standard output: to rewrite a file, use ridley convert -o`
      : `-o would replace the input ${name} with output that holds none of its statements`,
  );
}
