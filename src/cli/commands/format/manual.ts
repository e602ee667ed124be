// The help of `ridley format`.

import type { Manual } from "../../shared/help/manual.js";
import { COLOUR, oneWord, SIZES } from "../../shared/help/reader-manual.js";
import { syntaxTable } from "../../shared/help/syntax-words.js";
import { canFormat, TAB } from "./values.js";

export const MANUAL: Manual = {
  about: ["Changes only the layout. It prints the result, unless --write or --check is given.", SIZES],
  common: ["--write", "--check", "--indent", "--width", "--tidy-prefixes"],
  examples: [
    "ridley format --write ontology/",
    "ridley format --check .",
    "ridley format --indent tab --tidy-prefixes vocabulary.ttl",
  ],
  values: { "--from": { tables: [syntaxTable(canFormat)] }, "--indent": oneWord(TAB, "indent with one tab a level") },
  statuses: { 1: "bad data, a failure to read or write, or an input that fails --check" },
  environment: COLOUR,
  page: "reference/format.md",
};
