// A command's inputs: what is learnt of them before any is read, and how each is opened.

import { accessSync, type BigIntStats, constants, fstatSync, statSync } from "node:fs";
import { ReadOption } from "../core/internal.js";
import { withFile } from "../io/file-error.js";
import { type Input, openFile, openStandardInput } from "../io/input.js";
import { toPath } from "../io/paths.js";
import { UsageError } from "./failure.js";
import type { Settings } from "./settings.js";

/** The regular file at a path or behind a descriptor, if there is one. */
function regularFile(file: string | number): BigIntStats | undefined {
  try {
    // An inode number can be too large for a double.
    const options = { bigint: true } as const;
    const stats = typeof file === "number" ? fstatSync(file, options) : statSync(toPath(file), options);
    return stats.isFile() ? stats : undefined;
  } catch {
    // Opening it will say why.
    return undefined;
  }
}

function inputFile(path: string): BigIntStats | undefined {
  return regularFile(path === "-" ? 0 : path);
}

/** The size of several inputs together, if all have one. */
export function totalSize(paths: readonly string[]): number | undefined {
  const files = paths.length > 1 ? paths.map(inputFile) : [undefined];
  return files.every((file) => file !== undefined) ? files.reduce((sum, { size }) => sum + Number(size), 0) : undefined;
}

/** Finds a mistyped name now, rather than after the inputs before it have taken hours. */
export function requireInputs(paths: readonly string[]): void {
  for (const path of paths.slice(1)) {
    if (path !== "-") withFile("read", path, () => accessSync(toPath(path), constants.R_OK));
  }
}

/** Refuses to append statements to an input, which would never end, and to replace one with anything but statements. */
export function protectInputs({ inputs, output, write }: Settings): void {
  const target = write ? (output === undefined ? regularFile(1) : undefined) : regularFile(output ?? "");
  if (!target) return;
  const path = inputs.find((input) => {
    const file = inputFile(input);
    return file?.dev === target.dev && file.ino === target.ino;
  });
  if (path === undefined) return;
  const name = path === "-" ? "<stdin>" : path;
  throw new UsageError(
    write
      ? `the input ${name} is also standard output: to rewrite a file, use ridley convert -o`
      : `-o would replace the input ${name} with output that holds none of its statements`,
  );
}

/** Opens a path, or standard input for `-`. */
export function openInput(path: string, blockSize?: number): Promise<Input> {
  return path === "-" ? openStandardInput() : openFile(path, blockSize);
}

/** Whether each input gets a scope of its own for blank node labels. */
export function hasOwnLabels({ inputs, readBits }: Settings): boolean {
  return inputs.length > 1 && (readBits & ReadOption.SharedLabels) === 0;
}
