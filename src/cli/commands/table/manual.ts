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
  ],
  common: ["-o", "-O", "--known-prefixes", "-I", "--lax"],
  examples: ["dump.nt.gz -o dump.parquet", "--known-prefixes data.ttl -o data.csv", "-O tsv -O exact data/"],
  values: {
    "--to": {
      tables: [
        { title: "Formats", words: FORMATS, isCommon: true },
        { title: "Option words", words: WORDS },
      ],
    },
  },
  page: "tables.md",
});
