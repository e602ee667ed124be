// The Parquet files of `tabulateFile`: their dictionaries, row groups and statistics.

import { readFileSync } from "node:fs";
import { tabulateFile } from "ridley/node";
import { expect } from "vitest";
import { type Folder, ONE, test } from "../cli/fixtures.js";
import { chunksOf, HEADER, query, readWithDuckDb, readWithHyparquet } from "../support/tables.js";

/** Writes a table with these objects, and returns its path. */
async function tabulate(folder: Folder, values: string[]): Promise<string> {
  folder.write({ "a.nt": values.map((value) => `<a:s> <a:p> "${value}" .\n`).join("") });
  expect(await tabulateFile(folder.path("a.nt"), folder.path("t.parquet"))).toBe(values.length);
  return folder.path("t.parquet");
}

async function expectObjects(path: string, values: string[]): Promise<void> {
  const expected = values.join("\n");
  expect((await query(`SELECT object FROM '${path}'`)).join("\n") === expected, "DuckDB").toBe(true);
  expect((await readWithHyparquet(path)).map((row) => row[2]).join("\n") === expected, "hyparquet").toBe(true);
}

const numbered = (count, value) => Array.from({ length: count }, (_, index) => value(index));

test("an empty table has its columns", async ({ folder }) => {
  const path = await tabulate(folder, []);
  const columns = (await query(`DESCRIBE FROM '${path}'`)).map(([name, type]) => `${name} ${type}`);
  expect(columns).toEqual(HEADER.split(",").map((name) => `${name} VARCHAR`));
  expect([await readWithDuckDb(path), await readWithHyparquet(path)]).toEqual([[], []]);
});

test("a column has a dictionary only if its values repeat", async ({ folder }) => {
  const values = numbered(1000, (index) => `value ${index}`);
  const path = await tabulate(folder, values);
  const [{ subject, object, graph }] = chunksOf(path);
  expect(subject).toMatchObject({ codec: "SNAPPY", encodings: expect.arrayContaining(["RLE_DICTIONARY"]) });
  expect(object.encodings).not.toContain("RLE_DICTIONARY");
  expect([graph.statistics.null_count, graph.statistics.min_value]).toEqual([1000n, undefined]);
  await expectObjects(path, values);
});

test("a dictionary is given up where values stop repeating", async ({ folder }) => {
  const values = numbered(80_000, (index) => `${index < 35_000 ? (index * index) % 1009 : index}`);
  const path = await tabulate(folder, values);
  expect(chunksOf(path)[0].object.encodings).toContain("RLE_DICTIONARY");
  await expectObjects(path, values);
});

test("row groups are bounded, and each has statistics of its own", async ({ folder }) => {
  folder.write({ "a.ttl": `<a:s> <a:p> ${numbered(600_000, (index) => (index * 7) % (1 + (index >> 10)))} .` });
  const path = folder.path("t.parquet");
  await tabulateFile(folder.path("a.ttl"), path);
  const groups = chunksOf(path).map(({ object }) => object);
  expect(groups).toHaveLength(2);
  const rows = `read_parquet('${path}', file_row_number = true)`;
  const bounds = `SELECT min(object), max(object) FROM ${rows} GROUP BY file_row_number >= ${groups[0].num_values}`;
  expect(groups.map(({ statistics }) => [statistics.min_value, statistics.max_value])).toEqual(await query(bounds));
  const wrong = "object::INT != (file_row_number * 7) % (1 + (file_row_number >> 10)) OR kind != 'literal'";
  expect(await query(`SELECT count(*), count(*) FILTER (${wrong}) FROM ${rows}`)).toEqual([["600000", "0"]]);
});

test("a huge literal is whole, and ends its row group", async ({ folder }) => {
  const huge = numbered(1 << 17, (index) => index.toString(36).padEnd(260, "-")).join("");
  const path = await tabulate(folder, ["a", huge, "", "b"]);
  expect(chunksOf(path).map(({ object }) => object.num_values)).toEqual([2n, 2n]);
  await expectObjects(path, ["a", huge, "", "b"]);
});

test.for([
  ["short values", ["b", "", "é", "z"]],
  ["a common start", ["b", "a", "c"].map((last) => "x".repeat(100) + last)],
  ["a cut inside a character", ["a", "b"].map((last) => `x${"語".repeat(40)}${last}`)],
  ["a cut after the last character of a length", [`${"\x7f".repeat(64)}z`, "\x7f".repeat(200)]],
  ["a cut before the surrogates", [`x${"\ud7ff".repeat(40)}`]],
  ["the last code point", ["a", "\u{10ffff}".repeat(30)]],
])("the statistics hold every value, with %s", async ([, values], { folder }) => {
  const path = await tabulate(folder, values);
  const { min_value, max_value, is_max_value_exact } = chunksOf(path)[0].object.statistics;
  if (is_max_value_exact) expect(values).toContain(max_value);
  for (const value of values) {
    expect(Buffer.compare(Buffer.from(min_value ?? ""), Buffer.from(value))).toBeLessThanOrEqual(0);
    expect(Buffer.compare(Buffer.from(max_value ?? value), Buffer.from(value))).toBeGreaterThanOrEqual(0);
    expect(await query(`SELECT object FROM '${path}' WHERE object = '${value}'`)).toEqual([[value]]);
  }
  expect(max_value === undefined).toBe(values[1]?.startsWith("\u{10ffff}") ?? false);
});

test("tables that are written at once, and read in any blocks, are the same", async ({ folder }) => {
  const path = await tabulate(
    folder,
    numbered(3000, (index) => `${index % 77}`),
  );
  const copies = numbered(8, (index) => folder.path(`${index}.parquet`));
  await Promise.all(copies.map((copy) => tabulateFile(folder.path("a.nt"), copy)));
  await folder.run("table a.nt -b 100 -o small.parquet");
  for (const copy of [...copies, folder.path("small.parquet")]) expect(readFileSync(copy)).toEqual(readFileSync(path));
});

test("tabulateFile takes a format and a selection, and refuses what it cannot write", async ({ folder }) => {
  const [from, to] = [folder.write({ "a.nt": `${ONE}_:x <a:q> "=" .\n` }).path("a.nt"), folder.path("t")];
  const input = { subjects: ["_:x"] };
  expect(await tabulateFile(from, to, { format: "tsv", input })).toBe(1);
  expect(folder.read("t")).toContain("\r\n_:x\ta:q\t'=\t");
  await expect(tabulateFile(from, to, { format: "xlsx" })).rejects.toThrow("Unknown table format");
  await expect(tabulateFile(from, from)).rejects.toThrow("its own input");
  await expect(tabulateFile(from, `${to}.parquet.gz`)).rejects.toThrow("end the name in .parquet");
});
