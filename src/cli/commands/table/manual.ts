// The help of `ridley table`.

import type { TableFormat } from "../../../table/formats.js";
import type { Manual } from "../../shared/help/manual.js";
import { readerManual } from "../../shared/help/reader-manual.js";

const FORMATS: Record<TableFormat, string> = {
  csv: "comma-separated values, with a header (.csv)",
  tsv: "the same, with tabs (.tsv)",
  parquet: "Apache Parquet, for DuckDB, Spark and data frames (.parquet)",
};
const WORDS = { exact: "put no ' before a cell that a spreadsheet would take for a formula" };

export const MANUAL: Manual = readerManual("table", {
  about: [
    "Writes a row for each statement: subject, predicate, object, kind, datatype, language, direction and graph. IRIs are whole, unless --prefix, --prefixes or --known-prefixes shortens them.",
    "With --column NAME=PREDICATE, or NAME=PREDICATE@en, it writes a row for each subject instead: each that is chosen, or else each that has a value in some column. Rows and values are sorted, in temporary files past --max-memory.",
  ],
  common: ["-o", "-O", "--column", "--known-prefixes", "-I", "--lax"],
  examples: [
    "dump.nt.gz -o dump.parquet",
    "--known-prefixes data.ttl -o data.csv",
    "--where '?s a foaf:Person' --column name=foaf:name data.ttl",
    "-O tsv -O exact data/",
  ],
  values: {
    "--to": {
      tables: [
        { title: "Formats", words: FORMATS, isCommon: true },
        { title: "Option words", words: WORDS },
      ],
    },
  },
  page: "reference/tables.md",
});
