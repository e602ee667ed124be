// The option `columns` of `tabulateFile`: checks it, and writes a row for each subject.

import type * as RDF from "@rdfjs/types";
import type { ReadOptions } from "ridley";
import { defaultMemory } from "../io/default-memory.js";
import type { Outlet } from "../io/output/output.js";
import { tabulateSubjects } from "../io/output/subject-tabulation.js";
import type { ReadAll } from "../io/output/tabulation.js";
import {
  type Column,
  type ColumnText,
  presetColumns,
  readColumns,
  splitColumn,
  whyUnbound,
} from "../patterns/columns.js";
import { PatternError } from "../patterns/pattern.js";
import { presetPrefixes } from "../patterns/prefix-meanings.js";
import { DEFAULT_SEPARATOR, type TableSettings, type TableSummary } from "../table/table.js";

type Columns = Readonly<Record<string, string | RDF.NamedNode>> | readonly string[];

/** The sorter's share of the memory. Choosing subjects may go on at the same time. */
const MEMORY_SHARE = 1 / 2;

function textsOf(columns: Columns): ColumnText[] {
  const entries = typeof columns === "object" ? Object.entries(columns) : [];
  const isList = Array.isArray(columns);
  const isFit = ([, value]: ColumnText): boolean =>
    typeof value === "string" || (!isList && value?.termType === "NamedNode");
  if (entries.length > 0 && entries.every(isFit)) return isList ? columns.map(splitColumn) : entries;
  throw new TypeError('columns must name at least one predicate, as in { label: "rdfs:label@en" }');
}

function checkedColumns(columns: Columns, { baseIRI }: ReadOptions): Column[] {
  try {
    return readColumns(textsOf(columns), { baseIRI });
  } catch (error) {
    throw error instanceof PatternError ? new TypeError(`Bad columns: ${error.message}`, { cause: error }) : error;
  }
}

/** Checks the columns, and returns the work that writes them. */
export async function planColumns(
  given: Columns,
  input: ReadOptions,
  table: TableSettings,
  readAll: ReadAll,
): Promise<(output: Outlet) => Promise<TableSummary>> {
  if (typeof (table.separator ?? DEFAULT_SEPARATOR) !== "string" || table.separator === "") {
    throw new TypeError("separator must be a string of at least one character");
  }
  const columns = checkedColumns(given, input);
  await presetColumns(columns, (prefixes) =>
    presetPrefixes(prefixes, input.prefixes, async () =>
      (await import("../patterns/well-known-prefixes.js")).wellKnownPrefixes(),
    ),
  );
  const readBound: ReadAll = async (turn) => {
    await readAll(turn);
    const unbound = whyUnbound(columns);
    if (unbound) throw new TypeError(`Bad columns: ${unbound}: write the IRI in full, or give input.prefixes`);
  };
  const limits = { memory: Math.floor(MEMORY_SHARE * defaultMemory()), folder: undefined };
  const onMerging = (): void => input.signal?.throwIfAborted();
  return (output) => tabulateSubjects(output, { ...table, columns, limits, onMerging }, readBound);
}
