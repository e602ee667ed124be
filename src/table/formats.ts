// The formats of tables. Each is named as the extension of its files.

export const TABLE_FORMATS = ["csv", "tsv", "parquet"] as const;

/** The format of a table. */
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** The format of this name or extension, in any case. */
export function findTableFormat(name: string): TableFormat | undefined {
  return TABLE_FORMATS.find((format) => format === name.toLowerCase());
}
