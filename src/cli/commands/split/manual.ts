// The help of `ridley split`.

import type { Manual } from "../../shared/help/manual.js";
import { readerManual, WORDS } from "../../shared/help/reader-manual.js";

export const MANUAL: Manual = readerManual("split", {
  about: [
    "In -o, {} stands for a number of six digits, from 1, and the extension gives the syntax and the compression. The path of each finished part is printed, and with --by-graph a tab and the graph.",
    "Each part is a valid document. A full part goes on to the end of a [ ], a ( ) or a run of one subject, unless that alone is over twice the size of a part.",
    "A loader gives each file its own blank nodes, so a blank node in two parts gives a warning. --skolemize keeps it one node.",
    "With --shard, -o needs {shard} too, as in parts/{shard}-{}.nt, and only the files of that shard count as old.",
    WORDS,
  ],
  common: ["-o", "--statements", "--size", "--by-graph", "--skolemize", "--force"],
  examples: [
    "dump.nt.gz --statements 1000000 -o 'parts/{}.nt.gz'",
    "dump.ttl --size 500M -o 'parts/dump-{}.ttl'",
    "dump.nq --by-graph --drop-graphs -o 'graphs/{}.nt'",
  ],
  page: "reference/split.md",
});
