// What a command leaves out of its folders and archives: what `--exclude` matches, and its own outputs.

import { SkipLog } from "../../../io/messages/skip-log.js";
import { type Exclusion, type FileChoice, isFolder, isRdfFile } from "../../../io/open/folders.js";
import { statsOf } from "../../../io/open/own-outputs.js";
import type { Flags } from "../flags/flags.js";

export const STDOUT = 1;

/** The matcher of globs is loaded only if there are any. */
export async function exclusionFor(globs: readonly string[] = []): Promise<Exclusion | undefined> {
  return globs.length > 0 ? (await import("../../../io/open/globs.js")).exclusionOf(globs) : undefined;
}

/** The same choice without what git ignores, for a command that checks or rewrites the files of a project. */
export async function withoutIgnored(locations: readonly string[], choice?: FileChoice): Promise<FileChoice> {
  const git = locations.some(isFolder) ? await import("../../../io/open/git-ignored.js") : undefined;
  return { ...choice, ignoredIn: git?.gitIgnoredIn };
}

/** Runs a command with `files` in its flags, and then says what was left out unasked. */
export async function withFileChoice<Result>(flags: Flags, run: (flags: Flags) => Promise<Result>): Promise<Result> {
  const skips = new SkipLog(flags.strict);
  try {
    return await run({ ...flags, files: { excludes: await exclusionFor(flags.exclude), onSkip: skips.add } });
  } finally {
    skips.summarize();
  }
}

/** The choice of the flags, with the outputs. An RDF file that a report would replace stays, for `protectInputs` to refuse. */
export function fileChoiceOf({ files, output = "-", rejects, outDir }: Flags, writesRdf: boolean): FileChoice {
  const isKept = !writesRdf && output !== "-" && statsOf(output)?.isFile() && isRdfFile(output);
  const outputs = [output === "-" ? STDOUT : isKept ? undefined : output, rejects, outDir];
  return { ...files, outputs: outputs.filter((each) => each !== undefined) };
}
