// The subcommands: their arguments, flags and help.

import { Option } from "commander";
import type { ExitStatus } from "../../../io/messages/failure.js";
import { FILES, type Manual, type Values } from "../../shared/help/manual.js";
import { syntaxTable } from "../../shared/help/syntax-words.js";
import { PREFIXES, RESOURCES } from "./completion.js";
import type { Context } from "./context.js";
import { gspDelete, gspPut, put, remove } from "./subcommands/changing.js";
import { diff } from "./subcommands/comparing.js";
import { getNtriples, skolemize, turtleize } from "./subcommands/converting.js";
import { count, desc, list } from "./subcommands/describing.js";
import { nscollect, nsdist, PREFIX_FILES } from "./subcommands/distributing.js";
import { edit } from "./subcommands/editing.js";
import { get, gspGet, head, headn } from "./subcommands/fetching.js";
import { color, ns, type Template } from "./subcommands/naming.js";
import { DEFAULT_PIECE_SIZE, split } from "./subcommands/splitting.js";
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
  readonly run: (context: Context, ...operands: string[]) => Promise<ExitStatus> | Promise<void>;
}

export const DOCUMENTS: Values = { ...RESOURCES, ...FILES };
export const SYNTAX_VALUES: Values = { tables: [syntaxTable()] };

const FORMATS: Readonly<Record<Template, string>> = {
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
];
const TO_TRIPLES = [...READING, new Option("--drop-graphs", "merge named graphs into the default graph")];
const WITHIN = new Option("--in <document>", "look in this file or URL, and do not fetch the resource");

export const SUBCOMMANDS: Readonly<Record<string, Subcommand>> = {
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
    run: ns,
  },
  get: {
    summary: "fetch a resource as RDF, and print it",
    operands: [RESOURCE],
    examples: ["foaf:Person > foaf.rdf"],
    run: get,
  },
  "get-ntriples": {
    summary: "fetch a resource, and print it as N-Triples",
    operands: [RESOURCE],
    flags: TO_TRIPLES,
    examples: ["skos: | grep label"],
    run: getNtriples,
  },
  head: {
    summary: "print the headers of a resource, asking for RDF",
    operands: [RESOURCE],
    examples: ["foaf:Person"],
    run: head,
  },
  headn: {
    summary: "print the headers of a resource, asking as a browser does",
    operands: [RESOURCE],
    examples: ["foaf:Person"],
    run: headn,
  },
  desc: {
    summary: "print the statements about a resource",
    operands: [
      RESOURCE,
      { name: "[syntax]", help: `${SYNTAX_NAMES.join(", ")} (default: turtle)`, values: SYNTAX_VALUES },
    ],
    flags: [WITHIN, ...TO_TRIPLES],
    examples: ["foaf:Person", "card.ttl#me ntriples", "foaf:Person --in foaf.rdf"],
    run: desc,
  },
  list: {
    summary: "list the subjects that start with an IRI",
    operands: [RESOURCE],
    flags: [new Option("-i, --ignore-case", "match in any case"), WITHIN, ...READING],
    examples: ["skos:", "skos:C", "data.ttl"],
    manual: { environment: { GREP_OPTIONS: "if it holds -i, case is ignored" } },
    run: list,
  },
  count: {
    summary: "count the distinct statements of a document",
    operands: [RESOURCE],
    flags: READING,
    examples: ["skos:", "data.ttl"],
    run: count,
  },
  put: {
    summary: "replace a resource with a file (Linked Data Platform)",
    operands: [REMOTE, FILE],
    flags: TO_TRIPLES,
    examples: ["https://example.org/card card.ttl --cert webid.pem"],
    common: ["-u", "-H", "-E", "-I", "--drop-graphs"],
    run: put,
  },
  delete: {
    summary: "delete a resource (Linked Data Platform)",
    operands: [REMOTE],
    examples: ["https://example.org/card"],
    run: remove,
  },
  edit: {
    summary: "change a resource in $EDITOR (Linked Data Platform)",
    operands: [REMOTE],
    examples: ['https://example.org/card -H "Authorization: Bearer $TOKEN"'],
    manual: { environment: { EDITOR: "the editor to run", VISUAL: "the editor, if EDITOR is not set; or else vi" } },
    run: edit,
  },
  "gsp-get": {
    summary: "print a graph (Graph Store Protocol)",
    operands: [GRAPH, STORE],
    examples: ["https://example.org/graphs/people", "urn:graph:people http://localhost:3030/data"],
    manual: STORE_LOGIN,
    run: gspGet,
  },
  "gsp-put": {
    summary: "replace a graph with a file (Graph Store Protocol)",
    operands: [GRAPH, FILE, STORE],
    flags: TO_TRIPLES,
    examples: ["urn:graph:people people.ttl http://localhost:3030/data"],
    common: ["-u", "-H", "-I", "--drop-graphs"],
    manual: STORE_LOGIN,
    run: gspPut,
  },
  "gsp-delete": {
    summary: "delete a graph (Graph Store Protocol)",
    operands: [GRAPH, STORE],
    examples: ["urn:graph:people http://localhost:3030/data"],
    manual: STORE_LOGIN,
    run: gspDelete,
  },
  turtleize: {
    summary: "print a document as pretty Turtle, with known prefixes",
    operands: [FILE],
    flags: [new Option("--relative-to <iri>", "write references relative to this IRI or file"), ...TO_TRIPLES],
    examples: ["data.rdf > data.ttl", "card.ttl --relative-to card.ttl"],
    run: turtleize,
  },
  skolemize: {
    summary: "print a document as lines, with a new IRI for each blank node",
    operands: [
      FILE,
      { name: "[namespace]", help: "what goes before each UUID (default: urn:uuid:)", values: RESOURCES },
    ],
    flags: READING,
    examples: ["data.ttl", "data.ttl https://example.org/.well-known/genid/"],
    run: skolemize,
  },
  nscollect: {
    summary: "collect the prefixes of the .ttl and .n3 files in and under this folder",
    operands: [{ name: "[file]", help: `where to add them (default: ${PREFIX_FILES.join(" or ")})`, values: FILES }],
    examples: [""],
    common: [],
    run: nscollect,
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
    run: nsdist,
  },
  split: {
    summary: "split a document into files of lines, and list them",
    operands: [FILE, { name: "[size]", help: `the statements in each (default: ${DEFAULT_PIECE_SIZE})` }],
    flags: [new Option("-d, --directory <folder>", "where to put them (default: a new temporary folder)"), ...READING],
    examples: ["dump.ttl.gz 100000 -d pieces"],
    run: split,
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
    run: diff,
  },
  color: {
    summary: "print the HTML colour of a resource",
    operands: [{ ...REMOTE, help: "an IRI or a prefixed name" }],
    examples: ["foaf:Person"],
    common: ["--prefix-cc"],
    run: color,
  },
};
