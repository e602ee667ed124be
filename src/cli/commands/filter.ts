// `ridley filter`: writes the statements that match a pattern.

import { readFileSync } from "node:fs";
import { quote } from "../../core/internal.js";
import { withFile } from "../../io/file-error.js";
import { fileIri, toPath } from "../../io/paths.js";
import { ExitStatus, UsageError } from "../failure.js";
import type { Flags } from "../flags.js";
import { readAll, withOutput } from "../job.js";
import { readPattern } from "../pattern.js";
import { settingsFrom } from "../settings.js";

interface FilterFlags extends Flags {
  patternFile?: string;
  invert?: boolean;
}

export async function run(operands: string[], flags: FilterFlags): Promise<ExitStatus> {
  const { patternFile: file } = flags;
  const plain = settingsFrom(file === undefined ? operands.slice(1) : operands, flags);
  if (file === "-" && plain.inputs.includes("-")) {
    throw new UsageError("standard input cannot hold both the pattern and the data");
  }
  const text =
    file === undefined
      ? operands[0]
      : withFile("read", file, () => readFileSync(file === "-" ? 0 : toPath(file), "utf8").replace(/^\ufeff/, ""));
  if (text === undefined) throw new UsageError("give a pattern, such as '?s a ?class', or a file of one with -f");

  const filter = readPattern(text, {
    baseIRI: plain.read.baseIRI ?? (file === undefined || file === "-" ? undefined : fileIri(toPath(file))),
    readBits: plain.readBits,
    invert: Boolean(flags.invert),
  });
  const settings = { ...plain, writeExtras: { ...plain.writeExtras, filter } };
  await withOutput(settings.output, async (output) => {
    await readAll(settings, output);
    for (const [name, iri] of filter.prefixes) {
      if (iri !== undefined) continue;
      throw new UsageError(
        `no input defines the pattern's prefix ${quote(`${name}:`)}: write the IRI in full, or begin the pattern with PREFIX ${name}: <…>`,
      );
    }
  });
  return ExitStatus.Success;
}
