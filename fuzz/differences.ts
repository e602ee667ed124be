// The known differences from N3.js 2.13. Each is named by its key, and is as narrow as the evidence at hand allows.

import type * as RDF from "@rdfjs/types";
import { factory, type ParseError } from "ridley";
import { isomorphic, listStatements } from "../test/support/isomorphism.js";

export type Rules<Facts> = Record<string, (facts: Facts) => boolean>;

const RDF_NAMESPACE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/** An IRI whose first colon comes before any slash, but ends no scheme. */
const FALSE_SCHEME = /<(?![a-z][a-z\d+.-]*:)[^/<> ]*:/i;

/** `message` is that of N3.js, which quotes the text from the token it refuses up to the next space. */
export const ONLY_N3_REFUSES: Rules<{ text: string; message: string }> = {
  // Our choices.
  "we limit only the first subtag to eight letters, as Wikidata has zh-classical": ({ text, message }) =>
    message.startsWith("Detected language tag with subtag longer") && /@[a-z]{1,8}-[a-z\d-]{9}/i.test(text),
  "we take any version, as it is only a hint": ({ text, message }) =>
    message.startsWith("Detected unsupported version") ||
    (/^Unexpected "(""|'')"/.test(message) && /version\s*(""|'')$/i.test(text)),
  "we resolve <1a:b> as a path, as the grammar allows it and it has no scheme": ({ text, message }) =>
    /^(Invalid IRI|Expected valid IRI|Cannot read properties of undefined)/.test(message) && FALSE_SCHEME.test(text),
  "we let an escape put in an IRI any character but a space, < and >": ({ text, message }) =>
    /^Unexpected "\S*</.test(message) && /<[^<> ]*\\(u00|U000000)([01].|22|5C|5E|60|7[BCD])/i.test(text),

  // Valid by the grammar.
  "N3.js refuses [] as a reifier": ({ text, message }) =>
    /^Expected (entity but got \[|punctuation to follow)/.test(message) && /~(\s|#.*)*\[/.test(text),
  "N3.js refuses a lone << >> before }": ({ text, message }) =>
    message.startsWith("Unexpected }") && />>(\s|#.*)*\}/.test(text),
  "N3.js wants a space after a name, a number or GRAPH, where the longest match needs none": ({ message }) =>
    /^Unexpected "(\S*[^\s>][~|]|\S*:(\S*\+|-|\.)\.?\d|[+-]?[\d.]+(e[+-]?\d+)?[^\d\s"]|graph[[<:_])/i.test(message),
  "N3.js wants a space between a dot and a directive": ({ message }) =>
    /^Unexpected "\S*\.@(prefix|base|version)/.test(message),
  "N3.js wants a space between @prefix and a name that begins beyond ASCII": ({ message }) =>
    /^Unexpected "@prefix[^\0-~]/.test(message),
  "N3.js takes U+FEFF in a name for white space": ({ text, message }) => {
    const name = /^Unexpected "(\S*:\S*)" on line/.exec(message)?.[1];
    return name !== undefined && text.includes(`${name}\ufeff`);
  },
  "N3.js refuses a dot before another, or before an astral character, in a label or a prefix": ({ message }) =>
    /^Unexpected "(_:[^\s:]*\.[.\u{10000}-\u{effff}]|[^\s:]*\.\.[^\s:]*:)/u.test(message),
  "N3.js takes a prefix that starts with true. or false. for a boolean": ({ text, message }) =>
    message.startsWith("Expected prefix to follow") && /prefix\s+(true|false)\.\S*:/i.test(text),
  "N3.js takes the language tag @version for a directive": ({ text, message }) =>
    /^(Unexpected "@version|Expected (entity but got @version|punctuation))/.test(message) &&
    /["'](\s|#.*)*@version/.test(text),
};

/** `before` and `after` are the text on either side of our error. All of these are invalid by the grammar. */
export const ONLY_N3_ACCEPTS: Rules<{ error: ParseError; before: string; after: string; isLines: boolean }> = {
  "N3.js lets a statement of a line syntax span lines": ({ error, isLines }) =>
    isLines && error.reason.endsWith("found the end of the line"),
  "N3.js lets statements of a line syntax share a line": ({ error, isLines }) =>
    isLines && error.reason.startsWith("expected the end of the line"),
  "N3.js allows a graph or a directive inside a graph": ({ error, after }) =>
    /^expected ('}' before|a subject or '}')/.test(error.reason) && /^(\{|graph|@?(prefix|base|version))/i.test(after),
  "N3.js ignores ^^ where no literal precedes it": ({ error, after }) =>
    error.code === "unexpected-token" && after.startsWith("^^"),
  "N3.js lets a dot after ; or >> end a statement with brackets still open": ({ error, before }) =>
    error.reason === "expected a predicate, found '.'" && /(;|>>)(\s|#.*)*$/.test(before),
  "N3.js allows ( ), << >> and a full [ ] where a nested triple cannot hold them": ({ error, before, after }) =>
    (/^expected (a subject,|an object that a nested triple)/.test(error.reason) && /^(\(|<<)/.test(after)) ||
    (error.reason.startsWith("expected ']', found") && /<<[\s\S]*\[(\s|#.*)*$/.test(before)),
  "N3.js allows space between a language tag and its direction": ({ before, after }) =>
    /@[a-z\d-]+(\s|#.*)+$/i.test(before) && /^--(ltr|rtl)/.test(after),
};

/** Moves the statements that `<< >>` and `( )` make to the default graph. */
function withoutImpliedGraphs(quads: RDF.Quad[]): RDF.Quad[] {
  const implied = ["reifies", "first", "rest"].map((name) => RDF_NAMESPACE + name);
  return quads.map((quad) =>
    implied.includes(quad.predicate.value) ? factory.quad(quad.subject, quad.predicate, quad.object) : quad,
  );
}

/** The statements as text, with every IRI and label left out. */
function withoutIris(quads: RDF.Quad[]): string {
  return listStatements(quads)
    .map((statement) => statement.replace(/<[^>]*>|(?<=_:)\d+/g, ""))
    .sort()
    .join("\n");
}

export const OTHER_DATASET: Rules<{ text: string; ours: RDF.Quad[]; theirs: RDF.Quad[] }> = {
  "N3.js puts some << >>, and the list links beside them, in the default graph": ({ text, ours, theirs }) =>
    text.includes("<<") && isomorphic(withoutImpliedGraphs(ours), withoutImpliedGraphs(theirs)),
  "N3.js departs from RFC 3986 for a base with no slash after its scheme": ({ text, ours, theirs }) =>
    /base(\s|#.*)*<[a-z][a-z\d+.-]*:(?!\/\/)/i.test(text) && withoutIris(ours) === withoutIris(theirs),
};
