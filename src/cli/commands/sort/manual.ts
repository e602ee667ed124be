// The help of `ridley sort`.

import type { Manual } from "../../shared/help/manual.js";
import { readerManual, WORDS } from "../../shared/help/reader-manual.js";
import { SORT_ORDERS } from "./orders.js";

export const MANUAL: Manual = readerManual("sort", {
  about: [
    "Output in N-Triples or N-Quads may be of any size: what does not fit in memory is sorted on disk. Any other output needs all the statements in memory, as do -c rdfc, --stable-labels, --check and --write.",
    WORDS,
  ],
  common: ["-c", "-o", "-O", "--check", "--write"],
  examples: [
    "data.nt -o data.ttl",
    "-c SPO --max-memory 1G dump.nt.gz -o sorted.nt.gz",
    "--check *.ttl",
    "-c POS a.nq b.nq.gz",
    "-c rdfc data.ttl",
    "--write --drop-comments data.ttl",
  ],
  values: { "--order": { tables: [{ title: "Orders", words: Object.fromEntries(SORT_ORDERS) }] } },
  statuses: { 1: "bad data, a failure to read or write, or an input that fails --check" },
  environment: { TMPDIR: "the default of --temp-dir" },
  page: "reference/sort.md",
});
