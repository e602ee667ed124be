// Writes a table as Parquet. The binary encodes the pages, which are compressed and held until their row group is whole.

import type { ColumnChunk, ColumnMetaData, Encoding, PageHeader, SchemaElement } from "hyparquet";
import { type Instance, utf8Encoder, type Word } from "../core/internal/runtime.js";
import type { Drain } from "../core/internal/writing.js";
import { tabulatingIn } from "./binary.js";
import { Footer } from "./footer.js";
import type { ParquetLibrary } from "./parquet-library.js";
import type { ByteStore, TableColumn, TableSettings, TableSummary, TableWriter } from "./table.js";

export { loadLibrary } from "./parquet-library.js";

const MAGIC = /* @__PURE__ */ utf8Encoder.encode("PAR1");
/** A row group ends with the page that brings it to so many rows, or to so many bytes before compression. */
const GROUP_ROWS = 512 * 1024;
const GROUP_SIZE = 32 << 20;

/** Pages as they are written, each a header and a body. */
interface Pages {
  readonly pieces: Uint8Array[];
  /** Their size before compression. */
  size: number;
}

/** The data pages that a column has in the open row group. */
interface Chunk extends Pages {
  readonly encodings: Set<Encoding>;
  values: number;
}

function emptyChunk(): Chunk {
  return { pieces: [], size: 0, encodings: new Set(), values: 0 };
}

function schemaOf({ name, isList }: TableColumn): SchemaElement[] {
  const text = { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } } as const;
  if (!isList) return [{ name, repetition_type: "OPTIONAL", ...text }];
  return [
    { name, repetition_type: "OPTIONAL", converted_type: "LIST", logical_type: { type: "LIST" }, num_children: 1 },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    { name: "element", repetition_type: "REQUIRED", ...text },
  ];
}

/** The binary keeps only the start of a long least or greatest value. The library cuts it again, and rounds the greatest up. */
function statisticsOf(instance: Instance, column: Word): NonNullable<ColumnMetaData["statistics"]> {
  const binary = tabulatingIn(instance);
  const nulls = { null_count: BigInt(binary.nullCount(column)) };
  if (binary.boundAt(column, false) === 0) return nulls;
  const least = instance.termText(binary.boundAt(column, false));
  const greatest = instance.termText(binary.boundAt(column, true));
  // A run of the last code point cannot be rounded up.
  return greatest.startsWith("\u{10FFFF}") ? nulls : { ...nulls, min_value: least, max_value: greatest };
}

export class ParquetWriter implements TableWriter {
  readonly table: Word;
  readonly #pages: Word;
  readonly #columns: readonly TableColumn[];
  readonly #drain: Drain;
  readonly #library: ParquetLibrary;
  readonly #footer: Footer;
  #chunks: Chunk[];
  #groupRows = 0;
  #offset = 0;

  constructor(
    instance: Instance,
    columns: readonly TableColumn[],
    drain: Drain,
    { prefixes = [] }: TableSettings,
    library: ParquetLibrary,
    store: ByteStore,
  ) {
    const binary = tabulatingIn(instance);
    const lists = instance.core.reserveInbox(columns.length);
    instance.view(lists, columns.length).set(columns.map(({ isList }) => (isList ? 1 : 0)));
    this.#pages = binary.openPages(lists, columns.length, Math.random());
    this.table = binary.openTable(0, this.#pages, prefixes.length > 0);
    this.#columns = columns;
    this.#drain = drain;
    this.#library = library;
    const schema = [{ name: "schema", num_children: columns.length }, ...columns.flatMap(schemaOf)];
    this.#footer = new Footer(library, schema, store);
    this.#chunks = columns.map(emptyChunk);
  }

  /** Pages end only when they are full, so the file does not depend on how the input arrived. */
  flush(instance: Instance): void {
    if (tabulatingIn(instance).isFull(this.table) && this.#endPages(instance)) this.#endGroup(instance);
  }

  finish(instance: Instance): TableSummary {
    const rows = tabulatingIn(instance).rowCount(this.table);
    this.#endPages(instance);
    this.#endGroup(instance);
    this.#write(this.#footer.pieces(rows));
    this.#write([MAGIC]);
    return { rows, guarded: 0, clashes: 0 };
  }

  #write(pieces: Iterable<Uint8Array>): void {
    for (const piece of pieces) {
      this.#drain(piece);
      this.#offset += piece.length;
    }
  }

  #addPage(pages: Pages, body: Uint8Array, header: Omit<PageHeader, `${string}_page_size`>): void {
    const compressed = this.#library.compress(body);
    const sizes = { uncompressed_page_size: body.length, compressed_page_size: compressed.length };
    const head = this.#library.pageHeader({ ...header, ...sizes });
    pages.pieces.push(head, compressed);
    pages.size += head.length + body.length;
  }

