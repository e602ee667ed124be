// What it is to write a table: any named columns, each of strings or of lists, filled from bytes in the core's memory.
//
// 1. `loadTableWriter` loads the code of a format, and returns the function that opens a table in a session of the core.
//    The table lives in that session's heap, and takes over its writer. Each later call needs the session's instance.
// 2. Rows are added to `table`, cell by cell, as `assembly/table/cells.ts` describes.
// 3. Whenever the table `isFull` after a row, `flush` must come before the next. It may also come after any other row.
// 4. `finish` completes the output. After a failure it is left out, so that a Parquet file has no footer.

import { Syntax } from "../core/internal/records.js";
import type { Instance } from "../core/internal/runtime.js";
import type { Drain } from "../core/internal/writing.js";
import { CsvWriter } from "./csv.js";
import type { ByteStore, TableColumn, TableSettings, TableWriter } from "./table.js";

export type OpenTable = (instance: Instance, columns: readonly TableColumn[], drain: Drain) => TableWriter;

/** The libraries for Parquet are loaded only here. `store` must be empty, and is for Parquet's footer. */
export async function loadTableWriter(settings: TableSettings, store: ByteStore): Promise<OpenTable> {
  const { format, prefixes = [] } = settings;
  const parquet = format === "parquet" ? await import("./parquet.js") : undefined;
  const library = await parquet?.loadLibrary();
  return (instance, columns, drain) => {
    instance.core.openWriter(Syntax.NTriples, 0);
    for (const [name, iri] of prefixes) instance.core.bindPrefix(...instance.send(name, iri));
    if (parquet && library) return new parquet.ParquetWriter(instance, columns, drain, settings, library, store);
    return new CsvWriter(instance, columns, drain, settings);
  };
}
