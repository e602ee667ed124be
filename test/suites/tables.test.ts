// DuckDB and hyparquet read the tables of the W3C suites and of the corpus back to the statements that Ridley reads.

import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { parseFile, tabulateFile } from "ridley/node";
import { expect } from "vitest";
import { type Folder, test } from "../cli/fixtures.js";
import { listedEntries } from "../support/manifests.js";
import { corpusFolder, hasCorpus, hasSuite } from "../support/suites.js";
import { HEADER, query, readWithHyparquet, rowOf, sourceOf } from "../support/tables.js";

const COLUMNS = HEADER.split(",");

/** A table keeps the case of language tags, and terms do not. */
function withLowerTags(row: unknown[]): unknown[] {
  row[5] &&= row[5].toLowerCase();
  if (row[3] === "triple") row[2] = row[2].replace(/"@[\w-]+(?=(?: \)>>)+$)/, (tag) => tag.toLowerCase());
  return row;
}

function expectRows(rows: unknown[][], expected: unknown[][], reader: string): void {
  expect(rows.length, reader).toBe(expected.length);
  const place = rows.findIndex((row, index) => withLowerTags(row).some((cell, at) => cell !== expected[index][at]));
  expect(rows[place], reader).toEqual(expected[place]);
}

/** `format` is CSV or TSV. DuckDB compares that with the Parquet itself, which is far quicker than fetching its rows. */
async function expectReadBack(folder: Folder, documents: string, format: string) {
  const [parquet, text] = ["parquet", format].map((end) => folder.path(`table.${end}`));
  const input = { blankPrefix: "" };
  const expected = [];
  for await (const quads of parseFile(documents, input).batches())
    expected.push(...quads.map(rowOf).map(withLowerTags));
  for (const table of [parquet, text]) await tabulateFile(documents, table, { input, exact: true });
  expect(expected.length).toBeGreaterThan(0);
  // One text is far quicker to fetch than a million values.
  const [[json]] = await query(`SELECT to_json(list([${HEADER}]))::VARCHAR FROM ${sourceOf([parquet])}`);
  expectRows(JSON.parse(json), expected, "DuckDB");
  expectRows(await readWithHyparquet(parquet), expected, "hyparquet");
  const differs = COLUMNS.map((name) => `a.${name} IS DISTINCT FROM b.${name}`).join(" OR ");
  const pairs = `${sourceOf([parquet])} a POSITIONAL JOIN ${sourceOf([text])} b`;
  expect(await query(`FROM ${pairs} WHERE ${differs} LIMIT 1`)).toEqual([]);
}

test.skipIf(!hasSuite("w3c")).for([
  ["n-triples", "tsv"],
  ["n-quads", "csv"],
  ["turtle", "csv"],
  ["trig", "tsv"],
  ["xml", "csv"],
])("the W3C suite of %s is read back from Parquet and %s", ([name, format], { folder }) => {
  const entries = listedEntries("w3c", `rdf/rdf12/rdf-${name}/manifest.ttl`);
  const paths = entries.filter(({ type }) => !type.includes("Negative")).map(({ action }) => action.path);
  // A folder of all the documents makes one table, and a table for each would mostly measure the disk.
  folder.write(Object.fromEntries(paths.map((path, at) => [`suite/${at}${extname(path)}`, readFileSync(path)])));
  return expectReadBack(folder, folder.path("suite"), format);
});

test.skipIf(!hasCorpus())("the corpus is read back from Parquet and CSV", ({ folder }) =>
  expectReadBack(folder, corpusFolder, "csv"),
);
