// The help of `ridley stats`.

import type { Manual } from "../../shared/help/manual.js";
import { readerManual } from "../../shared/help/reader-manual.js";

export const MANUAL: Manual = readerManual("stats", {
  about: ["Prints a table for all the inputs together. With -o, a .json file gets JSON, and an RDF file gets VoID."],
  common: ["--top", "--json", "-o", "-I", "--lax"],
  examples: ["dump.nt.gz", "--json data/", "dump.nq -o void.ttl"],
  page: "reference/datasets.md",
});
