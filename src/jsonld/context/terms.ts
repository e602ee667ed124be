// Create Term Definition: defines the terms of one context, each after those that it depends on.

import { quote } from "../../core/internal/errors.js";
import { deeper, Flaw, invalid } from "../flaw.js";
import { canonicalJson } from "../json/canonical.js";
import { GEN_DELIM, isAbsoluteIri, SCHEME } from "../syntax.js";
import { type Context, KEYWORD_FORM, KEYWORDS, Keyword, Term } from "./context.js";
import { isMap } from "./remote.js";

const ENTRIES = new Set(
  "@id @reverse @container @context @direction @index @language @nest @prefix @protected @type".split(" "),
);
const COERCIONS = ["@id", "@json", "@none", "@vocab"];
/** Each of these but a list may have `@set` beside it. */
const CONTAINERS = [
  ...[Keyword.None, Keyword.Id, Keyword.Index, Keyword.Language, Keyword.Type],
  ...[Keyword.Graph, Keyword.Graph | Keyword.Id, Keyword.Graph | Keyword.Index],
];

type Definition = Record<string, unknown>;

/** What definitions need of the context that they are in. */
export interface DefinitionHost {
  /** How many definitions are under way, in all contexts together. */
  readonly counter: { termDepth: number };
  readonly url: string | undefined;
  readonly overrides: boolean;
  readonly protects: boolean;
  /** Throws if a scoped context is not valid. */
  tryScoped(value: unknown): void;
}

/** A value of a context, for a message. */
export function shown(value: unknown): string {
  if (typeof value === "string") return quote(value);
  return Array.isArray(value) ? "an array" : isMap(value) ? "an object" : String(value);
}

export function directionOf(value: unknown): string | null {
  if (value === null || value === "ltr" || value === "rtl") return value;
  throw invalid("invalid base direction", `expected 'ltr', 'rtl' or null, found ${shown(value)}`);
}

function isNodeName(iri: string | null): iri is string {
  return iri !== null && (isAbsoluteIri(iri) || iri.startsWith("_:"));
}

function isIgnored(value: unknown): boolean {
  return typeof value === "string" && KEYWORD_FORM.test(value) && !KEYWORDS.has(value);
}

function containerOf(value: unknown): number | undefined {
  const names: unknown[] = Array.isArray(value) ? value : [value];
  const bits = names.reduce<number>((sum, name) => sum | (KEYWORDS.get(name as string) ?? Keyword.Other), 0);
  return bits === Keyword.List || CONTAINERS.includes(bits & ~Keyword.Set) ? bits : undefined;
}

function isSame(left: Term, right: Term): boolean {
  const spell = (term: Term): string =>
    JSON.stringify({ ...term, isProtected: true, scoped: term.scoped && canonicalJson(term.scoped.value) });
  return spell(left) === spell(right);
}

export class Definitions {
  readonly #context: Context;
  readonly #entries: ReadonlyMap<string, unknown>;
  readonly #host: DefinitionHost;
  /** `false` while a term is being defined. */
  readonly #defined = new Map<string, boolean>();

  constructor(context: Context, entries: ReadonlyMap<string, unknown>, host: DefinitionHost) {
    this.#context = context;
    this.#entries = entries;
    this.#host = host;
  }

