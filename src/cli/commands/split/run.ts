// `ridley split`: streams the inputs into numbered files, and prints the path of each.

import { visible } from "../../../core/internal/errors.js";
import { ExitStatus, ignoreClosedPipe, reportFailure, UsageError } from "../../../io/messages/failure.js";
import { say, showStatus } from "../../../io/messages/terminal.js";
import { fileIri } from "../../../io/open/paths.js";
import type { Amount } from "../../../io/parts/by-amount.js";
import { PartFiles } from "../../../io/parts/part-files.js";
import type { PartTarget } from "../../../io/parts/part-writer.js";
import { describeSharedLabel, splitInto } from "../../../io/parts/split.js";
import { PLACEHOLDER } from "../../../io/parts/template.js";
import { whyPartsClash } from "../../../io/shards/outputs.js";
import { STDOUT } from "../../shared/documents/file-choice.js";
import { openDestination } from "../../shared/documents/outputs.js";
import { readTogether } from "../../shared/documents/turns.js";
import { contextFiles } from "../../shared/flags/contexts.js";
import type { Flags } from "../../shared/flags/flags.js";
import { hasOutputWord } from "../../shared/flags/idle-flags.js";
import { declaringKnownPrefixes } from "../../shared/flags/known-prefixes.js";
import type { Purpose } from "../../shared/flags/purpose.js";
import { type Settings, settingsFrom } from "../../shared/flags/settings.js";
import { requireShardForNames } from "../../shared/flags/shard-names.js";
import { namingTempDir } from "../../shared/flags/temp-dir.js";
import { print } from "../../shared/terminal/output.js";

interface SplitFlags extends Flags {
  statements?: number;
  size?: number;
  byGraph?: boolean;
  force?: boolean;
}

function amountOf({ statements, size, byGraph }: SplitFlags): Amount | undefined {
  if (statements !== undefined) return { count: statements, unit: "statements" };
  if (size !== undefined) return { count: size, unit: "bytes" };
  if (byGraph) return undefined;
  throw new UsageError("say where to cut, with --statements, --size or --by-graph");
}

function purposeOf(flags: SplitFlags): Purpose {
  const isVerbatim = flags.verbatim || hasOutputWord(flags, "verbatim");
  return {
    uses: flags.byGraph ? ["--temp-dir"] : [],
    verdicts: () => [["--verbatim", isVerbatim, flags.byGraph && "--by-graph gives all parts the same prefixes"]],
  };
}

/** The files that an old part may not be. */
function filesUsed({ inputs }: Settings, flags: SplitFlags): (string | number)[] {
  const paths = [inputs, flags.prefixes ?? [], flags.subjects ?? [], flags.rejects ?? [], contextFiles(flags)].flat();
  return [STDOUT, ...paths.map((path) => (path === "-" ? 0 : path))];
}

function targetOf(files: PartFiles, { compression = {}, rebases }: Settings, flags: SplitFlags): PartTarget {
  return {
    open: async (number) =>
      openDestination({ output: files.pathOf(number), compression, draft: files.prepare(number) }),
    onCommit(number, graph): void {
      const path = files.add(number);
      showStatus();
      try {
        print(graph === undefined ? `${path}\n` : `${path}\t${visible(graph)}\n`);
      } catch (error) {
        // The parts are wanted, even if their list is not.
        ignoreClosedPipe(error);
      }
    },
    baseOf: rebases && flags.relativeTo === undefined ? (number) => fileIri(files.pathOf(number)) : undefined,
    onSharedLabel: (label) =>
      say(`ridley: warning: ${visible(describeSharedLabel(label))}: to give them IRIs, add --skolemize IRI`),
  };
}

export async function run(inputs: string[], flags: SplitFlags): Promise<ExitStatus> {
  if (!flags.output?.includes(PLACEHOLDER)) {
    throw new UsageError("-o must give the path of each part, with {} for its number, as in -o 'parts/dump-{}.nt.gz'");
  }
  requireShardForNames(flags);
  const clash = flags.typedOutput && whyPartsClash(flags.typedOutput);
  if (clash) throw new UsageError(`with --shard, -o ${clash}`);
  const amount = amountOf(flags);
  const settings = declaringKnownPrefixes(settingsFrom(inputs, flags, purposeOf(flags)));
  const { write, writeExtras, sharing } = settings;
  if (!write) throw new UsageError("-O empty would write no part: to check the input, use ridley check");
  const files = new PartFiles(settings.output as string, flags.shard);
  const objection = files.objection(flags.force ? undefined : "--force", () => filesUsed(settings, flags));
  if (objection) throw new UsageError(objection);

  try {
    await splitInto(
      targetOf(files, settings, flags),
      { amount, write, writeExtras, sharing, tempDir: flags.tempDir },
      (joiner) => readTogether(settings, {}, (input, options, extras) => joiner.read(input, options, extras)),
    );
  } catch (error) {
    if (error instanceof UsageError && files.paths.length === 0) throw error;
    reportFailure(namingTempDir(error));
    throw new Error(files.remains, { cause: error });
  }
  files.removeOld();
  if (files.paths.length === 0) say("ridley: there is no statement to write, so no part was written");
  return ExitStatus.Success;
}