  /** Returns whether the row group is full. */
  #endPages(instance: Instance): boolean {
    const binary = tabulatingIn(instance);
    const rows = binary.endPages(this.#pages);
    if (rows === 0) return false;
    let size = 0;
    for (const [place, chunk] of this.#chunks.entries()) {
      const column = binary.columnAt(this.#pages, place);
      const values = binary.valueCount(column);
      const body = instance.termBytes(binary.encodePage(this.#pages, column));
      const encoding = binary.isPlain(column) ? "PLAIN" : "RLE_DICTIONARY";
      const levels = { definition_level_encoding: "RLE", repetition_level_encoding: "RLE" } as const;
      this.#addPage(chunk, body, { type: "DATA_PAGE", data_page_header: { num_values: values, encoding, ...levels } });
      chunk.encodings.add(encoding);
      chunk.values += values;
      size += chunk.size + instance.termBytes(binary.dictionaryOf(column)).length;
    }
    this.#groupRows += rows;
    return this.#groupRows >= GROUP_ROWS || size >= GROUP_SIZE;
  }

  #endGroup(instance: Instance): void {
    if (this.#offset === 0) this.#write([MAGIC]);
    if (this.#groupRows === 0) return;
    const start = this.#offset;
    const columns = this.#chunks.map((chunk, place) => this.#writeChunk(instance, chunk, place));
    this.#footer.add({
      columns,
      num_rows: BigInt(this.#groupRows),
      total_byte_size: BigInt(this.#chunks.reduce((sum, { size }) => sum + size, 0)),
      file_offset: BigInt(start),
      total_compressed_size: BigInt(this.#offset - start),
    });
    this.#chunks = this.#columns.map(emptyChunk);
    this.#groupRows = 0;
  }

  /** Writes a column's dictionary, if a page uses it, and then its pages. Adds the dictionary to the chunk's size. */
  #writeChunk(instance: Instance, chunk: Chunk, place: number): ColumnChunk {
    const binary = tabulatingIn(instance);
    const column = binary.columnAt(this.#pages, place);
    const start = this.#offset;
    const dictionary: Pages = { pieces: [], size: 0 };
    const hasDictionary = chunk.encodings.has("RLE_DICTIONARY");
    if (hasDictionary) {
      this.#addPage(dictionary, instance.termBytes(binary.dictionaryOf(column)), {
        type: "DICTIONARY_PAGE",
        dictionary_page_header: { num_values: binary.entryCount(column), encoding: "PLAIN" },
      });
    }
    this.#write(dictionary.pieces);
    const dataStart = this.#offset;
    this.#write(chunk.pieces);
    chunk.size += dictionary.size;

    const statistics = statisticsOf(instance, column);
    binary.resetColumn(column);
    const { name, isList } = this.#columns[place] as TableColumn;
    return {
      file_offset: 0n,
      meta_data: {
        type: "BYTE_ARRAY",
        encodings: hasDictionary ? ["PLAIN", "RLE", "RLE_DICTIONARY"] : ["PLAIN", "RLE"],
        path_in_schema: isList ? [name, "list", "element"] : [name],
        codec: "SNAPPY",
        num_values: BigInt(chunk.values),
        total_uncompressed_size: BigInt(chunk.size),
        total_compressed_size: BigInt(this.#offset - start),
        data_page_offset: BigInt(dataStart),
        ...(hasDictionary && { dictionary_page_offset: BigInt(start) }),
        statistics,
      },
    };
  }
}
