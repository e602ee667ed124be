// The language of terms and patterns that `ridley filter`, the shell and the page share.
//
//   pattern ::= directive* term term term term? ';'* '.'? directive*
//
// A term is one of Turtle's or a bare IRI. In a pattern it may also be a variable, `?x` or `$x`, or a wildcard, `?` or `*`.

import type * as RDF from "@rdfjs/types";
import { factory, ParseError, type Pattern } from "ridley";
import { quote } from "../core/internal/errors.js";
import { type TermOptions, TermReader } from "../core/internal/reading.js";

/** Schemes whose IRIs look like prefixed names. Each is a scheme unless it is bound as a prefix. */
const SCHEMES = "urn|mailto|tag|tel|did";
const SCHEME = new RegExp(`^(?:${SCHEMES})$`, "i");
/** It goes on to the next white space, or to the end of a triple term. */
const BARE_IRI = new RegExp(`(?:[a-z][a-z\\d+.-]*://|file:/|(?:${SCHEMES}):)(?:(?!\\)>>)\\S)*`, "iy");
const VARIABLE = /[?$]((?:\w|[^\0-\x7f\s])*)|\*/y;
const UNLABELLED = /(?=\[|<<)/y;
const DIRECTIVE = /@?(?:prefix|base|version)(?=[\s<"'#])|@prefix(?=:)/iy;
const DOT = /\.(?!\d)/y;
const SEMICOLON = /;/y;
/** What may follow the last term of a pattern. */
const PATTERN_END = /(?=[;,]|\.(?!\d)|$)/y;

/** A word that Turtle can read as a prefixed name, with perhaps the final dot. */
export const PREFIXED_NAME = /^\w+:(?![.-].)(?:[\p{L}\p{M}\p{N}_:.-]|%[\da-f]{2}|\\.)*$/iu;

export interface NameOptions extends TermOptions {
  /** Whether a word such as `tag:x` is a prefixed name, though `scheme` is a scheme too. */
  isPrefixed(scheme: string, word: string): boolean;
}

/** Text that is not a term or a pattern. The message says which text, and why. */
export class PatternError extends Error {}

/** Whether a name with this prefix is an IRI as it stands, when the prefix is not bound. */
export function isScheme(prefix: string): boolean {
  return SCHEME.test(prefix);
}

class PatternReader extends TermReader {
  readonly #options: NameOptions;
  readonly #hasVariables: boolean;
  /** Those that the pattern declares itself. */
  readonly #prefixes: Map<string, string>;
  #wildcards = 0;

  constructor(text: string, options: NameOptions, hasVariables: boolean) {
    const prefixes = new Map<string, string>();
    const expand = (prefix: string, local: string): RDF.NamedNode => {
      const namespace = prefixes.get(prefix);
      return namespace === undefined ? options.expand(prefix, local) : factory.namedNode(namespace + local);
    };
    super(text, { ...options, expand });
    this.#options = options;
    this.#hasVariables = hasVariables;
    this.#prefixes = prefixes;
  }

  /** Gives `undefined` if the text holds no statement, or more than one. */
  pattern(): Pattern | undefined {
    this.#directives();
    if (this.isAtEnd()) return undefined;
    const [subject, predicate, object] = ["a subject", "a predicate", "an object"].map((place) =>
      this.take(PATTERN_END) ? this.fail(place) : this.term(),
    );
    const graph = this.take(PATTERN_END) ? undefined : this.termOf("a graph", ["NamedNode", "BlankNode", "Variable"]);
    while (this.take(SEMICOLON));
    if (this.take(DOT)) this.#directives();
    return this.isAtEnd() ? { subject, predicate, object, graph } : undefined;
  }

  protected override simpleTerm(): RDF.Term {
    if (this.take(UNLABELLED)) {
      this.fail(
        `a term (${this.#hasVariables ? "use a variable, such as ?x" : "give a blank node a label, such as _:x"})`,
      );
    }
    const variable = this.#hasVariables && this.take(VARIABLE);
    // A wildcard is a variable whose name cannot be typed, so it is never repeated.
    if (variable) return factory.variable(variable[1] || `*${++this.#wildcards}`);
    const iri = this.#bareIri();
    return iri === undefined ? super.simpleTerm() : new TermReader(`<${iri}>`, this.#options).term();
  }

  #bareIri(): string | undefined {
    BARE_IRI.lastIndex = 0;
    const [word] = BARE_IRI.exec(this.rest) ?? [];
    if (word === undefined) return undefined;
    const scheme = word.slice(0, word.indexOf(":"));
    const mayBeName = isScheme(scheme) && !word.includes("://");
    if (mayBeName && (this.#prefixes.has(scheme) || this.#options.isPrefixed(scheme, word))) return undefined;
    if (word.includes(">")) this.fail("an IRI with no '>' in it", "invalid-iri");
    return this.take(BARE_IRI)?.[0];
  }

  #directives(): void {
    const iri = (): string => this.termOf("an IRI", ["NamedNode"]).value;
    for (let match = this.take(DIRECTIVE); match; match = this.take(DIRECTIVE)) {
      const keyword = match[0].replace("@", "").toLowerCase();
      if (keyword === "version") this.termOf("a version in quotes", ["Literal"]);
      else if (keyword === "base") this.baseIRI = iri();
      else {
        const [, name = ""] = this.take(/([^\s:<]*):/y) ?? this.fail("a prefix name that ends in ':'");
        this.#prefixes.set(name, iri());
      }
      if (match[0].startsWith("@") && !this.take(DOT)) this.fail("'.'");
    }
  }
}

function reasonOf(error: unknown): string {
  if (!(error instanceof ParseError)) throw error;
  return error.code === "relative-iri" ? "the IRI must be absolute, as there is no base" : error.reason;
}

/** Reads a text that is one term, and nothing else. With `hasVariables`, a wildcard is a variable with no name. */
export function readTerm(text: string, options: NameOptions, hasVariables = false): RDF.Quad_Object {
  const refusal = (reason: string, cause?: unknown): Error =>
    new PatternError(`'${text}' is not a term: ${reason}`, { cause });
  if (/^\p{L}[^:]*$/u.test(text) && !["a", "true", "false"].includes(text)) {
    throw refusal(`write prefix:${text}, <iri> or "${text}"`);
  }
  const reader = new PatternReader(text, options, hasVariables);
  try {
    const term = reader.term() as RDF.Quad_Object;
    if (reader.rest === "") return term.termType === "Variable" && term.value === "*1" ? factory.variable("") : term;
  } catch (error) {
    throw refusal(reasonOf(error), error);
  }
  throw refusal("it must be one IRI, name, literal, label or <<( triple )>>");
}

/** Reads a pattern. One that names no graph matches in all. */
export function readPattern(text: string, options: NameOptions): Pattern {
  const shown = quote(text.trim());
  try {
    const pattern = new PatternReader(text, options, true).pattern();
    if (pattern) return pattern;
  } catch (cause) {
    throw new PatternError(`in the pattern ${shown}: ${reasonOf(cause)}`, { cause });
  }
  throw new PatternError(
    `the pattern must be one statement, such as '?s a ?class', with an optional graph: ${shown} is not`,
  );
}