  /** Defines a term, if the context has it and that has not been done. */
  readonly define = (name: string): void => {
    const state = this.#defined.get(name);
    if (state || !this.#entries.has(name)) return;
    if (state === false) throw invalid("cyclic IRI mapping", `the term ${quote(name)} depends on itself`);
    const { counter } = this.#host;
    this.#defined.set(name, false);
    counter.termDepth = deeper(counter.termDepth, "the definitions of terms");
    try {
      this.#replace(name, this.#entries.get(name));
    } catch (error) {
      if (error instanceof Flaw && error.path.length === 0) error.path.push(name);
      throw error;
    }
    counter.termDepth--;
    this.#defined.set(name, true);
  };

  #replace(name: string, value: unknown): void {
    if (name === "") throw invalid("invalid term definition", "a term cannot be empty");
    if (KEYWORDS.has(name) && !(name === "@type" && isTypeDefinition(value)))
      throw invalid("keyword redefinition", `${name} cannot be defined`);
    if (isIgnored(name)) return;
    const definition = value === null || typeof value === "string" ? { "@id": value } : value;
    if (!isMap(definition)) throw wrong("invalid term definition", name, "a string, an object or null", value);
    if (isIgnored(definition["@id"]) || KEYWORD_FORM.test(String(definition["@reverse"]))) return;
    const previous = this.#context.term(name);
    this.#context.define(name, undefined);
    const term = this.#create(name, definition, typeof value === "string");
    const isKept = previous?.isProtected && !this.#host.overrides;
    if (isKept && !isSame(term, previous)) throw invalid("protected term redefinition", `${quote(name)} is protected`);
    this.#context.define(name, isKept ? previous : term);
  }

  #expand(value: string): string | null {
    return this.#context.expand(value, true, undefined, this.define);
  }

  #create(name: string, definition: Definition, isSimple: boolean): Term {
    const term = new Term();
    const { "@protected": isProtected = this.#host.protects, "@type": type, "@context": scoped } = definition;
    if (typeof isProtected !== "boolean") throw wrong("invalid @protected value", name, "true or false", isProtected);
    term.isProtected = isProtected;
    if (type !== undefined) {
      const iri = typeof type === "string" ? this.#expand(type) : null;
      if (iri === null || !(COERCIONS.includes(iri) || isAbsoluteIri(iri)))
        throw wrong("invalid type mapping", name, "an IRI, @id, @vocab, @json or @none as @type", type);
      term.type = iri;
    }
    term.isReverse = definition["@reverse"] !== undefined;
    term.iri = term.isReverse ? this.#reverseIri(name, definition) : this.#iri(name, definition["@id"]);
    if (isSimple && term.iri !== null && definition["@id"] !== name && !/[:/]/.test(name))
      term.isPrefix = GEN_DELIM.test(term.iri) || term.iri.startsWith("_:");
    if (isSimple) return term;
    this.#setContainer(name, term, definition);
    if (scoped !== undefined) term.scoped = { value: this.#checkScoped(name, scoped), url: this.#host.url };
    setOptions(name, term, definition);
    return term;
  }

  #reverseIri(name: string, definition: Definition): string {
    if ("@id" in definition || "@nest" in definition)
      throw invalid("invalid reverse property", `${quote(name)} has @id or @nest beside @reverse`);
    const value = definition["@reverse"];
    const iri = typeof value === "string" ? this.#expand(value) : null;
    if (isNodeName(iri)) return iri;
    throw wrong("invalid IRI mapping", name, "an IRI as @reverse", value);
  }

  #iri(name: string, id: unknown): string | null {
    if (id === null) return null;
    if (id === undefined || id === name) return this.#impliedIri(name);
    const iri = typeof id === "string" ? this.#expand(id) : null;
    if (!KEYWORDS.has(iri ?? "") && !isNodeName(iri)) throw wrong("invalid IRI mapping", name, "an absolute IRI", id);
    if (iri === "@context") throw invalid("invalid keyword alias", `${quote(name)} cannot stand for @context`);
    if (!/.:.|\//s.test(name)) return iri;
    this.#defined.set(name, true);
    if (this.#expand(name) === iri) return iri;
    throw invalid("invalid IRI mapping", `the term ${quote(name)} looks like an IRI, and so cannot stand for another`);
  }

  #impliedIri(name: string): string {
    const context = this.#context;
    const colon = name.indexOf(":", 1);
    if (colon > 0) {
      if (name.startsWith("_:") || name.startsWith("//", colon + 1)) return name;
      this.define(name.slice(0, colon));
      const prefix = context.term(name.slice(0, colon))?.iri;
      return prefix ? prefix + name.slice(colon + 1) : name;
    }
    if (name === "@type") return name;
    if (context.vocab !== null) return context.vocab + name;
    throw invalid("invalid IRI mapping", `the term ${quote(name)} has no @id, and there is no @vocab`);
  }

  #setContainer(name: string, term: Term, { "@container": value, "@index": index }: Definition): void {
    if (value !== undefined && value !== null) {
      const container = containerOf(value);
      if (term.isReverse && (container ?? Keyword.Other) & ~(Keyword.Set | Keyword.Index))
        throw wrong("invalid reverse property", name, "@set or @index as @container", value);
      if (container === undefined) throw wrong("invalid container mapping", name, "a kind of container", value);
      term.container = container;
    }
    if (term.container & Keyword.Type) {
      term.type ??= "@id";
      if (term.type !== "@id" && term.type !== "@vocab")
        throw wrong("invalid type mapping", name, "@id or @vocab as the @type of a type map", term.type);
    }
    if (index === undefined) return;
    if (!(term.container & Keyword.Index))
      throw invalid("invalid term definition", `${quote(name)} has @index, but no such @container`);
    if (typeof index !== "string" || !SCHEME.test(this.#expand(index) ?? ""))
      throw wrong("invalid term definition", name, "a property as @index", index);
    term.index = index;
  }

  #checkScoped(name: string, value: unknown): unknown {
    try {
      this.#host.tryScoped(value);
      return value;
    } catch (error) {
      if (!(error instanceof Flaw) || error.isLimit) throw error;
      const flaw = new Flaw(
        error.code,
        `invalid scoped context: for ${quote(name)}, ${error.message}`,
        undefined,
        error.hint,
      );
      flaw.path.push(name, "@context", ...error.path);
      throw flaw;
    }
  }
}

