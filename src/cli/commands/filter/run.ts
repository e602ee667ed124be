// `ridley filter`: writes the statements that match any of some patterns.

import { readFileSync } from "node:fs";
import type { FilterSettings } from "../../../core/internal/stages.js";
import { type ExitStatus, UsageError } from "../../../io/messages/failure.js";
import { isTerminal, say } from "../../../io/messages/terminal.js";
import { withFile } from "../../../io/open/file-error.js";
import { toPath } from "../../../io/open/paths.js";
import type { Outlet } from "../../../io/output/output.js";
import { withOutputs } from "../../shared/documents/outputs.js";
import { streamInputs } from "../../shared/documents/streaming.js";
import type { Flags } from "../../shared/flags/flags.js";
import {
  compilePatterns,
  describePrefixes,
  type PatternText,
  requireBound,
  unboundPrefix,
} from "../../shared/flags/patterns.js";
import { type Settings, settingsFrom } from "../../shared/flags/settings.js";

interface FilterFlags extends Flags {
  pattern?: string[];
  patternFile?: string;
  invert?: boolean;
}

/** Writes nothing until the inputs have bound every prefix, and fails if they never do. */
async function readUntilBound(settings: Settings, filter: FilterSettings, output: Outlet): Promise<number> {
  const { HeldOutput } = await import("../../../io/output/held-output.js");
  const held = new HeldOutput(output, () => unboundPrefix(filter) === undefined);
  const statements = await streamInputs(settings, held).finally(() => held.settle());
  requireBound(filter);
  return statements;
}

function explainNoMatch(filter: FilterSettings): void {
  if (filter.prefixes.size > 0 && isTerminal(2)) say(`ridley: nothing matched, reading ${describePrefixes(filter)}`);
}

function readPatternFile(file: string): PatternText {
  const text = withFile("read", file, () => readFileSync(file === "-" ? 0 : toPath(file), "utf8"));
  return { text: text.replace(/^\ufeff/, ""), file };
}

export async function run(operands: string[], flags: FilterFlags): Promise<ExitStatus> {
  const { pattern: given, patternFile: file } = flags;
  const isOperand = given === undefined && file === undefined;
  const plain = settingsFrom(isOperand ? operands.slice(1) : operands, flags, { matches: true });
  if (file === "-" && plain.inputs.includes("-")) {
    throw new UsageError("standard input cannot hold both the pattern and the data");
  }
  const texts: PatternText[] = (isOperand ? operands.slice(0, 1) : (given ?? [])).map((text) => ({ text }));
  if (file !== undefined) texts.push(readPatternFile(file));
  if (texts.length === 0) throw new UsageError("give a pattern, such as '?s a ?class', or a file of them with -f");

  const preset = await compilePatterns(texts, plain, Boolean(flags.invert));
  return withOutputs(plain, async (each, output) => {
    // What one output's documents bind must not reach the next.
    const filter = { ...preset, prefixes: new Map(preset.prefixes) };
    const settings = { ...each, writeExtras: { ...each.writeExtras, filter } };
    // With a limit of 0 nothing is read, so no input can bind a prefix.
    const isBound = flags.limit === 0 || unboundPrefix(filter) === undefined;
    const statements = await (isBound ? streamInputs(settings, output) : readUntilBound(settings, filter, output));
    if (statements === 0 && flags.limit !== 0 && !flags.invert && !flags.outDir) explainNoMatch(filter);
    return statements;
  });
}
