// The language of terms and patterns that `ridley filter`, the shell and the page share.
//
//   patterns ::= directive* pattern ('.' directive* pattern)* ('.' directive*)?
//   pattern  ::= term term term (term | 'DEFAULT')? ';'*
//
// A term is one of Turtle's or a bare IRI. In a pattern it may also be a variable, `?x` or `$x`, or a wildcard, `?` or `*`.
// Either may be followed by `@tag`, `@tag-*` or `^^datatype`. A name that is touched by a `*` is a namespace.

import type * as RDF from "@rdfjs/types";
import { factory, ParseError, type Pattern } from "ridley";
import { quote } from "../core/internal/errors.js";
import { type TermOptions, TermReader } from "../core/internal/reading.js";
import { isLanguageRange, type PatternField } from "../core/internal/stages.js";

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
const STAR = /\*/y;
const LANGUAGE = /@(?=([\w-]*(?:(?<=-)\*)?))/y;
const DATATYPE = /\^\^/y;
const DEFAULT_GRAPH = /default(?![^\s;#]*:)(?=[\s;#.]|$)/iy;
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
  /** What the variables of the current pattern must match, by their names. */
  readonly #conditions = new Map<string, PatternField>();
  #wildcards = 0;
  /** Whether a `*` that touches a name makes it a namespace. */
  #hasNamespaces: boolean;
  /** A namespace of the current pattern as it was typed: one that ends in `:`, if there is such a one. */
  #namespace: string | undefined;

  constructor(text: string, options: NameOptions, hasVariables: boolean) {
    const prefixes = new Map<string, string>();
    const expand = (prefix: string, local: string): RDF.NamedNode => {
      const namespace = prefixes.get(prefix);
      return namespace === undefined ? options.expand(prefix, local) : factory.namedNode(namespace + local);
    };
    super(text, { ...options, expand });
    this.#options = options;
    this.#hasVariables = this.#hasNamespaces = hasVariables;
    this.#prefixes = prefixes;
  }

  /** Reads the next pattern. Gives `undefined` if only directives are left. */
  pattern(): Pattern | undefined {
    this.#directives();
    if (this.isAtEnd()) return undefined;
    const start = this.index;
    try {
      return this.#statement(true);
    } catch (error) {
      const namespace = this.#namespace;
      if (namespace === undefined || !(error instanceof ParseError)) throw error;
      const lacksTerms = this.take(PATTERN_END) !== undefined;
      // Where namespaces leave too few terms, each `*` is a term, as in `?s ex:p*`. But `ex:*` is surely a namespace.
      try {
        this.index = start;
        if (!namespace.endsWith(":")) return this.#statement(false);
      } catch {
        // The first reading has the better error.
      }
      if (!lacksTerms) throw error;
      const reason = `${error.reason} (${namespace}* is one term, for the IRIs that start so, as in '?s ${namespace}* ?o')`;
      throw new ParseError({ code: error.code, line: error.line, column: error.column, offset: error.offset, reason });
    }
  }

  /** Reads a predicate, after any directives. */
  predicate(): PatternField {
    this.#directives();
    this.#hasNamespaces = true;
    return this.#field(this.isAtEnd() ? this.fail("a predicate") : this.term());
  }

  /** Passes the dot after a pattern and any directives after that. Returns whether there was a dot. */
  takeDot(): boolean {
    const hasDot = this.take(DOT) !== undefined;
    if (hasDot) this.#directives();
    return hasDot;
  }

  #statement(hasNamespaces: boolean): Pattern {
    this.#hasNamespaces = hasNamespaces;
    this.#namespace = undefined;
    this.#conditions.clear();
    const terms = ["a subject", "a predicate", "an object"].map((place) =>
      this.take(PATTERN_END) ? this.fail(place) : this.term(),
    );
    const [subject, predicate, object, graph] = [...terms, this.#graph()].map((term) => this.#field(term));
    while (this.take(SEMICOLON));
    return { subject, predicate, object, graph };
  }

  #graph(): RDF.Term | undefined {
    if (this.take(PATTERN_END)) return undefined;
    if (this.take(DEFAULT_GRAPH)) return factory.defaultGraph();
    return this.termOf("a graph", ["NamedNode", "BlankNode", "Variable"]);
  }

  /** The term with each variable that has a condition replaced by that. */
  #field(term: RDF.Term | undefined): PatternField {
    if (this.#conditions.size === 0) return term;
    const simple = (part: RDF.Term | undefined): PatternField =>
      (part?.termType === "Variable" && this.#conditions.get(part.value)) || part;
    const levels: RDF.BaseQuad[] = [];
    let inner = term;
    for (; inner?.termType === "Quad"; inner = inner.object) levels.push(inner);
    return levels.reduceRight<PatternField>(
      (object, { subject, predicate }) => ({
        termType: "Quad",
        subject: simple(subject),
        predicate: simple(predicate),
        object,
      }),
      simple(inner),
    );
  }

  protected override simpleTerm(): RDF.Term {
    if (this.take(UNLABELLED)) {
      this.fail(
        `a term (${this.#hasVariables ? "use a variable, such as ?x" : "give a blank node a label, such as _:x"})`,
      );
    }
    const variable = this.#hasVariables && this.take(VARIABLE);
    if (variable) return this.#variable(variable[1], this.#literalCondition());
    const start = this.index;
    const term = this.#constant();
    const spelling = this.text.slice(start, this.index);
    if (term.termType !== "NamedNode" || !/^<|:/.test(spelling) || !this.#takeTouchingStar()) return term;
    if (!this.#namespace?.endsWith(":")) this.#namespace = spelling;
    return this.#variable(undefined, { startsWith: term });
  }

  #variable(name: string | undefined, condition: PatternField): RDF.Variable {
    // A wildcard is a variable whose name cannot be typed, so it is never repeated.
    const variable = factory.variable(name || `*${++this.#wildcards}`);
    if (condition) this.#conditions.set(variable.value, condition);
    return variable;
  }

  /** Reads the language or datatype that may follow a variable. */
  #literalCondition(): PatternField {
    const start = this.index;
    const language = this.take(LANGUAGE)?.[1];
    if (language !== undefined) {
      if (!isLanguageRange(language)) this.fail("a language tag, such as en, en-GB or en-*");
      this.index += language.length;
      return { language };
    }
    if (!this.take(DATATYPE)) {
      this.index = start;
      return undefined;
    }
    const isMissing = this.isAtEnd() || /^[?$*]/.test(this.rest);
    const iriStart = this.index;
    const datatype = isMissing ? undefined : this.#constant();
    if (datatype?.termType === "NamedNode" && !this.#takeTouchingStar()) return { datatype };
    this.index = iriStart;
    return this.fail("the IRI of one datatype");
  }

  #takeTouchingStar(): boolean {
    const touches = /\S\*/.test(this.text.slice(this.index - 1, this.index + 1));
    return this.#hasNamespaces && touches && this.take(STAR) !== undefined;
  }

  #constant(): RDF.Term {
    const iri = this.#bareIri();
    return iri === undefined ? super.simpleTerm() : new TermReader(`<${iri}>`, this.#options).term();
  }

  #bareIri(): string | undefined {
    BARE_IRI.lastIndex = this.index;
    const [whole] = BARE_IRI.exec(this.text) ?? [];
    if (whole === undefined) return undefined;
    const scheme = whole.slice(0, whole.indexOf(":"));
    const mayBeName = isScheme(scheme) && !whole.includes("://");
    const word = mayBeName && this.#hasNamespaces ? whole.replace(/\*$/, "") : whole;
    if (mayBeName && (this.#prefixes.has(scheme) || this.#options.isPrefixed(scheme, word))) return undefined;
    if (word.includes(">")) this.fail("an IRI with no '>' in it", "invalid-iri");
    this.index += word.length;
    return word;
  }

  #directives(): void {
    this.#hasNamespaces = false;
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
    const reader = new PatternReader(text, options, true);
    const pattern = reader.pattern();
    reader.takeDot();
    if (pattern && reader.isAtEnd()) return pattern;
  } catch (cause) {
    throw new PatternError(`in the pattern ${shown}: ${reasonOf(cause)}`, { cause });
  }
  throw new PatternError(
    `the pattern must be one statement, such as '?s a ?class', with an optional graph: ${shown} is not`,
  );
}

/** Reads a text that is one IRI or namespace. An error begins with `place`. */
export function readPredicate(text: string, options: NameOptions, place: string): PatternField {
  try {
    const reader = new PatternReader(text, options, true);
    const field = reader.predicate();
    if (field && (field.termType === "NamedNode" || "startsWith" in field) && reader.isAtEnd()) return field;
  } catch (cause) {
    throw new PatternError(`${place}: ${reasonOf(cause)}`, { cause });
  }
  throw new PatternError(`${place}: expected one predicate, such as rdfs:label, found ${quote(text.trim())}`);
}

/** A pattern, and the line of its text on which it ends. */
export interface ListedPattern {
  readonly pattern: Pattern;
  readonly line: number;
}

/** Reads one or more patterns, separated by dots. `name` says in an error whose text it is. */
export function readPatterns(text: string, options: NameOptions, name: string): ListedPattern[] {
  const reader = new PatternReader(text, options, true);
  const patterns: ListedPattern[] = [];
  let [line, counted] = [1, 0];
  try {
    for (let pattern = reader.pattern(); pattern; pattern = reader.pattern()) {
      const passed = text.slice(counted, text.length - reader.rest.length).trimEnd();
      line += passed.split("\n").length - 1;
      counted += passed.length;
      patterns.push({ pattern, line });
      if (!reader.takeDot() && !reader.isAtEnd()) reader.fail("'.' between two patterns");
    }
  } catch (cause) {
    const reason = reasonOf(cause);
    throw new PatternError(`in the pattern on line ${(cause as ParseError).line} of ${name}: ${reason}`, { cause });
  }
  if (patterns.length === 0) throw new PatternError(`${name} holds no pattern, such as '?s a ?class'`);
  return patterns;
}
