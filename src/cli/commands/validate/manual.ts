// The help of `ridley validate`.

import { FILES, type Manual } from "../../shared/help/manual.js";
import { oneWord, readerManual } from "../../shared/help/reader-manual.js";
import { CHECK_TABLES } from "./check-words.js";

export const MANUAL: Manual = readerManual("validate", {
  about: [
    "Looks for mistakes such as a misspelt property or a missing value. The terms of RDF, RDFS, OWL and XSD are known. Give every other vocabulary with -s, as nothing is fetched. SHACL is not checked.",
  ],
  common: ["-s", "-W", "-X", "--list-checks", "--json"],
  examples: [
    "-s schema.ttl data.ttl",
    "-s schemas/ -W everything -X '.*Label' data.ttl",
    "--json --graph http://example.org/graph data.trig",
  ],
  values: {
    "<checks>": { tables: CHECK_TABLES },
    "--graph": { ...oneWord("default", "the default graph"), ...FILES },
  },
  statuses: { 0: "no findings", 1: "findings, bad data, or a failure to read or write" },
  page: "reference/validation.md",
});
