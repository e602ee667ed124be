// The active context: what terms mean at one place in a document, and how IRIs are expanded there.

import { isPredicate, SCHEME, STRAY_IN_IRI } from "../syntax.js";

/** The keywords that can be keys outside a context. Each is a bit. */
export enum Keyword {
  None = 0,
  Id = 0x1,
  Type = 0x2,
  Value = 0x4,
  Language = 0x8,
  Direction = 0x10,
  Index = 0x20,
  List = 0x40,
  Set = 0x80,
  Graph = 0x100,
  Included = 0x200,
  Reverse = 0x400,
  Nest = 0x800,
  Context = 0x1000,
  /** One that means nothing as a key. */
  Other = 0x2000,
}

export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map([
  ["@id", Keyword.Id],
  ["@type", Keyword.Type],
  ["@value", Keyword.Value],
  ["@language", Keyword.Language],
  ["@direction", Keyword.Direction],
  ["@index", Keyword.Index],
  ["@list", Keyword.List],
  ["@set", Keyword.Set],
  ["@graph", Keyword.Graph],
  ["@included", Keyword.Included],
  ["@reverse", Keyword.Reverse],
  ["@nest", Keyword.Nest],
  ["@context", Keyword.Context],
  ...[
    "@base",
    "@container",
    "@import",
    "@json",
    "@none",
    "@prefix",
    "@propagate",
    "@protected",
    "@version",
    "@vocab",
  ].map((name) => [name, Keyword.Other] as const),
]);

/** What is kept for future keywords, and is ignored. */
export const KEYWORD_FORM = /^@[A-Za-z]+$/;

/** How many layers of terms a lookup may pass, and how many keys a context remembers. */
const MOST_LAYERS = 8;
const MOST_KEYS = 4096;

/** A context as JSON, and the URL of the remote context that it is part of. */
export interface LocalContext {
  readonly value: unknown;
  readonly url: string | undefined;
}

/** A term definition. Where `null` and `undefined` are both allowed, `null` overrides the context's default. */
export class Term {
  iri: string | null = null;
  isPrefix = false;
  isProtected = false;
  isReverse = false;
  type: string | undefined = undefined;
  language: string | null | undefined = undefined;
  direction: string | null | undefined = undefined;
  /** Bits of `Keyword`. */
  container = 0;
  index: string | undefined = undefined;
  nest: string | undefined = undefined;
  scoped: LocalContext | undefined = undefined;
}

/** What the key of an entry means in a context. */
export class Key {
  readonly name: string;
  readonly context: Context;
  readonly term: Term | undefined;
  readonly iri: string | null;
  readonly keyword: Keyword;
  /** Whether its value is read. Even so, RDF may have no use for it as a predicate. */
  readonly isProperty: boolean;
  readonly predicate: string | null;
  /** Whether that has a character for which other readers refuse it. */
  readonly hasStray: boolean;

  constructor(name: string, context: Context) {
    const iri = context.expand(name, true);
    this.name = name;
    this.context = context;
    this.term = context.term(name);
    this.iri = iri;
    this.keyword = KEYWORDS.get(iri ?? "") ?? Keyword.None;
    this.isProperty = iri?.includes(":") ?? false;
    this.predicate = iri !== null && isPredicate(iri) ? iri : null;
    this.hasStray = STRAY_IN_IRI.test(this.predicate ?? "");
  }
}

/** Resolves a relative reference against the base of a context. */
export interface Resolver {
  resolve(reference: string, context: Context): string;
}

/** It is changed only while it is being made, so documents can share it. */
export class Context {
  /** `undefined` stands for the base of the document. */
  base: string | null | undefined;
  vocab: string | null;
  language: string | null;
  direction: string | null;
  /** What a context that does not propagate gives way to in the next node. */
  previous: Context | undefined;
  /** Whether any term may have a context of its own, and whether any may be protected. */
  hasScoped: boolean;
  mayBeProtected: boolean;
  /** The terms that differ from those of `#outer`. */
  #terms = new Map<string, Term | null>();
  #outer: Context | undefined;
  #layers: number;
  #keys: Map<string, Key> | undefined;

  constructor(outer?: Context) {
    this.base = outer?.base;
    this.vocab = outer?.vocab ?? null;
    this.language = outer?.language ?? null;
    this.direction = outer?.direction ?? null;
    this.previous = outer?.previous;
    this.hasScoped = outer?.hasScoped ?? false;
    this.mayBeProtected = outer?.mayBeProtected ?? false;
    this.#outer = outer && outer.#terms.size === 0 ? outer.#outer : outer;
    this.#layers = this.#outer ? this.#outer.#layers + 1 : 1;
  }

  term(name: string): Term | undefined {
    for (let layer: Context | undefined = this; layer !== undefined; layer = layer.#outer) {
      const term = layer.#terms.get(name);
      if (term !== undefined) return term ?? undefined;
    }
    return undefined;
  }

  define(name: string, term: Term | undefined): void {
    this.#terms.set(name, term ?? null);
    this.hasScoped ||= term?.scoped !== undefined;
    this.mayBeProtected ||= term?.isProtected ?? false;
  }

  hasProtected(): boolean {
    return this.mayBeProtected && [...this.#allTerms().values()].some((term) => term?.isProtected);
  }

  /** Ends the making, and returns how many terms it holds by itself. */
  seal(): number {
    if (this.#layers > MOST_LAYERS) {
      this.#terms = this.#allTerms();
      this.#outer = undefined;
      this.#layers = 1;
    }
    return this.#terms.size;
  }

  key(name: string): Key {
    if (this.#keys === undefined || this.#keys.size > MOST_KEYS) this.#keys = new Map();
    let key = this.#keys.get(name);
    if (key === undefined) {
      // The name may be cut from a long text, which its copy does not keep alive.
      key = new Key(` ${name}`.slice(1), this);
      this.#keys.set(key.name, key);
    }
    return key;
  }

  /**
   * IRI Expansion. With `isVocab`, terms and the vocabulary apply, and with a `resolver`, the base does. `prepare` is
   * called with each name before it is looked up, so that a term can be defined when it is needed.
   */
  expand(value: string, isVocab: boolean, resolver?: Resolver, prepare?: (name: string) => void): string | null {
    if (value.startsWith("@") && KEYWORD_FORM.test(value)) return KEYWORDS.has(value) ? value : null;
    prepare?.(value);
    const term = isVocab ? this.term(value) : undefined;
    if (term) return term.iri;
    const colon = value.indexOf(":", 1);
    if (colon > 0) {
      if (value.startsWith("_:") || (value.startsWith("//", colon + 1) && SCHEME.test(value))) return value;
      const name = value.slice(0, colon);
      prepare?.(name);
      const prefix = this.term(name);
      if (prefix?.isPrefix && prefix.iri !== null && !value.startsWith("//", colon + 1))
        return prefix.iri + value.slice(colon + 1);
      if (SCHEME.test(value)) return value;
    }
    if (isVocab && this.vocab !== null) return this.vocab + value;
    return resolver ? resolver.resolve(value, this) : value;
  }

  #allTerms(): Map<string, Term | null> {
    const all = this.#outer ? this.#outer.#allTerms() : new Map<string, Term | null>();
    for (const [name, term] of this.#terms) all.set(name, term);
    return all;
  }
}
