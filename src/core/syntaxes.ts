// The table of syntaxes: what each is called, what it can hold, and how a document in it begins.

import { Syntax } from "../../assembly/layout.js";
import { choices } from "./errors/quoting.js";

/** The canonical name of a syntax that the `ridley` entry reads and writes by itself. */
export type Format = "turtle" | "trig" | "ntriples" | "nquads";

/** A syntax's name in any case, with or without a hyphen (`"N-Triples"`), its extension, or its media type. */
export type FormatName = Format | (string & {});

/** The syntaxes whose code is in an entry of its own. */
export type PluginName = "rdfxml" | "jsonld";

/** One row of the table. */
export interface SyntaxInfo {
  /** The format to ask for it by. `ANY_SYNTAX` has none. */
  readonly name: Format | PluginName | undefined;
  readonly title: string;
  /** The registered one comes first. */
  readonly mediaTypes: readonly string[];
  /** How much a request wants it, up to 1. */
  readonly preference: number;
  /** The usual one comes first. */
  readonly extensions: readonly string[];
  /** Extensions that files of other syntaxes have too. */
  readonly looseExtensions?: readonly string[];
  /** An extension that is mostly not RDF, and what shows near the start of such a file that it is. */
  readonly generic?: { readonly extension: string; readonly sign: RegExp };
  readonly aliases?: readonly string[];
  readonly hasGraphs?: boolean;
  /** Whether each statement is one line, with no prefixes and no nesting. */
  readonly isLines?: boolean;
  /** Whether it is written in Turtle's tokens, as TriG, N-Triples and N-Quads are too. */
  readonly isTurtleFamily?: boolean;
  /** Whether variables and relative references can be written in it as they were read. */
  readonly writesUnresolved?: boolean;
  /** Whether its writer can take up a document in the middle, so that threads can each write a part. */
  readonly writesParts?: boolean;
  /** Whether a second thread can take over its reader. */
  readonly readsAhead?: boolean;
  /** Whether the formatter can lay it out. */
  readonly isFormattable?: boolean;
  /** The options of style that its writer follows, if it is not of Turtle's family. */
  readonly styles?: readonly ("terse" | "expanded" | "rdf12")[];
  /** The labels that its reader renames, beside those that the core does. */
  readonly renamedLabels?: RegExp;
  /** Whether it has no comments, and `hearsInstructions` tells in words of what else rewriting would lose. */
  readonly namesLosses?: boolean;
  /** Matches the start of a document in this syntax, and of no other. It must go on matching as more text comes. */
  readonly begins?: RegExp;
  /** What the start must match too, to overrule the label of another syntax. */
  readonly proof?: RegExp;
  /** What can be said of a document that begins so, if that is less than its title. */
  readonly looksLike?: string;
  /** The core's number for it, if the core reads and writes it. */
  readonly code?: Syntax;
  /** The entry that has its code, and the name that it has there. Only for loading that code: ask the rest for abilities. */
  readonly plugin?: readonly [entry: string, name: string];
}

/** A row with the abilities that all of Turtle's family have. */
function turtleFamily(row: SyntaxInfo): SyntaxInfo {
  return { isTurtleFamily: true, writesUnresolved: true, writesParts: true, readsAhead: true, ...row };
}