function wrong(code: string, name: string, expected: string, found: unknown): Flaw {
  return invalid(code, `for the term ${quote(name)}, expected ${expected}, found ${shown(found)}`);
}

function isTypeDefinition(value: unknown): boolean {
  const entries = isMap(value) ? Object.entries(value) : [];
  const isAllowed = ([key, item]: [string, unknown]): boolean =>
    key === "@protected" || (key === "@container" && item === "@set");
  return entries.length > 0 && entries.every(isAllowed);
}

/** The entries that depend on no other term. */
function setOptions(name: string, term: Term, definition: Definition): void {
  const { "@language": language, "@direction": direction, "@nest": nest, "@prefix": isPrefix } = definition;
  if (language !== undefined && !("@type" in definition)) {
    if (language !== null && typeof language !== "string")
      throw wrong("invalid language mapping", name, "a string or null as @language", language);
    term.language = language;
  }
  if (direction !== undefined && !("@type" in definition)) term.direction = directionOf(direction);
  if (nest !== undefined) {
    if (typeof nest !== "string" || (KEYWORDS.has(nest) && nest !== "@nest"))
      throw wrong("invalid @nest value", name, "a term or @nest", nest);
    term.nest = nest;
  }
  if (isPrefix !== undefined) {
    if (/[:/]/.test(name)) throw invalid("invalid term definition", `${quote(name)} cannot be a prefix`);
    if (typeof isPrefix !== "boolean") throw wrong("invalid @prefix value", name, "true or false", isPrefix);
    if (isPrefix && KEYWORDS.has(term.iri ?? ""))
      throw invalid("invalid term definition", `${quote(name)} stands for a keyword, and cannot be a prefix`);
    term.isPrefix = isPrefix;
  }
  const unknown = Object.keys(definition).find((key) => !ENTRIES.has(key));
  if (unknown !== undefined) throw invalid("invalid term definition", `${quote(name)} has the entry ${quote(unknown)}`);
}
