// Compiles the patterns of a command line. A prefix means what the input binds it to; until then, what `--prefix` says,
// or else what it is well known as.

import { ParseError, type Pattern } from "ridley";
import { quote, visible } from "../../../core/internal/errors.js";
import { ReadOption } from "../../../core/internal/records.js";
import { type FilterSettings, filterSettings } from "../../../core/internal/stages.js";
import { UsageError } from "../../../io/messages/failure.js";
import { say } from "../../../io/messages/terminal.js";
import { fileIri, toPath } from "../../../io/open/paths.js";
import { doubtAbout } from "../../../patterns/doubts.js";
import { type NameOptions, PatternError, readPattern, readPatterns } from "../../../patterns/pattern.js";
import { deferringPrefixes, presetPrefixes } from "../../../patterns/prefix-meanings.js";
import type { Settings } from "./settings.js";

/** The text of one pattern; or that of a file, which may hold many. */
export interface PatternText {
  readonly text: string;
  readonly file?: string;
}

type Reading = Pick<Settings, "read" | "readBits">;

/** How the flags ask for the terms of a pattern to be read. */
export function termOptionsOf({ read, readBits }: Reading): Pick<NameOptions, "baseIRI" | "keepsRelative"> {
  return { baseIRI: read.baseIRI, keepsRelative: (readBits & ReadOption.Relative) !== 0 };
}

/** The error to report in place of one from reading a pattern. */
export function asUsageError(error: unknown): unknown {
  if (!(error instanceof PatternError)) return error;
  const lacksBase = error.cause instanceof ParseError && error.cause.code === "relative-iri";
  return new UsageError(error.message + (lacksBase ? " (give one with --base)" : ""));
}

/** The patterns of a text, each with what a message calls it. */
function patternsOf({ text, file }: PatternText, options: NameOptions): [Pattern, name: string][] {
  try {
    if (file === undefined) return [[readPattern(text, options), `the pattern ${quote(text.trim())}`]];
    const name = file === "-" ? "standard input" : visible(file);
    const baseIRI = options.baseIRI ?? (file === "-" ? undefined : fileIri(toPath(file)));
    const listed = readPatterns(text, { ...options, baseIRI }, name);
    return listed.map(({ pattern, line }) => [pattern, `the pattern on line ${line} of ${name}`]);
  } catch (error) {
    throw asUsageError(error);
  }
}

/** Gives each prefix the meaning that it has until an input binds it. */
export function presetAsFlagsSay(prefixes: FilterSettings["prefixes"], { read }: Reading): Promise<void> {
  return presetPrefixes(prefixes, read.prefixes, async () =>
    (await import("../../../io/open/known-prefixes.js")).knownPrefixes((message) => say(`ridley: ${message}`)),
  );
}

/**
 * The filter that passes the statements that match any of the patterns, or with `invert` none. It warns of a pattern
 * that cannot match. Filtering changes the filter's `prefixes`, so each reading that starts afresh needs a copy of them.
 */
export async function compilePatterns(
  texts: readonly PatternText[],
  settings: Reading,
  invert = false,
): Promise<FilterSettings> {
  const [options, names] = deferringPrefixes(termOptionsOf(settings));
  const patterns = texts
    .flatMap((text) => patternsOf(text, options))
    .map(([pattern, name]) => {
      const doubt = doubtAbout(pattern);
      if (doubt) say(`ridley: warning: ${name} ${doubt}`);
      return pattern;
    });
  const filter = filterSettings(patterns, invert, names);
  await presetAsFlagsSay(filter.prefixes, settings);
  return filter;
}

/** A prefix of the patterns that nothing has bound so far. */
export function unboundPrefix({ prefixes }: FilterSettings): string | undefined {
  for (const [name, iri] of prefixes) if (iri === undefined) return name;
  return undefined;
}

/** Once all the inputs have been read: throws a `UsageError` if a prefix still has no meaning. */
export function requireBound(filter: FilterSettings): void {
  const name = unboundPrefix(filter);
  if (name === undefined) return;
  throw new UsageError(
    `no input defines the pattern's prefix ${quote(`${name}:`)}, and it is not well known: write the IRI in full, or begin the pattern with PREFIX ${name}: <…>`,
  );
}

/**
 * What the prefixes meant, such as `schema: as <http://schema.org/>`, or "" if there are none. A well-known prefix may
 * not be the data's: much data has `https` for that one.
 */
export function describePrefixes({ prefixes }: Pick<FilterSettings, "prefixes">): string {
  return visible(Array.from(prefixes, ([name, iri]) => `${name}: as <${iri}>`).join(", "));
}