export const SYNTAXES: readonly SyntaxInfo[] = [
  /* @__PURE__ */ turtleFamily({
    name: "turtle",
    title: "Turtle",
    mediaTypes: ["text/turtle", "application/x-turtle", "text/n3", "text/rdf+n3"],
    preference: 1,
    extensions: ["ttl", "turtle"],
    looseExtensions: ["n3"],
    isFormattable: true,
    code: Syntax.Turtle,
  }),
  /* @__PURE__ */ turtleFamily({
    name: "trig",
    title: "TriG",
    mediaTypes: ["application/trig"],
    preference: 0.7,
    extensions: ["trig"],
    hasGraphs: true,
    isFormattable: true,
    code: Syntax.TriG,
  }),
  /* @__PURE__ */ turtleFamily({
    name: "ntriples",
    title: "N-Triples",
    mediaTypes: ["application/n-triples"],
    preference: 0.9,
    extensions: ["nt", "ntriples"],
    isLines: true,
    code: Syntax.NTriples,
  }),
  /* @__PURE__ */ turtleFamily({
    name: "nquads",
    title: "N-Quads",
    mediaTypes: ["application/n-quads"],
    preference: 0.7,
    extensions: ["nq", "nquads"],
    hasGraphs: true,
    isLines: true,
    code: Syntax.NQuads,
  }),
  {
    name: "rdfxml",
    title: "RDF/XML",
    mediaTypes: ["application/rdf+xml"],
    preference: 0.8,
    extensions: ["rdf", "rdfs", "rdfxml"],
    looseExtensions: ["owl"],
    generic: { extension: "xml", sign: /22-rdf-syntax-ns#/ },
    // rapper's name for its pretty form.
    aliases: ["rdfxml-abbrev"],
    // No IRI holds white space.
    begins: /^(?:\s*<!--[^\s>]*>)*\s*<(?:[?!][^\s<>]*\s|rdf:RDF\s|[^\s<>/]+\s+[^\s<>]+\s*=\s*["'])/,
    looksLike: "XML, perhaps RDF/XML",
    styles: ["rdf12"],
    plugin: ["ridley/xml", "rdfXml"],
  },
  {
    name: "jsonld",
    title: "JSON-LD",
    mediaTypes: ["application/ld+json"],
    // Reading it may need a further request, for its context.
    preference: 0.4,
    extensions: ["jsonld"],
    generic: { extension: "json", sign: /"@(?:context|graph|id)"\s*:/ },
    hasGraphs: true,
    renamedLabels: /^j\d*_/,
    namesLosses: true,
    // No statement of Turtle or TriG begins with a string, or with a brace after a bracket; nor is `[]` one.
    begins: /^\s*\[\s*\]\s*$|^(?:\s*\{\s*\})*\s*(?:\{\s*"|\[[\s[]*\{)/,
    proof: /^[^"]*"(?:@|[^"]*:)/,
    looksLike: "JSON-LD or other JSON",
    styles: ["terse", "expanded"],
    plugin: ["ridley/jsonld", "jsonLd"],
  },
];

/** What the core reads when it is not told which of its four syntaxes a document is in. */
export const ANY_SYNTAX: SyntaxInfo = /* @__PURE__ */ turtleFamily({
  name: undefined,
  title: "Turtle, TriG, N-Triples or N-Quads",
  mediaTypes: [],
  preference: 0,
  extensions: [],
  hasGraphs: true,
  begins:
    /^(?:\s*<!--[^\s>]*>)*\s*(?:[@#(]|[[{][\s[\]{}]*(?:[<@#(.]|[\w.-]*:|a\b)|<<|<(?!!--|rdf:RDF>)[^\s<>]*>|[\w.-]*:|(?:prefix|base|version|graph)\W)/i,
  isFormattable: true,
  code: Syntax.Any,
});

/** A name or a media type, without what varies among its spellings. */
function keyOf(name: string): string {
  return name.toLowerCase().replace(/^\s*(?:(?:text|application)\/(?:x-)?)?|[-+/]|\s*(?:;.*)?$/g, "");
}

/** The syntax that a name, an extension or a media type stands for, if any. */
export function findSyntax(name: string): SyntaxInfo | undefined {
  const key = keyOf(name);
  const namesOf = ({ mediaTypes, extensions, looseExtensions = [], generic, aliases = [] }: SyntaxInfo): string[] =>
    [mediaTypes, extensions, looseExtensions, generic?.extension ?? [], aliases].flat().map(keyOf);
  return SYNTAXES.find((syntax) => namesOf(syntax).includes(key));
}

/** The syntax for the option `format`. Throws a `TypeError` if there is none. */
export function syntaxOf(format: FormatName | undefined): SyntaxInfo {
  if (format === undefined) return ANY_SYNTAX;
  const syntax = SYNTAXES.find(({ name }) => name === format) ?? findSyntax(String(format));
  if (syntax) return syntax;
  throw new TypeError(`Unknown format ${JSON.stringify(format)}: use ${choices(SYNTAXES.map(({ name }) => name))}`);
}

/** The syntax that the options of writing ask for. */
export function outputSyntaxOf({ format }: { readonly format?: FormatName | undefined }): SyntaxInfo {
  return syntaxOf(format === undefined ? "nquads" : format);
}

/** How a program gets the code of a syntax that the core lacks. */
export function pluginAdvice({ plugin: [entry, name] = ["", ""] }: SyntaxInfo): string {
  return `give \`syntaxes: [${name}]\`, from \`${entry}\``;
}
