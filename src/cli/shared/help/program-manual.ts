// The help of `ridley` itself, with the values of the shared flags, which its commands inherit.

import { HASH_WORDS } from "../flags/canonical-flags.js";
import { ENCODINGS, INPUT_WORDS, OUTPUT_WORDS, REBASE } from "../flags/option-words.js";
import { FILES, type Manual, STATUSES } from "./manual.js";
import { oneWord } from "./reader-manual.js";
import { syntaxTable } from "./syntax-words.js";

const SYNTAX_TABLE = syntaxTable();

export const MANUAL: Manual = {
  about: [
    "An input may be a file, a folder, an archive, a URL or standard input, and may be compressed with gzip, bzip2, zstd or xz. Data goes to standard output, and messages to standard error.",
  ],
  examples: [
    "ridley convert data.rdf -o data.ttl",
    "ridley check *.ttl",
    "ridley filter '?s rdfs:label ?o' dump.nt.gz",
    "ridley stats dump.nt.gz",
    "ridley sort data.nt -o data.ttl",
    "ridley format --write ontology/",
    "ridley diff old.ttl new.nt.gz",
    "ridley validate -s schema.ttl data.ttl",
  ],
  common: [],
  values: {
    input: FILES,
    "--from": { tables: [SYNTAX_TABLE, { title: "Option words", words: INPUT_WORDS }] },
    "--to": { tables: [SYNTAX_TABLE, { title: "Option words", words: OUTPUT_WORDS }] },
    "--base": { ...oneWord(REBASE, "write IRIs relative to the output file"), ...FILES },
    "--relative-to": FILES,
    "--root": FILES,
    "--encoding": {
      tables: [
        { title: "Encodings", words: ENCODINGS, note: "Other names that browsers know will do, such as koi8-r." },
      ],
    },
    "--hash": { tables: [{ title: "Hash functions", words: HASH_WORDS }] },
  },
  statuses: STATUSES,
  page: "reference/commands.md",
};
