// The manuals of `ridley` and of the commands in `definitions/`.

import { canFormat, TAB } from "../../commands/format/definition.js";
import { SORT_ORDERS } from "../../commands/sort/orders.js";
import { CHECK_TABLES } from "../../commands/validate/check-words.js";
import { completionManual } from "../completion/shells.js";
import { HASH_WORDS } from "../flags/canonical-flags.js";
import { ENCODINGS, INPUT_WORDS, OUTPUT_WORDS, REBASE } from "../flags/option-words.js";
import { FILES, type Manual, STATUSES, type Values } from "./manual.js";
import { syntaxTable } from "./syntax-words.js";

const SYNTAX_TABLE = syntaxTable();

function oneWord(word: string, meaning: string): Values {
  return { tables: [{ title: "A special word", words: { [word]: meaning } }] };
}

const VALUES: Manual["values"] = {
  input: FILES,
  "--from": { tables: [SYNTAX_TABLE, { title: "Option words", words: INPUT_WORDS }] },
  "--to": { tables: [SYNTAX_TABLE, { title: "Option words", words: OUTPUT_WORDS }] },
  "--base": { ...oneWord(REBASE, "write IRIs relative to the output file"), ...FILES },
  "--relative-to": FILES,
  "--root": FILES,
  "--encoding": {
    tables: [{ title: "Encodings", words: ENCODINGS, note: "Other names that browsers know will do, such as koi8-r." }],
  },
  "--hash": { tables: [{ title: "Hash functions", words: HASH_WORDS }] },
};

const COLOUR = { NO_COLOR: "if set, messages on a terminal have no colour" };
const ENVIRONMENT = { ...COLOUR, XDG_CACHE_HOME: "holds ridley/contexts, the cache of --fetch-contexts" };

const SIZES = "A number of bytes may end in K, M or G, as in 64M.";
const WORDS = "-I and -O each take a syntax or an option word. Repeat the flag to give several: -O turtle -O terse.";

/** The manual of a command that reads any syntax. Each example follows the command's name. */
function reader(name: string, { about = [], examples = [], environment, ...rest }: Manual): [string, Manual] {
  return [
    name,
    {
      ...rest,
      about: [...about, SIZES],
      examples: examples.map((line) => `ridley ${name} ${line}`),
      environment: { ...ENVIRONMENT, ...environment },
    },
  ];
}

const READERS = [
  reader("convert", {
    about: [
      "The syntax of an input is found from its content and its name. The syntax of the output comes from -O, or else from the extension of -o, or else is N-Quads.",
      WORDS,
    ],
    common: ["-o", "-O", "-I", "--lax", "--out-dir", "--drop-graphs"],
    examples: [
      "-O turtle data.nt",
      "--lax dump.nt.gz -o clean.nt.gz",
      "-O turtle data/ --out-dir turtle/",
      "data.ttl > data.nq",
      "a.ttl b.ttl -o both.trig",
    ],
  }),
  reader("check", {
    about: [
      "Reads each input to its end, and shows each error with its source line. With --lax, the errors that lax reading survives are only warnings.",
    ],
    common: ["--json", "-I", "--lax", "-B"],
    examples: ["*.ttl", "--json dump.nq.gz"],
    statuses: { 0: "no input has an error", 1: "an input has an error, or cannot be read" },
  }),
  reader("count", {
    about: ["A statement that is repeated is counted each time."],
    common: ["--each", "-I", "--lax"],
    examples: ["dump.nt.gz", "--each data/", "-I turtle < data"],
  }),
  reader("filter", {
    about: [
      "A variable that is used twice must match the same term. A pattern with no graph matches in every graph. It may use the prefixes of the input, those of --prefix, and well-known ones such as rdfs:.",
      WORDS,
    ],
    common: ["-v", "-f", "-o", "-O", "--prefix"],
    examples: [
      "'?s a ?class' data.ttl",
      "-v '?s rdfs:comment ?text' data.ttl -o short.ttl",
      "'?s ?p ?o <http://example.org/graph>' dump.nq.gz",
      "-f pattern.nt data.ttl",
    ],
    // After -f, the first argument is an input.
    values: { pattern: FILES },
    statuses: { 0: "success, whether or not anything matches", 2: "bad usage, or a prefix that nothing binds" },
    environment: { XDG_CONFIG_HOME: "holds rdf.sh/prefix.local, your own prefixes for patterns" },
    page: "pipelines.md",
  }),
  reader("sort", {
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
    page: "sort.md",
  }),
  reader("stats", {
    about: ["Prints a table for all the inputs together. With -o, a .json file gets JSON, and an RDF file gets VoID."],
    common: ["--top", "--json", "-o", "-I", "--lax"],
    examples: ["dump.nt.gz", "--json data/", "dump.nq -o void.ttl"],
    page: "datasets.md",
  }),
  reader("diff", {
    about: [
      "A statement that only <before> has is printed after a -, and one that only <after> has after a +. Syntax, order and repeats do not count.",
    ],
    common: ["--stat", "--drop-graphs", "-C", "-B"],
    examples: ["old.ttl new.nt.gz", "--stat --drop-graphs old.nq new.ttl", "--base http://example.org/ a.ttl b.ttl"],
    values: { before: FILES, after: FILES },
    statuses: { 0: "the two are the same", 1: "they differ", 2: "bad data, a failure to read or write, or bad usage" },
    page: "datasets.md",
  }),
  reader("hash", {
    about: [
      "Two inputs have the same digest if they hold the same statements, whatever their syntax, order and blank node labels.",
    ],
    common: ["--hash", "--drop-graphs", "-C", "-B"],
    examples: ["data.ttl data.nq.gz", "--hash sha384 credential.nq", "--drop-graphs data/"],
    page: "datasets.md",
  }),
  reader("validate", {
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
    page: "validation.md",
  }),
];

const FORMAT: Manual = {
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
  page: "format.md",
};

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
  common: ["-V"],
  values: VALUES,
  statuses: STATUSES,
  page: "commands.md",
  commands: { ...Object.fromEntries(READERS), format: FORMAT, completion: completionManual("ridley completion") },
};
