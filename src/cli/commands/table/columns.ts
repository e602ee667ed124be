// `ridley table --column`: writes a row for each subject, and says what is doubtful about the columns.

import { quote } from "../../../core/internal/errors.js";
import { defaultMemory } from "../../../io/default-memory.js";
import { UsageError } from "../../../io/messages/failure.js";
import { UNDER_STRICT } from "../../../io/messages/losses.js";
import { isTerminal, say, showStatus } from "../../../io/messages/terminal.js";
import type { Outlet } from "../../../io/output/output.js";
import { tabulateSubjects } from "../../../io/output/subject-tabulation.js";
import type { ReadAll } from "../../../io/output/tabulation.js";
import { type Column, presetColumns, readColumns, splitColumn, whyUnbound } from "../../../patterns/columns.js";
import { describeClashes } from "../../../table/findings.js";
import { DEFAULT_SEPARATOR, type TableSettings, type TableSummary } from "../../../table/table.js";
import { warnOfIdleFlags } from "../../shared/flags/idle-flags.js";
import { asUsageError, describePrefixes, presetAsFlagsSay, termOptionsOf } from "../../shared/flags/patterns.js";
import type { Settings } from "../../shared/flags/settings.js";
import { namingTempDir } from "../../shared/flags/temp-dir.js";
import { ProgressBar } from "../../shared/terminal/progress.js";
import type { TableFlags } from "./column-flags.js";

async function compileColumns(texts: readonly string[], settings: Settings): Promise<Column[]> {
  try {
    const columns = readColumns(texts.map(splitColumn), termOptionsOf(settings));
    await presetColumns(columns, (prefixes) => presetAsFlagsSay(prefixes, settings));
    return columns;
  } catch (error) {
    throw asUsageError(error);
  }
}

/** A value that holds the separator reads back as two values, so `--strict` refuses it. */
function announceClashes(count: number, separator: string, isStrict: boolean | undefined): void {
  if (count === 0) return;
  const clash = describeClashes(count, separator);
  const way = "choose another with --separator, or write Parquet";
  if (isStrict) throw new Error(`${clash} ${UNDER_STRICT}: ${way}`);
  say(`ridley: warning: ${clash}: ${way}`);
}

function explainEmpty({ name, filter }: Column): void {
  const meanings = describePrefixes(filter);
  say(`ridley: the column ${quote(name)} is empty: it matched nothing${meanings && `, reading ${meanings}`}`);
}

/** Checks the columns, and returns the work that writes them. */
export async function planColumns(
  { column = [], separator, maxMemory = defaultMemory(), tempDir, limit }: TableFlags,
  settings: Settings,
  table: TableSettings,
  readAll: ReadAll,
): Promise<(output: Outlet) => Promise<TableSummary>> {
  const columns = await compileColumns(column, settings);
  warnOfIdleFlags([["--separator", separator, table.format === "parquet" && "Parquet keeps the values as a list"]]);
  const readBound: ReadAll = async (turn) => {
    await readAll(turn);
    // With a limit of 0 nothing is read, so no input can bind a prefix.
    const unbound = limit === 0 ? undefined : whyUnbound(columns);
    if (unbound) throw new UsageError(`${unbound}: write the IRI in full, or give --prefix`);
  };
  return async (output) => {
    const bar = new ProgressBar(undefined, () => settings.output === undefined && isTerminal(1), "merging ");
    const limits = { memory: Math.floor(maxMemory), folder: tempDir };
    const whole = { ...table, separator, columns, limits, stages: settings.writeExtras, onMerging: bar.update };
    const summary = await tabulateSubjects(output, whole, readBound)
      .catch((error) => Promise.reject(namingTempDir(error)))
      .finally(() => showStatus());
    // A choice of no subject has been explained already, and leaves every column empty.
    if (limit !== 0 && (summary.rows > 0 || !settings.subjectFlags)) summary.empty.forEach(explainEmpty);
    announceClashes(summary.clashes, separator ?? DEFAULT_SEPARATOR, settings.strict);
    return summary;
  };
}
