// The documents of remote contexts: those that the caller has given, and those that it loads when asked.

import type { ReadOptions } from "ridley";
import { quote, visible } from "../../core/internal/errors.js";
import { Flaw, invalid } from "../flaw.js";
import { SCHEME } from "../syntax.js";
import type { LocalContext } from "./context.js";

export type RemoteOptions = Pick<ReadOptions, "contexts" | "loadContext">;

const ORIGIN = /^(https?:\/\/[^/?#]+)\/?$/i;
const FILE_URL = /^file:/i;
/** Documents name Schema.org's context in all these ways. */
const SCHEMA_ORG = [
  "https://schema.org",
  "http://schema.org",
  "https://www.schema.org",
  "http://www.schema.org",
].flatMap((origin) => ["", "/", "/docs/jsonldcontext.json", "/docs/jsonldcontext.jsonld"].map((path) => origin + path));
/** The site's own URL gives a web page. */
const SCHEMA_ORG_HINT = ". For Schema.org, the file to download is https://schema.org/docs/jsonldcontext.jsonld";

/** Is thrown when a context must be loaded. The member is read again when `loading` has settled. */
export class Pending {
  readonly loading: Promise<void>;

  constructor(loading: Promise<void>) {
    this.loading = loading;
  }
}

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function failure(url: string, why: string, hint?: string): Flaw {
  return new Flaw("missing-context", `loading remote context failed: <${visible(url)}> ${why}`, undefined, hint);
}

function notGiven(urls: readonly string[]): Flaw {
  const names = urls.map((url) => `<${visible(url)}>`).join(", ");
  const [verb, them] = urls.length > 1 ? ["were", "them"] : ["was", "it"];
  const reason = `loading remote context failed: ${names} ${verb} not given, and nothing is fetched unasked`;
  const hint = `give ${them} with \`contexts\`, or let ${them} be fetched with \`loadContext\``;
  const more = urls.some((url) => SCHEMA_ORG.includes(url)) ? SCHEMA_ORG_HINT : "";
  return new Flaw("missing-context", reason, undefined, hint + more);
}

/** The contexts that a context holds or names directly: its items, its import, and those of its terms. */
function partsOf(context: unknown): unknown[] {
  if (!isMap(context)) return Array.isArray(context) ? context : [];
  return [context["@import"], ...Object.values(context).map((term) => isMap(term) && term["@context"])].filter(Boolean);
}

function parsed(document: unknown, url: string): unknown {
  if (typeof document !== "string") return document;
  try {
    return JSON.parse(document.replace(/^\ufeff/, ""));
  } catch {
    throw failure(url, `is not JSON, but begins ${quote(document.trimStart())}`);
  }
}

/** Whether all the strings in a value, keys included, are Unicode text. */
export function isWellFormed(value: unknown): boolean {
  const seen = new Set([value]);
  for (const part of seen) {
    if (typeof part === "string" && !part.isWellFormed()) return false;
    if (typeof part === "object" && part) for (const inner of Object.entries(part).flat()) seen.add(inner);
  }
  return true;
}

export class RemoteContexts {
  readonly #options: RemoteOptions;
  readonly #loaded = new Map<string, { document: unknown } | { error: unknown }>();
  readonly #opened = new Map<unknown, LocalContext>();

  constructor(options: RemoteOptions) {
    this.#options = options;
  }

  /** What the caller has for a URL, which was written as `reference` in the context at `referrer` or in the document. */
  document(url: string, reference: string, referrer: string | undefined): unknown {
    const given = this.#givenAs(url, reference, referrer);
    if (given !== undefined) return given;
    const { loadContext } = this.#options;
    if (!SCHEME.test(url)) throw failure(url, "is relative, and there is no base", "give it with `contexts`");
    if (!loadContext) throw notGiven([url]);
    if (FILE_URL.test(url) && referrer !== undefined && !FILE_URL.test(referrer))
      throw failure(url, "is a local file, which a remote context may not name");
    const loaded = this.#loaded.get(url);
    if (!loaded) throw new Pending(this.#load(url, loadContext));
    if ("document" in loaded) return loaded.document;
    throw failure(url, `could not be loaded: ${visible(String((loaded.error as Error)?.message ?? loaded.error))}`);
  }

  /** The context in what `document` has returned. */
  open(given: unknown, requested: string): LocalContext {
    const known = this.#opened.get(given);
    if (known?.url === requested) return known;
    const isWrapped = isMap(given) && "document" in given && !("@context" in given);
    const url = isWrapped && typeof given.documentUrl === "string" ? given.documentUrl : requested;
    const document = parsed(isWrapped ? given.document : given, requested);
    const name = `<${visible(requested)}>`;
    if (!isMap(document) || document["@context"] === undefined)
      throw invalid("invalid remote context", `${name} is not an object with the key @context`);
    const context = { value: document["@context"], url };
    if (!isWellFormed(context.value)) throw invalid("invalid remote context", `${name} has a lone surrogate`);
    this.#opened.set(given, context);
    return context;
  }

  /** The flaw of a context that lacks a remote one; or if it lacks several, a flaw that names them all. */
  namingAll(flaw: Flaw, local: LocalContext, urlOf: (reference: string, referrer: string | undefined) => string): Flaw {
    if (this.#options.loadContext) return flaw;
    const missing = new Set<string>();
    const seen = new Set<unknown>();
    const queue = [local];
    for (const { value, url: referrer } of queue) {
      const url = typeof value === "string" ? urlOf(value, referrer) : undefined;
      if (seen.has(url ?? value)) continue;
      seen.add(url ?? value);
      if (url === undefined) {
        for (const part of partsOf(value)) queue.push({ value: part, url: referrer });
        continue;
      }
      const given = this.#givenAs(url, value as string, referrer);
      try {
        if (given === undefined) missing.add(url);
        else queue.push(this.open(given, url));
      } catch (error) {
        if (!(error instanceof Flaw)) throw error;
        // A context that was given and is wrong is the first thing to mend.
        return flaw;
      }
    }
    if (missing.size < 2) return flaw;
    const all = notGiven([...missing]);
    all.path.push(...flaw.path);
    return all;
  }

  #givenAs(url: string, reference: string, referrer: string | undefined): unknown {
    return this.#given(url) ?? (referrer === undefined ? this.#given(reference) : undefined);
  }

  #given(url: string): unknown {
    const { contexts } = this.#options;
    if (!contexts) return undefined;
    const isLookup = Symbol.iterator in contexts;
    const get = (key: string): unknown =>
      isLookup
        ? (contexts as ReadonlyMap<string, unknown>).get(key)
        : Object.hasOwn(contexts, key)
          ? contexts[key]
          : undefined;
    // An empty path is the same as `/`.
    const origin = ORIGIN.exec(url)?.[1];
    const own = get(url) ?? (origin && (get(origin) ?? get(`${origin}/`)));
    return own ?? (SCHEMA_ORG.includes(url) ? SCHEMA_ORG.map(get).find((each) => each !== undefined) : undefined);
  }

  async #load(url: string, load: (url: string) => unknown): Promise<void> {
    try {
      this.#loaded.set(url, { document: await load(url) });
    } catch (error) {
      this.#loaded.set(url, { error });
    }
  }
}
