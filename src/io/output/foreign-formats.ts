// The formats that an output's name can ask for, though they are no syntax of Ridley's, and how to get each.

import { extensionOfPath } from "../open/extensions.js";

export interface ForeignFormat {
  readonly extensions: readonly string[];
  /** Follows "names". */
  readonly title: string;
  /** Tells what else could pass for it. A report could for `text`, `json-lines` or `csv`, and for no other kind. */
  readonly kind: "text" | "json-lines" | "csv" | "parquet" | "binary" | "database";
  /** The way to get statements in this format, if there is one. */
  readonly way?: string;
}

const FORMATS: readonly ForeignFormat[] = [
  { extensions: ["csv", "tsv"], title: "a table", kind: "csv", way: "use ridley table" },
  { extensions: ["parquet"], title: "a table", kind: "parquet", way: "use ridley table" },
  {
    extensions: ["arrow", "feather", "orc", "avro"],
    title: "a table",
    kind: "binary",
    way: "for Parquet, use ridley table",
  },
  { extensions: ["xlsx", "xls", "ods"], title: "a spreadsheet", kind: "binary", way: "for CSV, use ridley table" },
  {
    extensions: ["zip", "tar", "tgz", "tbz", "tbz2", "txz", "tzst", "7z", "rar"],
    title: "an archive",
    kind: "binary",
    way: "for one compressed file, end the name in .nq.gz; for an archive, write a folder with --out-dir and pack that",
  },
  {
    extensions: ["br", "lz", "lz4", "lzma", "lzo", "z", "snappy", "gzip", "bz", "bzip2", "zstd"],
    title: "a compression",
    kind: "binary",
    way: "to compress, end the name in .gz, .bz2, .xz or .zst",
  },
  {
    extensions: ["db", "db3", "sqlite", "sqlite3"],
    title: "a database",
    kind: "database",
    way: "for a store, use the commands load and save of ridley shell",
  },
  { extensions: ["duckdb"], title: "a database", kind: "binary" },
  { extensions: ["hdt"], title: "HDT", kind: "binary", way: "for HDT, write N-Triples and give that to rdf2hdt" },
  { extensions: ["jelly", "brf", "trdf", "rpb"], title: "a binary syntax of RDF", kind: "binary" },
  { extensions: ["trix", "rj", "owx", "ofn", "omn", "obo", "yamlld"], title: "another syntax", kind: "text" },
  { extensions: ["srx", "srj"], title: "SPARQL results", kind: "text" },
  { extensions: ["jsonl", "ndjson"], title: "lines of JSON", kind: "json-lines", way: "for JSON, use .jsonld" },
  {
    extensions: ["html", "htm", "xhtml", "yaml", "yml", "sql", "graphml", "dot", "svg"],
    title: "another format",
    kind: "text",
  },
  { extensions: ["pdf", "png"], title: "another format", kind: "binary" },
];

/** The format that a path's extension names, in any case and under that of a compression. */
export function foreignFormatOf(path: string): ForeignFormat | undefined {
  const extension = extensionOfPath(path);
  return FORMATS.find(({ extensions }) => extensions.includes(extension));
}
