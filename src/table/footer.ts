// The footer of a Parquet file, which describes every row group. A terabyte of input has some 30,000 of those.
//
// The library encodes only a whole footer, from objects. So each row group is encoded as a footer of its own, and its bytes
// are cut out and put aside. At the end they take the place of the empty list in a footer that has no row group.

import type { FileMetaData, RowGroup, SchemaElement } from "hyparquet";
import type { ParquetLibrary } from "./parquet-library.js";
import type { ByteStore } from "./table.js";

/** In Thrift's compact protocol, a list starts with a byte of its length and its type. A long one has the length after. */
const STRUCT = 0x0c;
const LONG_LIST = 15;
/** The length of the metadata, which follows it. */
const LENGTH_SIZE = 4;

function listHeader(length: number): Uint8Array {
  if (length < LONG_LIST) return Uint8Array.of((length << 4) | STRUCT);
  const bytes = [(LONG_LIST << 4) | STRUCT];
  let rest = length;
  for (; rest >= 0x80; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  return Uint8Array.of(...bytes, rest);
}

export class Footer {
  readonly #library: ParquetLibrary;
  readonly #schema: SchemaElement[];
  readonly #groups: ByteStore;
  /** In a footer with no rows, how many bytes come before the list of row groups, and how many after it. */
  readonly #before: number;
  readonly #after: number;
  #count = 0;

  constructor(library: ParquetLibrary, schema: SchemaElement[], groups: ByteStore) {
    this.#library = library;
    this.#schema = schema;
    this.#groups = groups;
    const empty = this.#encode(0, []);
    const other = this.#encode(0, [{ columns: [], num_rows: 0n, total_byte_size: 0n }]);
    this.#before = empty.findIndex((byte, at) => byte !== other[at]);
    this.#after = empty.length - this.#before - 1;
  }

  add(group: RowGroup): void {
    this.#groups.append(this.#encode(0, [group]).subarray(this.#before + 1, -this.#after));
    this.#count++;
  }

  /** The metadata and then its length, in pieces that each last until the next. */
  *pieces(rows: number): Generator<Uint8Array> {
    const frame = this.#encode(rows, []);
    const header = listHeader(this.#count);
    const length = new Uint8Array(LENGTH_SIZE);
    new DataView(length.buffer).setUint32(0, frame.length - 1 + header.length + this.#groups.size, true);
    yield frame.subarray(0, -this.#after - 1);
    yield header;
    yield* this.#groups.pieces();
    yield frame.subarray(-this.#after);
    yield length;
  }

  #encode(rows: number, groups: RowGroup[]): Uint8Array {
    const metadata: FileMetaData = {
      version: 1,
      schema: this.#schema,
      num_rows: BigInt(rows),
      row_groups: groups,
      created_by: "ridley",
      metadata_length: 0,
    };
    return this.#library.footer(metadata).subarray(0, -LENGTH_SIZE);
  }
}
