// DuckDB and hyparquet read the tables of the W3C suites and of the corpus back to the statements that Ridley reads.

import { readdirSync } from "node:fs";
import { parseFile, tabulateFile } from "ridley/node";
import { expect } from "vitest";
import { type Folder, test } from "../cli/fixtures.js";
import { listedEntries } from "../support/manifests.js";
import { corpusFolder, corpusPath, hasCorpus, hasSuite } from "../support/suites.js";
import { readWithDuckDb, readWithHyparquet, rowOf } from "../support/tables.js";

/** A table keeps the case of language tags, and terms do not. */
function lineOf(row: unknown[]): string {
  const lowered = (cell) => cell.replace(/"@[\w-]+(?=(?: \)>>)+$)/, (tag) => tag.toLowerCase());
  return JSON.stringify(row.with(5, row[5]?.toLowerCase()).with(2, row[3] === "triple" ? lowered(row[2]) : row[2]));
}

async function expectReadBack(folder: Folder, documents: { path: string; iri?: string }[], formats: string[]) {
  const expected = [];
  for (const [index, { path, iri }] of documents.entries()) {
    const input = { baseIRI: iri, blankPrefix: "" };
    for await (const quads of parseFile(path, input).batches()) expected.push(...quads.map(rowOf).map(lineOf));
    for (const format of formats) await tabulateFile(path, folder.path(`${index}.${format}`), { input, exact: true });
  }
  const expectSame = (rows, reader) => {
    expect(rows.length, reader).toBe(expected.length);
    const place = rows.findIndex((row, index) => lineOf(row) !== expected[index]);
    if (place >= 0) expect(lineOf(rows[place]), reader).toBe(expected[place]);
  };
  const paths = (format) => documents.map((_, index) => folder.path(`${index}.${format}`));
  expect(expected.length).toBeGreaterThan(0);
  for (const format of formats) expectSame(await readWithDuckDb(...paths(format)), `DuckDB, ${format}`);
  expectSame((await Promise.all(paths("parquet").map(readWithHyparquet))).flat(), "hyparquet");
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
  return expectReadBack(folder, documents, ["parquet", format]);
});

test.skipIf(!hasCorpus())("the corpus is read back from Parquet and CSV", ({ folder }) => {
  const documents = readdirSync(corpusFolder).map((name) => ({ path: corpusPath(name) }));
  return expectReadBack(folder, documents, ["parquet", "csv"]);
});
