// `--rejects`: runs a command with a file for the text that lax reading skips, which may replace nothing that it uses.

import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { UsageError } from "../../../io/messages/failure.js";
import { expandFolders } from "../../../io/open/folders.js";
import { statsOf } from "../../../io/open/own-outputs.js";
import { isHttpUrl, toPath } from "../../../io/open/paths.js";
import { GrowingFile } from "../../../io/output/growing-file.js";
import { followLinks } from "../../../io/output/replacement.js";
import { contextFiles } from "../flags/contexts.js";
import type { Flags } from "../flags/flags.js";
import { checkOutputName } from "../flags/output-name.js";
import { identityOf } from "./inputs.js";
import { guarded, heedSignals, savingRejectsFirst } from "./outputs.js";
import { RejectsFile } from "./rejects-file.js";

/** With the flags of single commands that name files to read. */
type ReadingFlags = Flags & { readonly pattern?: string[]; readonly patternFile?: string; readonly schema?: string[] };

/** Where a path leads through any links, even if its last parts do not exist yet. */
function destinationOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    const target = (error as NodeJS.ErrnoException).code === "ENOENT" ? followLinks(path) : undefined;
    if (target === undefined || dirname(target) === target) return resolve(path);
    return join(destinationOf(dirname(target)), basename(target));
  }
}

function filesUsed(inputs: readonly string[], flags: ReadingFlags): string[] {
  const { output = "/dev/stdout", patternFile = [], prefixes = [], schema = [] } = flags;
  const documents = [...(inputs.length > 0 ? inputs : ["-"]), ...expandFolders([...prefixes, ...schema])];
  return [documents, output, patternFile, contextFiles(flags)].flat().filter((location) => !isHttpUrl(location));
}

function protectFiles(path: string, inputs: readonly string[], flags: ReadingFlags): void {
  const [identity, destination] = [identityOf(path), destinationOf(toPath(path))];
  // A device or a pipe is not replaced.
  if (identity === undefined && existsSync(toPath(path))) return;
  const isSame = (other: string): boolean =>
    identity === undefined ? destinationOf(toPath(other)) === destination : identityOf(other) === identity;
  if (filesUsed(inputs, flags).some(isSame)) {
    throw new UsageError(`--rejects would replace ${path}, which is an input or the output: choose another file`);
  }
  // A folder leaves the file of rejects out, but old rejects cannot be told from data that is only there.
  if (statsOf(path)?.size && expandFolders(inputs, { excludes: flags.files?.excludes }).some(isSame)) {
    throw new UsageError(
      `--rejects would replace ${path}, which is in an input folder: choose another file, or remove it`,
    );
  }
  if (flags.outDir !== undefined && destination.startsWith(join(destinationOf(toPath(flags.outDir)), sep))) {
    throw new UsageError("--rejects could replace an output in the folder of --out-dir: choose a file outside it");
  }
}

/** Runs a command with flags that read laxly into the file. It takes its place before any output does, and at the end. */
export async function withRejects<Result>(
  path: string,
  operands: readonly string[],
  hasPattern: boolean,
  flags: ReadingFlags,
  run: (flags: Flags) => Promise<Result>,
): Promise<Result> {
  if (path === "-") throw new UsageError("--rejects needs the name of a file");
  protectFiles(path, operands.slice(hasPattern && (flags.pattern ?? flags.patternFile) === undefined ? 1 : 0), flags);
  checkOutputName("--rejects", toPath(path), "rejects");
  const draft = flags.shard && (await import("../../../io/shards/outputs.js")).prepareFile(toPath(path));
  const output = await guarded(() => GrowingFile.open(toPath(path), draft));
  try {
    const file = new RejectsFile(output, flags.prefix ?? []);
    const result = await savingRejectsFirst(
      () => file.save(false),
      () => run({ ...flags, lax: true, hearRejects: (input, settings) => file.listenTo(input, settings) }),
    );
    await heedSignals();
    await file.save(true);
    return result;
  } finally {
    output.discard();
  }
}
