// A Parquet footer that is put together from its row groups is the one that the library would write at once.

import { expect, test } from "vitest";
import { Spool } from "../../src/io/output/spool.js";
import { Footer } from "../../src/table/footer.js";
import { loadLibrary } from "../../src/table/parquet-library.js";

const schema = [
  { name: "schema", num_children: 1 },
  { name: "a", type: "BYTE_ARRAY", repetition_type: "OPTIONAL" },
];

test.for([1, 14, 15, 127, 128, 300])("with %i row groups, which wait in a file", async (count) => {
  const library = await loadLibrary();
  const groups = Array.from({ length: count }, (_, index) => ({
    columns: [{ file_offset: BigInt(index) << 32n }],
    num_rows: BigInt(index),
    total_byte_size: 1n,
  }));
  const [spool, rows] = [new Spool(0), 8e9];
  const footer = new Footer(library, schema, spool);
  for (const group of groups) footer.add(group);
  const bytes = Array.from(footer.pieces(rows), (piece) => [...piece]).flat();
  spool.close();
  const whole = { version: 1, schema, num_rows: BigInt(rows), row_groups: groups, created_by: "ridley" };
  expect(bytes).toEqual([...library.footer(whole)]);
});
