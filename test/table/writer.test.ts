// The writers of tables, given cells directly: strings, lists and nulls.

import { expect } from "vitest";
import { withInstance } from "../../src/core/internal/runtime.js";
import { Spool } from "../../src/io/output/spool.js";
import { sendText, tabulatingIn } from "../../src/table/binary.js";
import { loadTableWriter } from "../../src/table/writer.js";
import { test } from "../cli/fixtures.js";
import { readWithDuckDb, readWithHyparquet } from "../support/tables.js";

const COLUMNS = [{ name: "id" }, { name: "a,b", isList: true }];

async function write(settings, rows) {
  const open = await loadTableWriter(settings, new Spool(1 << 20));
  const pieces = [];
  const summary = withInstance((instance) => {
    const binary = tabulatingIn(instance);
    const writer = open(instance, COLUMNS, (bytes) => pieces.push(bytes.slice()));
    for (const [id, items] of rows) {
      binary.putCell(writer.table, 0, ...sendText(instance, id));
      for (const item of items ?? []) binary.addItem(writer.table, 1, ...sendText(instance, item));
      if (items) binary.endList(writer.table, 1);
      else binary.putNull(writer.table, 1);
      binary.endRow(writer.table);
      if (binary.isFull(writer.table)) writer.flush(instance);
    }
    return writer.finish(instance);
  });
  return { summary, bytes: Buffer.concat(pieces) };
}

test("CSV joins the items of a list, and counts those that hold the separator", async () => {
  const rows = Object.entries({ a: ["x", "y;; z", ";"], b: [], c: null, d: ["-1", "-2"], e: ["", ","] });
  const { summary, bytes } = await write({ format: "csv", separator: "; " }, rows);
  expect(`${bytes}`).toBe('id,"a,b"\r\na,x; y;; z; ;\r\nb,\r\nc,\r\nd,\'-1; -2\r\ne,"; ,"\r\n');
  expect(summary).toEqual({ rows: 5, guarded: 1, clashes: 1 });
});

test("Parquet keeps lists, empty lists and nulls apart, across pages", async ({ folder }) => {
  const listAt = (row) => Array.from({ length: row % 1000 === 1 ? 99 : row % 3 }, (_, item) => `${item * (row % 7)}`);
  const rows = Array.from({ length: 34_000 }, (_, row) => [`${row}`, row % 11 === 0 ? null : listAt(row)]);
  const path = folder.write({ "t.parquet": (await write({ format: "parquet" }, rows)).bytes }).path("t.parquet");
  for (const read of [readWithDuckDb, readWithHyparquet]) {
    expect(JSON.stringify(await read(path)) === JSON.stringify(rows), read.name).toBe(true);
  }
});
