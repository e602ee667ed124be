// DuckDB and hyparquet read the tables of the W3C suites and of the corpus back to the statements that Ridley reads.

import { readdirSync } from "node:fs";
import { parseFile, tabulateFile } from "ridley/node";
import { expect } from "vitest";
import { type Folder, test } from "../cli/fixtures.js";
import { listedEntries } from "../support/manifests.js";
import { corpusFolder, corpusPath, hasCorpus, hasSuite } from "../support/suites.js";
import { HEADER, query, readWithDuckDb, readWithHyparquet, rowOf, sourceOf } from "../support/tables.js";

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
async function expectReadBack(folder: Folder, documents: { path: string; iri?: string }[], format: string) {
  const [parquets, texts] = ["parquet", format].map((end) => documents.map((_, at) => folder.path(`${at}.${end}`)));
  const expected = [];
  for (const [at, { path, iri }] of documents.entries()) {
    const input = { baseIRI: iri, blankPrefix: "" };
    for await (const quads of parseFile(path, input).batches()) expected.push(...quads.map(rowOf).map(withLowerTags));
    for (const table of [parquets[at], texts[at]]) await tabulateFile(path, table, { input, exact: true });
  }
  expect(expected.length).toBeGreaterThan(0);
  expectRows(await readWithDuckDb(...parquets), expected, "DuckDB");
  expectRows((await Promise.all(parquets.map(readWithHyparquet))).flat(), expected, "hyparquet");
  const differs = COLUMNS.map((name) => `a.${name} IS DISTINCT FROM b.${name}`).join(" OR ");
  const pairs = `${sourceOf(parquets)} a POSITIONAL JOIN ${sourceOf(texts)} b`;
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
  const documents = entries.filter(({ type }) => !type.includes("Negative")).map(({ action }) => action);
  return expectReadBack(folder, documents, format);
});

test.skipIf(!hasCorpus())("the corpus is read back from Parquet and CSV", ({ folder }) => {
  const documents = readdirSync(corpusFolder).map((name) => ({ path: corpusPath(name) }));
  return expectReadBack(folder, documents, "csv");
});
