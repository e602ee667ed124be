// Sends the rows of any number of documents to one output, for `ridley table` and `tabulateFile`.

import type { ReadOptions } from "ridley";
import type { BlockStage, ReadExtras } from "../../core/internal/reading.js";
import { StatementTable } from "../../table/statements.js";
import type { TableSettings, TableSummary } from "../../table/table.js";
import { loadTableWriter } from "../../table/writer.js";
import { type Input, optionsFor } from "../open/documents.js";
import { GatheredOutput } from "./gathered-output.js";
import type { Outlet } from "./output.js";
import { Spool } from "./spool.js";

/** How much of a Parquet footer waits in memory. That is enough for some hundreds of gigabytes of input. */
export const FOOTER_MEMORY = 16 << 20;

/** Runs the loop over the documents, with this turn for each. */
export type ReadAll = (
  turn: (input: Input, options: ReadOptions, extras: ReadExtras) => Promise<void>,
) => Promise<unknown>;

/** Writes a row for each statement. After a failure, CSV has the rows so far, and Parquet has no footer. */
export async function tabulateStatements(
  output: Outlet,
  settings: TableSettings,
  readAll: ReadAll,
  stages?: BlockStage[],
): Promise<TableSummary> {
  const gathered = new GatheredOutput(output);
  const outlet = { write: (bytes: Uint8Array): void => gathered.write(bytes), backlog: () => output.backlog() };
  const footer = new Spool(FOOTER_MEMORY);
  const table = new StatementTable(await loadTableWriter(settings, footer), outlet, stages);
  try {
    // Blank nodes keep their labels, as in a conversion.
    await readAll((input, options, extras) =>
      table.read(input.chunks, optionsFor(input, { ...options, blankPrefix: options.blankPrefix ?? "" }), extras),
    );
    return table.finish();
  } finally {
    table.close();
    footer.close();
    gathered.flush();
  }
}
