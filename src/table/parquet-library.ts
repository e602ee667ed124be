// What Parquet takes from libraries: Snappy, and the Thrift of the page headers and the footer.

import type { FileMetaData, PageHeader } from "hyparquet";

/** The most bytes of a value that statistics show. It must be less than `BOUND_SIZE` in `assembly/table/column.ts`. */
const STATISTIC_SIZE = 64;

export interface ParquetLibrary {
  compress(bytes: Uint8Array): Uint8Array;
  pageHeader(header: PageHeader): Uint8Array;
  /** The metadata and its length. A long least value is cut, and a long greatest one is cut and rounded up. */
  footer(metadata: FileMetaData): Uint8Array;
}

export async function loadLibrary(): Promise<ParquetLibrary> {
  const [{ snappyCompressor }, { ByteWriter }, { writePageHeader }, { writeMetadata }] = await Promise.all([
    import("hysnappy"),
    import("hyparquet-writer/src/bytewriter.js"),
    import("hyparquet-writer/src/datapage.js"),
    import("hyparquet-writer/src/metadata.js"),
  ]);
  return {
    compress: snappyCompressor(),
    pageHeader(header): Uint8Array {
      const writer = new ByteWriter(64);
      writePageHeader(writer, header);
      return writer.getBytes();
    },
    footer(metadata): Uint8Array {
      const writer = new ByteWriter();
      writeMetadata(writer, metadata, STATISTIC_SIZE);
      return writer.getBytes();
    },
  };
}
