// The subcommands: their arguments, flags and help.

import { type Command, Option } from "commander";
import { addContextFlags } from "../../shared/flags/context-flags.js";
import { collect } from "../../shared/flags/flags.js";
import { addRequestFlags } from "../../shared/flags/request-flags.js";
import { addStrictFlag } from "../../shared/flags/strict-flag.js";
import { FILES, type Manual, type Values } from "../../shared/help/manual.js";
import { syntaxTable } from "../../shared/help/syntax-words.js";
import { parseSyntax, SYNTAX_NAMES } from "./syntax-names.js";

export interface Operand {
  /** As in the usage line: `<needed>`, `[optional]` or `[many...]`. */
  readonly name: string;
  readonly help: string;
  readonly values?: Values;
}

export interface Subcommand {
  readonly summary: string;
  readonly operands: readonly Operand[];
  readonly flags?: readonly Option[];
  /** The flags that `-h` shows, if not its own and a few for requests. */
  readonly common?: readonly string[];
  /** What else `--help` says. */
  readonly manual?: Pick<Manual, "about" | "statuses" | "environment">;
  /** Each follows the subcommand's name. */
  readonly examples: readonly string[];
}

/** rdf.sh's manual has the first name, and its script the second. */
export const PREFIX_FILES = ["prefixes.n3", "prefixes.ttl"] as const;
export const DEFAULT_PIECE_SIZE = 25_000;
export const PREFIX_CC = "https://prefix.cc";

/** The hidden subcommand that the scripts run. */
export const COMPLETE = "__complete";

export const PREFIXES: Values = { source: `rdf ${COMPLETE} :prefixes` };
export const RESOURCES: Values = { source: `rdf ${COMPLETE} :resources` };

export const DOCUMENTS: Values = { ...RESOURCES, ...FILES };
export const SYNTAX_VALUES: Values = { tables: [syntaxTable()] };

export const FORMATS = {
  sparql: "a query that declares the prefix",
  n3: "an @prefix line",
  plain: "the namespace, with no line end",
};

const STORE_LOGIN: Subcommand["manual"] = {
  environment: {
    RDFSH_TOKEN: "a bearer token for the store",
    RDFSH_USER: "without a token, the name for basic authentication",
    RDFSH_PASSWORD: "its password. With neither login, ~/.netrc is read",
  },
};

const DOCUMENT_HELP = "a URL, a prefixed name, a file, or - for standard input";
const document = (name: string): Operand => ({ name, help: DOCUMENT_HELP, values: DOCUMENTS });
const RESOURCE = document("<resource>");
const FILE = document("<file>");
const REMOTE: Operand = { name: "<resource>", help: "a URL or a prefixed name", values: RESOURCES };
const GRAPH: Operand = {
  name: "<graph>",
  help: "an IRI or a prefixed name; with a store, also 'default'",
  values: { ...RESOURCES, tables: [{ title: "A special word", words: { default: "the store's default graph" } }] },
};
const STORE: Operand = {
  name: "[store]",
  help: "the URL of the store; without it, the graph's IRI is its URL",
  values: RESOURCES,
};

const READING = [
  new Option("-I, --from <syntax>", "the syntax to read (default: by content and name)").argParser(parseSyntax),
  new Option("-B, --base <iri>", "resolve relative references against this IRI"),
  new Option("--lax", "skip or repair what is invalid, with a warning"),
  new Option("--exclude <glob>", "leave these paths out of folders and archives. Repeatable").argParser(collect),
];
const TO_TRIPLES = [...READING, new Option("--drop-graphs", "merge named graphs into the default graph")];
const WITHIN = new Option("--in <document>", "look in this file or URL, and do not fetch the resource");

