// Writes the statements of a file as a table.

import type * as RDF from "@rdfjs/types";
import { ParseError, type ParseErrorCode, type ReadOptions } from "ridley";
import { choices, quote } from "../core/internal/errors.js";
import type { CompressionLevel } from "../io/compression/levels.js";
import { isAmong } from "../io/open/own-outputs.js";
import { type FilePath, toPath } from "../io/open/paths.js";
import { committing } from "../io/output/output.js";
import { tableFormatFor, whyUnfit } from "../io/output/table-name.js";
import type { ReadAll } from "../io/output/tabulation.js";
import { withShardNumber } from "../io/shards/mark.js";
import type { Shard } from "../io/threads/jobs.js";
import { describeClashes, describeGuarded } from "../table/findings.js";
import { TABLE_FORMATS, type TableFormat } from "../table/formats.js";
import { DEFAULT_SEPARATOR, type TableSummary } from "../table/table.js";
import { readAt, type SelectionOptions } from "./reading.js";
import { openOutputOf } from "./shard-output.js";

/** The options of `tabulateFile`. */
export interface TableOptions extends CompressionLevel {
  /** How to read, and which statements to keep. `onWarning` is told of guarded cells, and of values with the separator. */
  input?: (ReadOptions & SelectionOptions) | undefined;
  /** By default, the extension of the output decides, or else it is CSV. */
  format?: TableFormat | undefined;
  /**
   * Write a row for each subject, with these columns: `{ label: "rdfs:label@en" }`, or `["label=rdfs:label@en"]`. A
   * predicate is a term, or is written as for `--column`. Its prefix is the input's, of `input.prefixes`, or well known.
   */
  columns?: Readonly<Record<string, string | RDF.NamedNode>> | readonly string[] | undefined;
  /** What joins the values of a named column in CSV and TSV. The default is `|`. */
  separator?: string | undefined;
  /** Put no `'` before the cells of CSV and TSV that a spreadsheet would take for formulas. Parquet is always exact. */
  exact?: boolean | undefined;
  /** Read only this part of the file. `{shard}` in the path of the output stands for its number. */
  shard?: Shard | undefined;
}

/** `onWarning` may throw to refuse the table, so call this before the table is put in place. */
function warnOf({ clashes, guarded }: TableSummary, { input, separator = DEFAULT_SEPARATOR }: TableOptions): void {
  const warn = (code: ParseErrorCode, reason: string, hint: string): void =>
    input?.onWarning?.(new ParseError({ code, reason, hint, line: 0, column: 0, offset: 0 }));
  if (clashes > 0) warn("separator-in-value", describeClashes(clashes, separator), "choose another, or write Parquet");
  if (guarded > 0) warn("guarded-cell", describeGuarded(guarded), "the option exact turns that off");
}

/**
 * Writes a row for each statement of a file, as CSV, TSV or Parquet, and returns the number of rows. The columns are
 * subject, predicate, object, kind, datatype, language, direction and graph. With `columns`, there is a row for each
 * subject instead. The output is replaced only on success.
 *
 * @example
 * await tabulateFile("dump.nt.gz", "dump.parquet");
 */
export async function tabulateFile(from: FilePath, to: FilePath, options: TableOptions = {}): Promise<number> {
  const { columns, separator, exact, level, shard } = options;
  if (columns && shard) {
    const way = "extract the subjects in each shard, and make the table of the results";
    throw new TypeError(`columns cannot go with shard, as a subject's statements may lie in any shard: ${way}`);
  }
  const input = { ...options.input, shard, blankPrefix: options.input?.blankPrefix ?? "" };
  const path = withShardNumber(toPath(to), shard);
  const format = tableFormatFor(path, options.format);
  if (!TABLE_FORMATS.includes(format)) {
    throw new TypeError(`Unknown table format ${quote(String(format))}: use ${choices([...TABLE_FORMATS])}`);
  }
  const refusal = isAmong(path, [String(from)]) ? "The table would replace its own input" : whyUnfit(path, format);
  if (refusal) throw new TypeError(refusal);
  // The code of tables is loaded only for those who use it.
  const { tabulateStatements } = await import("../io/output/tabulation.js");
  const table = { format, separator, exact };
  const readAll: ReadAll = (turn) => readAt(from, input, turn, { outputs: [path] }).next();
  const bySubject = columns
    ? await (await import("./columns.js")).planColumns(columns, input, table, readAll)
    : undefined;
  return committing(await openOutputOf(shard, path, { level }), async (output) => {
    const summary = await (bySubject?.(output) ?? tabulateStatements(output, table, readAll));
    warnOf(summary, options);
    return summary.rows;
  });
}
