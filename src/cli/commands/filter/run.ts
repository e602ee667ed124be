// `ridley filter`: writes the statements that match a pattern.

import { readFileSync } from "node:fs";
import type * as RDF from "@rdfjs/types";
import { factory, ParseError } from "ridley";
import { quote, visible } from "../../../core/internal/errors.js";
import { ReadOption } from "../../../core/internal/records.js";
import { type FilterSettings, filterSettings } from "../../../core/internal/stages.js";
import { prefixEntries } from "../../../core/internal/terms.js";
import { type ExitStatus, UsageError } from "../../../io/messages/failure.js";
import { isTerminal, say } from "../../../io/messages/terminal.js";
import { withFile } from "../../../io/open/file-error.js";
import { fileIri, toPath } from "../../../io/open/paths.js";
import type { Outlet } from "../../../io/output/output.js";
import { isScheme, PatternError, PREFIXED_NAME, readPattern } from "../../../patterns/pattern.js";
import { withOutputs } from "../../shared/documents/outputs.js";
import { streamInputs } from "../../shared/documents/streaming.js";
import type { Flags } from "../../shared/flags/flags.js";
import { type Settings, settingsFrom } from "../../shared/flags/settings.js";

interface FilterFlags extends Flags {
  patternFile?: string;
  invert?: boolean;
}

/** Leaves each prefixed name open, as the input may bind its prefix at any point. */
function readFilter(
  text: string,
  baseIRI: string | undefined,
  { readBits }: Settings,
  invert: boolean,
): FilterSettings {
  const names = new Map<RDF.Term, [string, string]>();
  const expand = (prefix: string, local: string): RDF.NamedNode => {
    const node = factory.namedNode(`${prefix}:${local}`);
    names.set(node, [prefix, local]);
    return node;
  };
  const keepsRelative = (readBits & ReadOption.Relative) !== 0;
  try {
    const pattern = readPattern(text, {
      baseIRI,
      keepsRelative,
      expand,
      isPrefixed: (_, word) => PREFIXED_NAME.test(word),
    });
    return filterSettings(pattern, invert, names);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    const lacksBase = error.cause instanceof ParseError && error.cause.code === "relative-iri";
    throw new UsageError(error.message + (lacksBase ? " (give one with --base)" : ""));
  }
}

function unboundPrefix({ prefixes }: FilterSettings): string | undefined {
  for (const [name, iri] of prefixes) if (iri === undefined) return name;
  return undefined;
}

/** Gives each prefix the meaning that it has until an input binds it. */
async function presetPrefixes(filter: FilterSettings, { read }: Settings): Promise<void> {
  const { prefixes } = filter;
  for (const [name, iri] of prefixEntries(read.prefixes)) if (prefixes.has(name)) prefixes.set(name, iri);
  if (unboundPrefix(filter) === undefined) return;
  const { knownPrefixes } = await import("../../../io/open/known-prefixes.js");
  const known = await knownPrefixes((message) => say(`ridley: ${message}`));
  for (const [name, iri] of prefixes)
    prefixes.set(name, iri ?? known.get(name) ?? (isScheme(name) ? `${name}:` : undefined));
}

/** Writes nothing until the inputs have bound every prefix, and fails if they never do. */
async function readUntilBound(settings: Settings, filter: FilterSettings, output: Outlet): Promise<number> {
  const { HeldOutput } = await import("../../../io/output/held-output.js");
  const held = new HeldOutput(output, () => unboundPrefix(filter) === undefined);
  const statements = await streamInputs(settings, held).finally(() => held.settle());
  const name = unboundPrefix(filter);
  if (name === undefined) return statements;
  throw new UsageError(
    `no input defines the pattern's prefix ${quote(`${name}:`)}, and it is not well known: write the IRI in full, or begin the pattern with PREFIX ${name}: <…>`,
  );
}

/** A well-known prefix may not be the data's: `schema:` is `http://schema.org/`, but much data has `https`. */
function explainNoMatch({ prefixes }: FilterSettings): void {
  if (prefixes.size === 0 || !isTerminal(2)) return;
  const meanings = Array.from(prefixes, ([name, iri]) => `${name}: as <${iri}>`);
  say(`ridley: nothing matched, reading ${visible(meanings.join(", "))}`);
}

export async function run(operands: string[], flags: FilterFlags): Promise<ExitStatus> {
  const { patternFile: file } = flags;
  const plain = settingsFrom(file === undefined ? operands.slice(1) : operands, flags, { matches: true });
  if (file === "-" && plain.inputs.includes("-")) {
    throw new UsageError("standard input cannot hold both the pattern and the data");
  }
  const text =
    file === undefined
      ? operands[0]
      : withFile("read", file, () => readFileSync(file === "-" ? 0 : toPath(file), "utf8").replace(/^\ufeff/, ""));
  if (text === undefined) throw new UsageError("give a pattern, such as '?s a ?class', or a file of one with -f");

  const baseIRI = plain.read.baseIRI ?? (file === undefined || file === "-" ? undefined : fileIri(toPath(file)));
  const preset = readFilter(text, baseIRI, plain, Boolean(flags.invert));
  await presetPrefixes(preset, plain);
  return withOutputs(plain, async (each, output) => {
    // What one output's documents bind must not reach the next.
    const filter = { ...preset, prefixes: new Map(preset.prefixes) };
    const settings = { ...each, writeExtras: { ...each.writeExtras, filter } };
    const isBound = unboundPrefix(filter) === undefined;
    const statements = await (isBound ? streamInputs(settings, output) : readUntilBound(settings, filter, output));
    if (statements === 0 && !flags.invert && !flags.outDir) explainNoMatch(filter);
    return statements;
  });
}
