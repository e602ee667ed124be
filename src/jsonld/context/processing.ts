// Context Processing: applies a local context to the active one.

import { quote, visible } from "../../core/internal/errors.js";
import { Flaw, invalid } from "../flaw.js";
import { isAbsoluteIri, PREFIX_NAME, SCHEME } from "../syntax.js";
import type { Bases } from "./bases.js";
import { Context, KEYWORD_FORM, type LocalContext, type Resolver } from "./context.js";
import { isMap, type RemoteContexts } from "./remote.js";
import { type DefinitionHost, Definitions, directionOf, shown } from "./terms.js";

/** How deep contexts may name or hold each other, and how many remote ones a single context may lead to. */
const LONGEST_CHAIN = 32;
const MOST_REMOTE = 1000;

const SETTINGS = ["@base", "@direction", "@import", "@language", "@propagate", "@protected", "@version", "@vocab"];

/** How a context is applied. */
export interface Manner {
  readonly overrides: boolean;
  readonly propagates: boolean;
}

interface Frame extends Manner {
  /** That of the remote context that is being read. */
  readonly url: string | undefined;
  readonly depth: number;
  /** Whether the remote context was named here, so that its `@base` does not count. */
  readonly isRemote: boolean;
  /** Whether this is a scoped context, which is applied only to see that it is valid. */
  readonly isTrial: boolean;
}

/** A remote context that was used: how it was named, and what the caller had for it. */
export interface Dependency {
  readonly reference: string;
  readonly referrer: string | undefined;
  readonly url: string;
  readonly document: unknown;
}

/** One run of the algorithm, and what it has met. */
export class Processing implements Resolver {
  readonly dependencies: Dependency[] = [];
  usesDocumentBase = false;
  /** The terms that could be prefixes in Turtle. */
  readonly prefixes = new Map<string, string>();
  /** The names of those that a remote context has defined. */
  readonly remoteNames = new Set<string>();
  /** Whether the context says more than those prefixes do. */
  hasMore = false;
  termDepth = 0;
  readonly #bases: Bases;
  readonly #remote: RemoteContexts;
  readonly #met = new Set<string>();

  constructor(bases: Bases, remote: RemoteContexts) {
    this.#bases = bases;
    this.#remote = remote;
  }

