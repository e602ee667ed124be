// Chooses the format of a table by the name of its file.

import { findTableFormat, type TableFormat } from "../../table/formats.js";
import { compressionOfPath, extensionOfPath } from "../open/extensions.js";

/** The format that is given, or else that of the extension, or else CSV. */
export function tableFormatFor(path: string, given?: TableFormat): TableFormat {
  return given ?? findTableFormat(extensionOfPath(path)) ?? "csv";
}

/** Why this format cannot be written to this path, if so. */
export function whyUnfit(path: string, format: TableFormat): string | undefined {
  if (format !== "parquet" || !compressionOfPath(path)) return undefined;
  return "Parquet is compressed within, and its readers cannot open a compressed file: end the name in .parquet";
}
