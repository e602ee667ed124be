// Reads tables back with DuckDB and hyparquet, and says what rows some quads should give.

import { readFileSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import type * as RDF from "@rdfjs/types";
import { parquetMetadata, parquetRead } from "hyparquet";
import { Writer } from "n3";

const SETTINGS = { threads: "1", autoinstall_known_extensions: "false", autoload_known_extensions: "false" };
const KINDS = { NamedNode: "iri", BlankNode: "blank", Literal: "literal", Quad: "triple" };

export const HEADER = "subject,predicate,object,kind,datatype,language,direction,graph";

let database: Promise<DuckDBInstance> | undefined;

/** The rows of the last of some statements of SQL. */
export async function query(sql: string): Promise<unknown[][]> {
  database ??= DuckDBInstance.create(":memory:", SETTINGS);
  const connection = await (await database).connect();
  try {
    return (await connection.runAndReadAll(sql)).getRowsJson();
  } finally {
    connection.closeSync();
  }
}

/** The SQL that reads files of one format, one after another. Nothing is guessed of CSV, so it must follow RFC 4180. */
export function sourceOf(paths: string[]): string {
  const list = `[${paths.map((path) => `'${path}'`)}]`;
  if (paths[0].endsWith(".parquet")) return `read_parquet(${list})`;
  const delimiter = paths[0].includes(".tsv") ? "\t" : ",";
  const columns = HEADER.split(",").map((name) => `${name}: 'VARCHAR'`);
  const dialect = `delim = '${delimiter}', quote = '"', escape = '"', new_line = '\\r\\n', allow_quoted_nulls = false`;
  return `read_csv(${list}, auto_detect = false, header = true, ${dialect}, columns = {${columns}})`;
}

export function readWithDuckDb(...paths: string[]): Promise<unknown[][]> {
  return query(`FROM ${sourceOf(paths)}`);
}

function bufferOf(path: string): ArrayBuffer {
  return new Uint8Array(readFileSync(path)).buffer;
}

export async function readWithHyparquet(path: string): Promise<unknown[][]> {
  let rows: unknown[][] = [];
  await parquetRead({
    file: bufferOf(path),
    onComplete: (all) => {
      rows = all;
    },
  });
  return rows.map((row) => row.map((value) => value ?? null));
}

/** For each row group, the metadata of its columns by their names. */
export function chunksOf(path: string) {
  return parquetMetadata(bufferOf(path)).row_groups.map(({ columns }) =>
    Object.fromEntries(columns.map(({ meta_data }) => [meta_data.path_in_schema[0], meta_data])),
  );
}

function cellOf(term: RDF.Term): string | null {
  if (term.termType === "DefaultGraph") return null;
  if (term.termType === "BlankNode") return `_:${term.value}`;
  if (term.termType !== "Quad") return term.value;
  const line = new Writer({ format: "N-Triples" }).quadToString(term.subject, term.predicate, term.object);
  return `<<( ${line
    .slice(0, -" .\n".length)
    .replaceAll(/<<\( ?/g, "<<( ")
    .replaceAll(/ ?\)>>/g, " )>>")} )>>`;
}

export function rowOf({ subject, predicate, object, graph }: RDF.Quad): (string | null)[] {
  const { datatype, language, direction } = object as Partial<RDF.Literal>;
  const suffixes = [datatype?.value ?? null, language || null, direction || null];
  return [...[subject, predicate, object].map(cellOf), KINDS[object.termType], ...suffixes, cellOf(graph)];
}