  apply(active: Context, { value, url }: LocalContext, manner: Manner): Context {
    try {
      return this.#process(active, value, { ...manner, url, depth: 0, isRemote: false, isTrial: false });
    } catch (error) {
      if (!(error instanceof Flaw) || error.code !== "missing-context") throw error;
      throw this.#remote.namingAll(error, { value, url }, (reference, referrer) =>
        this.#urlOf(reference, { url: referrer }),
      );
    }
  }

  resolve(reference: string, context: Context): string {
    this.usesDocumentBase ||= context.base === undefined;
    return this.#bases.resolve(reference, context);
  }

  #process(active: Context, local: unknown, outer: Frame): Context {
    if (outer.depth > LONGEST_CHAIN)
      throw new Flaw("too-deep", `context overflow: contexts name or hold each other more than ${LONGEST_CHAIN} deep`);
    const own = isMap(local) ? local["@propagate"] : undefined;
    const frame = { ...outer, depth: outer.depth + 1, propagates: typeof own === "boolean" ? own : outer.propagates };
    let result = new Context(active);
    if (!frame.propagates) result.previous ??= active;
    for (const item of Array.isArray(local) ? local : [local]) {
      if (item === null) result = emptied(result, frame);
      else if (typeof item === "string") result = this.#include(result, item, frame);
      else if (isMap(item)) this.#define(result, item, frame);
      else throw invalid("invalid local context", `expected an object, a URL or null, found ${shown(item)}`);
    }
    return result;
  }

  #urlOf(reference: string, { url }: Pick<Frame, "url">): string {
    this.usesDocumentBase ||= url === undefined && !SCHEME.test(reference);
    return this.#bases.against(reference, url ?? (this.#bases.document || undefined));
  }

  #load(reference: string, frame: Frame): LocalContext {
    if (this.dependencies.length >= MOST_REMOTE)
      throw new Flaw("too-deep", `context overflow: one context leads to more than ${MOST_REMOTE} remote ones`);
    const url = this.#urlOf(reference, frame);
    const document = this.#remote.document(url, reference, frame.url);
    this.dependencies.push({ reference, referrer: frame.url, url, document });
    this.hasMore = true;
    return this.#remote.open(document, url);
  }

  #include(active: Context, reference: string, frame: Frame): Context {
    const name = this.#urlOf(reference, frame);
    if (frame.isTrial && this.#met.has(name)) return active;
    this.#met.add(name);
    const { value, url } = this.#load(reference, frame);
    try {
      return this.#process(active, value, { ...frame, url, isRemote: true });
    } catch (error) {
      if (!(error instanceof Flaw) || error.isLimit) throw error;
      throw new Flaw(error.code, `${error.message}, in <${visible(name)}>`, undefined, error.hint);
    }
  }

  #withImport(own: Record<string, unknown>, frame: Frame): Map<string, unknown> {
    const reference = own["@import"];
    if (reference === undefined) return new Map(Object.entries(own));
    if (typeof reference !== "string")
      throw invalid("invalid @import value", `expected a URL, found ${shown(reference)}`);
    const { value } = this.#load(reference, frame);
    if (!isMap(value)) throw invalid("invalid remote context", `the context of ${quote(reference)} is not one object`);
    if ("@import" in value) throw invalid("invalid context entry", `${quote(reference)} has an @import of its own`);
    return new Map([...Object.entries(value), ...Object.entries(own)]);
  }

  #define(result: Context, own: Record<string, unknown>, frame: Frame): void {
    const entries = within("@import", () => this.#withImport(own, frame));
    for (const name of SETTINGS) {
      if (entries.has(name)) within(name, () => this.#set(result, name, entries.get(name), frame));
    }
    const host: DefinitionHost = {
      counter: this,
      url: frame.url,
      overrides: frame.overrides,
      protects: entries.get("@protected") === true,
      tryScoped: (value) => {
        this.#process(result, value, { ...frame, overrides: true, propagates: true, isTrial: true });
      },
    };
    for (const name of SETTINGS) if (entries.delete(name) && name !== "@version") this.hasMore = true;
    const definitions = new Definitions(result, entries, host);
    for (const [name, value] of entries) {
      definitions.define(name);
      if (frame.isTrial) continue;
      const { isPrefix, iri } = result.term(name) ?? {};
      const isHeard = isPrefix && iri && PREFIX_NAME.test(name) && isAbsoluteIri(iri);
      if (isHeard) this.prefixes.set(name, iri);
      else this.prefixes.delete(name);
      if (isHeard && (frame.isRemote || !Object.hasOwn(own, name))) this.remoteNames.add(name);
      else this.remoteNames.delete(name);
      this.hasMore ||= !isHeard || (isMap(value) && Object.keys(value).length > 2);
    }
  }

  #set(result: Context, name: string, value: unknown, frame: Frame): void {
    const refuse = (code: string, expected: string): Flaw =>
      invalid(code, `expected ${expected}, found ${shown(value)}`);
    const isText = value === null || typeof value === "string";
    if (name === "@base" && !frame.isRemote) {
      const base = isText && value !== null && !SCHEME.test(value) ? this.resolve(value, result) : value;
      const mayBeRelative = this.#bases.document === "" && result.base !== null;
      if (base !== null && (typeof base !== "string" || !(SCHEME.test(base) || mayBeRelative)))
        throw refuse("invalid base IRI", isText ? "an absolute IRI, as there is no base" : "an IRI or null");
      result.base = base;
    } else if (name === "@vocab") {
      if (!isText || KEYWORD_FORM.test(value ?? "")) throw refuse("invalid vocab mapping", "an IRI or null");
      result.vocab = value === null ? null : result.expand(value, true, this);
    } else if (name === "@language") {
      if (!isText) throw refuse("invalid default language", "a string or null");
      result.language = value;
    } else if (name === "@direction") {
      result.direction = directionOf(value);
    } else if (name === "@version" && value !== 1.1) {
      throw refuse("invalid @version value", "the number 1.1");
    } else if ((name === "@propagate" || name === "@protected") && typeof value !== "boolean") {
      throw refuse(`invalid ${name} value`, "true or false");
    }
  }
}

function emptied(active: Context, { overrides, propagates }: Manner): Context {
  if (!overrides && active.hasProtected())
    throw invalid("invalid context nullification", "null would remove protected terms");
  const result = new Context();
  if (!propagates) result.previous = active.previous;
  return result;
}

/** Runs `work`, and notes that what goes wrong is under a key. */
function within<Result>(key: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Flaw) error.path.unshift(key);
    throw error;
  }
}
