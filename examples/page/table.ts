// Writes a document as CSV, with a row for each statement, as `ridley table` does. It is loaded when CSV is chosen.

import type { ReadOptions } from "ridley";
import { chunksOf, decompressIfNeeded } from "../../src/core/internal/input.js";
import { Syntax } from "../../src/core/internal/records.js";
import { CsvWriter } from "../../src/table/csv.js";
import { describeGuarded } from "../../src/table/findings.js";
import { StatementTable, type TableOutlet } from "../../src/table/statements.js";
import type { OpenTable } from "../../src/table/writer.js";

/** In place of `loadTableWriter`, which would bring the libraries for Parquet into the page's build. */
const openCsv: OpenTable = (instance, columns, drain) => {
  instance.core.openWriter(Syntax.NTriples, 0);
  return new CsvWriter(instance, columns, drain, { format: "csv" });
};

/** Returns a remark if any cell was guarded against being taken for a formula. */
export async function writeTable(
  source: Blob | AsyncIterable<Uint8Array>,
  options: ReadOptions,
  outlet: TableOutlet,
): Promise<string | undefined> {
  const table = new StatementTable(openCsv, { ...outlet, write: (view) => outlet.write(view.slice()) });
  try {
    await table.read(decompressIfNeeded(chunksOf(source)), { ...options, blankPrefix: "" });
    const { guarded } = table.finish();
    return guarded > 0 ? `${describeGuarded(guarded)}.` : undefined;
  } finally {
    table.close();
  }
}
