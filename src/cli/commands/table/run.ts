// `ridley table`: writes a row for each statement or subject, as CSV, TSV or Parquet.

import { ReadOption } from "../../../core/internal/records.js";
import { stagesFor } from "../../../core/internal/stages.js";
import { ExitStatus, UsageError } from "../../../io/messages/failure.js";
import { UNDER_STRICT } from "../../../io/messages/losses.js";
import { isTerminal, say } from "../../../io/messages/terminal.js";
import { type ReadAll, tabulateStatements } from "../../../io/output/tabulation.js";
import { describeGuarded } from "../../../table/findings.js";
import { protectInputs } from "../../shared/documents/inputs.js";
import { withOutput } from "../../shared/documents/outputs.js";
import { readTogether } from "../../shared/documents/turns.js";
import { unclaimedPrefixes } from "../../shared/flags/known-prefixes.js";
import { sharingMemory } from "../../shared/flags/memory-share.js";
import type { Purpose } from "../../shared/flags/purpose.js";
import { needsWholeInput, settingsFrom } from "../../shared/flags/settings.js";
import { requireShardForNames } from "../../shared/flags/shard-names.js";
import { type TableFlags, withColumns } from "./column-flags.js";
import { chooseFormat } from "./format.js";

const PURPOSE: Purpose = { writesRdf: false, content: "table", uses: ["--known-prefixes"] };

/** The guard changes data, so `--strict` refuses it. */
function announceGuard(count: number, isStrict: boolean | undefined): void {
  if (count === 0) return;
  const change = describeGuarded(count);
  const way = `to write ${count === 1 ? "it" : "them"} unchanged, add -O exact`;
  if (isStrict) throw new Error(`${change} ${UNDER_STRICT}: ${way}`);
  say(`ridley: warning: ${change}: ${way}`);
}

export async function run(inputs: string[], { to = [], ...asked }: TableFlags): Promise<ExitStatus> {
  if (asked.column && asked.shard) {
    const way =
      "join the outputs, and give that list to convert --shard --subjects; then make the table of its outputs";
    throw needsWholeInput("--column", `${way}, with -I labels and without --shard`);
  }
  requireShardForNames(asked);
  const flags = asked.column ? sharingMemory(asked) : asked;
  const settings = settingsFrom(inputs, flags, withColumns(PURPOSE, flags));
  if (settings.readBits & ReadOption.Variables) throw new UsageError("a table cannot be written with -I variables");
  protectInputs(settings);
  const given = flags.prefix ?? [];
  const prefixes = [...given, ...unclaimedPrefixes(settings.wellKnown ?? [], given)];
  const table = { ...chooseFormat(to, settings.output), prefixes };
  const hidesProgress = (): boolean => settings.output === undefined && isTerminal(1);
  const readAll: ReadAll = (turn) => readTogether(settings, { hidesProgress }, turn);
  const bySubject = flags.column && (await (await import("./columns.js")).planColumns(flags, settings, table, readAll));
  await withOutput(settings, async (output) => {
    const { guarded } = await (bySubject?.(output) ??
      tabulateStatements(output, table, readAll, stagesFor(settings.writeExtras)));
    announceGuard(guarded, settings.strict);
  });
  return ExitStatus.Success;
}
