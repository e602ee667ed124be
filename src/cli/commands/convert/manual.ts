// The help of `ridley convert`.

import type { Manual } from "../../shared/help/manual.js";
import { readerManual, WORDS } from "../../shared/help/reader-manual.js";

export const MANUAL: Manual = readerManual("convert", {
  about: [
    "The syntax of an input is found from its content and its name. The syntax of the output comes from -O, or else from the extension of -o, or else is N-Quads.",
    WORDS,
  ],
  common: ["-o", "-O", "-I", "--lax", "--out-dir", "--drop-graphs"],
  examples: [
    "-O turtle data.nt",
    "--lax dump.nt.gz -o clean.nt.gz",
    "-O turtle data/ --out-dir turtle/",
    "--where '?s a foaf:Person' dump.nt.gz -o people.nt",
    "data.ttl > data.nq",
    "a.ttl b.ttl -o both.trig",
  ],
});
