// Sends a row for each subject to one output, through the sorter, for `ridley table --column` and `tabulateFile`.

import type { Progress } from "ridley";
import { Pacer } from "../../core/internal/runtime.js";
import type { StageSettings } from "../../core/internal/stages.js";
import { type NamedColumn, SubjectTable } from "../../table/subjects.js";
import type { TableSettings, TableSummary } from "../../table/table.js";
import { loadTableWriter } from "../../table/writer.js";
import { optionsFor } from "../open/documents.js";
import { KeySorter, type SortLimits } from "../sorting/key-sorter.js";
import type { Outlet } from "./output.js";
import { Spool } from "./spool.js";
import { FOOTER_MEMORY, type ReadAll } from "./tabulation.js";

export interface SubjectTableSettings extends TableSettings {
  readonly columns: readonly NamedColumn[];
  readonly limits: SortLimits;
  readonly stages?: StageSettings | undefined;
  /** Is told now and then how far merging has come. It may throw, to stop the work. */
  onMerging(progress: Progress): void;
}

export interface SubjectTableSummary extends TableSummary {
  /** The columns that have no value in any row. */
  readonly empty: ReadonlySet<NamedColumn>;
}

/** Nothing is written until `readAll` has succeeded. */
export async function tabulateSubjects(
  output: Outlet,
  settings: SubjectTableSettings,
  readAll: ReadAll,
): Promise<SubjectTableSummary> {
  const { columns, limits, stages, onMerging } = settings;
  const footer = new Spool(FOOTER_MEMORY, limits.folder);
  const open = await loadTableWriter(settings, footer);
  const sorter = new KeySorter(limits);
  const table = new SubjectTable(open, columns, sorter, output.write, stages);
  let statements = 0;
  try {
    await readAll(async (input, options, extras) => {
      await table.read(input.chunks, optionsFor(input, { ...options, blankPrefix: options.blankPrefix ?? "" }), extras);
      statements += table.statementsRead;
    });
    table.endKeys();
    const pacer = new Pacer();
    for (const keys of sorter.sorted()) {
      table.addRows(keys);
      await output.backlog();
      if (!pacer.isDue) continue;
      onMerging({ bytes: sorter.mergedBytes, totalBytes: sorter.runBytes, statements });
      await pacer.pause();
    }
    return { ...table.finish(), empty: table.empty };
  } finally {
    table.close();
    sorter.close();
    footer.close();
  }
}
