// The help of `ridley rdf`, with what `subcommands.ts` says of each subcommand.

import { completionManual } from "../../shared/completion/shells.js";
import { type Manual, STATUSES } from "../../shared/help/manual.js";
import { DOCUMENTS, SUBCOMMANDS, type Subcommand, SYNTAX_VALUES } from "./subcommands.js";

/** The flags of requests that `-h` shows, for a subcommand that has few of its own. */
const COMMON_REQUEST_FLAGS = ["-H", "-u", "-E"];
const MOST_COMMON_FLAGS = 5;

function manualOf(name: string, { operands, flags = [], common, examples, manual }: Subcommand): Manual {
  const own = flags.map(({ long }) => long as string);
  return {
    ...manual,
    common: common ?? [...own, ...COMMON_REQUEST_FLAGS].slice(0, MOST_COMMON_FLAGS),
    examples: examples.map((line) => `ridley rdf ${name} ${line}`.trimEnd()),
    values: Object.fromEntries(operands.map(({ name, values = {} }) => [name.replace(/\W/g, ""), values])),
  };
}

export const MANUAL: Manual = {
  about: [
    "A resource may be a URL, a prefixed name such as foaf:Person, a file, or - for standard input. To type less: alias rdf='ridley rdf'",
  ],
  common: ["ns", "desc", "list", "get", "count", "turtleize", "edit", "put", "diff"],
  examples: ["ns foaf", "desc foaf:Person", "edit https://example.org/card", "list skos:C", "diff old.ttl new.ttl"].map(
    (line) => `ridley rdf ${line}`,
  ),
  values: { "<syntax>": SYNTAX_VALUES, "<iri>": DOCUMENTS, "<url>": DOCUMENTS, "<document>": DOCUMENTS },
  statuses: { ...STATUSES, 1: "bad data, a failed request, or a failure to read or write" },
  environment: {
    RIDLEY_PREFIX_CC: "the default of --prefix-cc",
    RDFSH_ACCEPT_HEADER: "the Accept header that asks for RDF",
    RDFSH_CURLOPTIONS_ADDITONS: "flags for every request (so spelled)",
    RDFSH_HIGHLIGHTING_SUPPRESS: "if true, Turtle on a terminal has no colour",
    NO_COLOR: "if set, nothing has colour",
    XDG_CONFIG_HOME: "holds rdf.sh/prefix.local, your prefixes, and rdf.sh/rc, which may set the variables above",
    XDG_CACHE_HOME: "holds rdf.sh/, with the history and the prefixes that were looked up",
  },
  page: "reference/rdf.md",
  commands: {
    ...Object.fromEntries(Object.entries(SUBCOMMANDS).map(([name, each]) => [name, manualOf(name, each)])),
    completion: completionManual("ridley rdf completion"),
  },
};