export const SUBCOMMANDS = {
  ns: {
    summary: "print the namespace of a prefix",
    operands: [
      {
        name: "<prefix>",
        help: "looked up in prefix.local, the well-known prefixes, the cache and prefix.cc",
        values: PREFIXES,
      },
      {
        name: "[format]",
        help: "sparql, n3, plain (no line end), or any other that prefix.cc has",
        values: { tables: [{ title: "Formats", words: FORMATS }] },
      },
    ],
    examples: ["foaf", "skos sparql"],
    common: ["--prefix-cc"],
  },
  get: {
    summary: "fetch a resource as RDF, and print it",
    operands: [RESOURCE],
    examples: ["foaf:Person > foaf.rdf"],
  },
  "get-ntriples": {
    summary: "fetch a resource, and print it as N-Triples",
    operands: [RESOURCE],
    flags: TO_TRIPLES,
    examples: ["skos: | grep label"],
  },
  head: {
    summary: "print the headers of a resource, asking for RDF",
    operands: [RESOURCE],
    examples: ["foaf:Person"],
  },
  headn: {
    summary: "print the headers of a resource, asking as a browser does",
    operands: [RESOURCE],
    examples: ["foaf:Person"],
  },
  desc: {
    summary: "print the statements about a resource",
    operands: [
      RESOURCE,
      { name: "[syntax]", help: `${SYNTAX_NAMES.join(", ")} (default: turtle)`, values: SYNTAX_VALUES },
    ],
    flags: [WITHIN, ...TO_TRIPLES],
    examples: ["foaf:Person", "card.ttl#me ntriples", "foaf:Person --in foaf.rdf"],
  },
  list: {
    summary: "list the subjects that start with an IRI",
    operands: [RESOURCE],
    flags: [new Option("-i, --ignore-case", "match in any case"), WITHIN, ...READING],
    examples: ["skos:", "skos:C", "data.ttl"],
    manual: { environment: { GREP_OPTIONS: "if it holds -i, case is ignored" } },
  },
  count: {
    summary: "count the distinct statements of a document",
    operands: [RESOURCE],
    flags: READING,
    examples: ["skos:", "data.ttl"],
  },
  put: {
    summary: "replace a resource with a file (Linked Data Platform)",
    operands: [REMOTE, FILE],
    flags: TO_TRIPLES,
    examples: ["https://example.org/card card.ttl --cert webid.pem"],
    common: ["-u", "-H", "-E", "-I", "--drop-graphs"],
  },
  delete: {
    summary: "delete a resource (Linked Data Platform)",
    operands: [REMOTE],
    examples: ["https://example.org/card"],
  },
  edit: {
    summary: "change a resource in $EDITOR (Linked Data Platform)",
    operands: [REMOTE],
    examples: ['https://example.org/card -H "Authorization: Bearer $TOKEN"'],
    manual: { environment: { EDITOR: "the editor to run", VISUAL: "the editor, if EDITOR is not set; or else vi" } },
  },
  "gsp-get": {
    summary: "print a graph (Graph Store Protocol)",
    operands: [GRAPH, STORE],
    examples: ["https://example.org/graphs/people", "urn:graph:people http://localhost:3030/data"],
    manual: STORE_LOGIN,
  },
  "gsp-put": {
    summary: "replace a graph with a file (Graph Store Protocol)",
    operands: [GRAPH, FILE, STORE],
    flags: TO_TRIPLES,
    examples: ["urn:graph:people people.ttl http://localhost:3030/data"],
    common: ["-u", "-H", "-I", "--drop-graphs"],
    manual: STORE_LOGIN,
  },
  "gsp-delete": {
    summary: "delete a graph (Graph Store Protocol)",
    operands: [GRAPH, STORE],
    examples: ["urn:graph:people http://localhost:3030/data"],
    manual: STORE_LOGIN,
  },
  turtleize: {
    summary: "print a document as pretty Turtle, with known prefixes",
    operands: [FILE],
    flags: [new Option("--relative-to <iri>", "write references relative to this IRI or file"), ...TO_TRIPLES],
    examples: ["data.rdf > data.ttl", "card.ttl --relative-to card.ttl"],
  },
  skolemize: {
    summary: "print a document as lines, with a new IRI for each blank node",
    operands: [
      FILE,
      { name: "[namespace]", help: "what goes before each UUID (default: urn:uuid:)", values: RESOURCES },
    ],
    flags: READING,
    examples: ["data.ttl", "data.ttl https://example.org/.well-known/genid/"],
  },
  nscollect: {
    summary: "collect the prefixes of the .ttl and .n3 files in and under this folder",
    operands: [{ name: "[file]", help: `where to add them (default: ${PREFIX_FILES.join(" or ")})`, values: FILES }],
    examples: [""],
    common: [],
  },
  nsdist: {
    summary: "declare the collected prefixes in each file, and list those that changed",
    operands: [
      {
        name: "[file...]",
        help: "Turtle files (default: the .ttl and .n3 files in and under this folder)",
        values: FILES,
      },
    ],
    flags: [new Option("--prefixes <file>", `where the prefixes are (default: ${PREFIX_FILES.join(" or ")})`)],
    examples: ["*.ttl"],
    common: ["--prefixes"],
  },
  split: {
    summary: "split a document into files of lines, and list them",
    operands: [FILE, { name: "[size]", help: `the statements in each (default: ${DEFAULT_PIECE_SIZE})` }],
    flags: [new Option("-d, --directory <folder>", "where to put them (default: a new temporary folder)"), ...READING],
    examples: ["dump.ttl.gz 100000 -d pieces"],
  },
  diff: {
    summary: "print the statements that differ, blank node labels aside",
    operands: [
      document("<first>"),
      document("<second>"),
      { name: "[tool]", help: "a program to compare them with, as sorted lines" },
    ],
    flags: READING,
    examples: ["old.ttl new.rdf", "old.ttl new.ttl meld"],
    manual: { statuses: { 0: "the two are the same", 1: "they differ, or one cannot be read" } },
  },
  color: {
    summary: "print the HTML colour of a resource",
    operands: [{ ...REMOTE, help: "an IRI or a prefixed name" }],
    examples: ["foaf:Person"],
    common: ["--prefix-cc"],
  },
} satisfies Record<string, Subcommand>;

/** Gives `ridley rdf` its subcommands, and the flags that they all have. */
export function addSubcommands(rdf: Command): void {
  const help = `where to look up prefixes (default: $RIDLEY_PREFIX_CC, or ${PREFIX_CC})`;
  addRequestFlags(addStrictFlag(rdf).optionsGroup("Requests:")).option("--prefix-cc <url>", help);
  addContextFlags(rdf.optionsGroup("JSON-LD:")).helpCommand(true);
  for (const [name, { summary, operands, flags = [] }] of Object.entries<Subcommand>(SUBCOMMANDS)) {
    const command = rdf.command(name).description(summary);
    for (const { name, help } of operands) command.argument(name, help);
    for (const flag of flags) command.addOption(flag);
  }
  rdf
    .command("completion")
    .description("print the script of ridley completion, which then serves the alias rdf too")
    .argument("[shell]", "the shell that will read the script");
}
