// Writes a table as CSV or TSV. The binary makes the text.

import type { Instance, Word } from "../core/internal/runtime.js";
import type { Drain } from "../core/internal/writing.js";
import { sendText, tabulatingIn } from "./binary.js";
import {
  DEFAULT_SEPARATOR,
  type TableColumn,
  type TableSettings,
  type TableSummary,
  type TableWriter,
} from "./table.js";

export class CsvWriter implements TableWriter {
  readonly table: Word;
  readonly #csv: Word;
  readonly #drain: Drain;

  constructor(instance: Instance, columns: readonly TableColumn[], drain: Drain, settings: TableSettings) {
    const { format, exact, separator = DEFAULT_SEPARATOR, prefixes = [] } = settings;
    const binary = tabulatingIn(instance);
    const delimiter = format === "tsv" ? "\t" : ",";
    this.#drain = drain;
    this.#csv = binary.openCsv(delimiter.charCodeAt(0), !exact, ...sendText(instance, separator));
    this.table = binary.openTable(this.#csv, 0, prefixes.length > 0);
    for (const [place, { name }] of columns.entries()) binary.putCell(this.table, place, ...sendText(instance, name));
    binary.endRow(this.table);
  }

  flush(instance: Instance): void {
    const text = instance.termBytes(tabulatingIn(instance).takeText(this.#csv));
    if (text.length > 0) this.#drain(text);
  }

  finish(instance: Instance): TableSummary {
    const binary = tabulatingIn(instance);
    this.flush(instance);
    return {
      rows: binary.rowCount(this.table) - 1,
      guarded: binary.guardedCount(this.#csv),
      clashes: binary.clashCount(this.#csv),
    };
  }
}
