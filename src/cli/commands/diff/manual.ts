// The help of `ridley diff`.

import { FILES, type Manual } from "../../shared/help/manual.js";
import { readerManual } from "../../shared/help/reader-manual.js";

export const MANUAL: Manual = readerManual("diff", {
  about: [
    "A statement that only <before> has is printed after a -, and one that only <after> has after a +. Syntax, order and repeats do not count.",
    "On a terminal, or with --paths, the lines of each blank node follow a comment that gives the path to it from a named subject.",
  ],
  common: ["--stat", "--paths", "--drop-graphs", "-C", "-B"],
  examples: ["old.ttl new.nt.gz", "--stat --drop-graphs old.nq new.ttl", "--base http://example.org/ a.ttl b.ttl"],
  values: { before: FILES, after: FILES },
  statuses: { 0: "the two are the same", 1: "they differ", 2: "bad data, a failure to read or write, or bad usage" },
  page: "reference/datasets.md",
});
