// Applies contexts for one reader. The results are kept for all readers, as many documents have the same context.

import type { ContextDocument } from "ridley";
import { Flaw } from "../flaw.js";
import { expireNames } from "../json/names.js";
import { JsonParser, NO_BOUNDS } from "../json/parser.js";
import { parseAccepted } from "../json/slips.js";
import { entryOf, itemsOf, type Json, JsonKind } from "../json/tree.js";
import type { TextWindow } from "../json/window.js";
import type { Bases } from "./bases.js";
import { Context, type LocalContext } from "./context.js";
import { expandContextOf } from "./expand-context.js";
import { type Dependency, type Manner, Processing } from "./processing.js";
import type { RemoteContexts } from "./remote.js";

/** How much is kept, in terms. A context's text and its keys are counted at about their cost in memory. */
const MOST_WEIGHT = 100_000;
const LEAST_WEIGHT = 20;
const CHARACTERS_IN_A_TERM = 100;

const EMBEDDED: Manner = { overrides: false, propagates: true };
const OF_PROPERTY: Manner = { overrides: true, propagates: true };
const OF_TYPE: Manner = { overrides: false, propagates: false };

const EMPTY_CONTEXT: Context = new Context();

/** The result of applying a context. It holds for another document if that has the same base and remote contexts. */
export interface Applied {
  readonly context: Context;
  readonly prefixes: ReadonlyMap<string, string>;
  /** The names of those that come from a remote context. */
  readonly remoteNames: ReadonlySet<string>;
  /** Whether the context says more than its prefixes. */
  readonly hasMore: boolean;
  readonly dependencies: readonly Dependency[];
  /** `null` if the base of the document played no part. */
  readonly base: string | null | undefined;
  /** The last reader for which it was found to hold. */
  reader: number;
}

type Results = Map<Context, Map<string | LocalContext, Applied>>;

const kept = new Map<Manner, Results>([EMBEDDED, OF_PROPERTY, OF_TYPE].map((manner) => [manner, new Map()]));
let weight = 0;
let readers = 0;

function keep(manner: Manner, active: Context, source: string | LocalContext, applied: Applied): void {
  const text = typeof source === "string" ? source.length / CHARACTERS_IN_A_TERM : 0;
  const own = LEAST_WEIGHT + applied.context.seal() + text;
  weight += own;
  if (weight > MOST_WEIGHT) {
    for (const results of kept.values()) results.clear();
    expireNames();
    weight = 0;
  }
  const results = kept.get(manner) as Results;
  results.set(active, (results.get(active) ?? new Map()).set(source, applied));
}

/** The deepest entry of a context that a path of keys leads to. */
function follow(context: Json, [key, ...rest]: readonly string[]): number {
  const entry =
    key === undefined
      ? undefined
      : itemsOf(context)
          .flatMap((item) => entryOf(item, key) ?? [])
          .at(-1);
  if (!entry) return context.nameStart;
  return follow(entry, rest);
}

function sourceOf({ kind, text, isPlain, start, end }: Json, window: TextWindow): string {
  if (kind > JsonKind.String && text) return text;
  // The sum is a copy, and so does not keep the document alive.
  return isPlain ? `"${text}"` : window.text(start, end);
}

export class Contexts {
  /** The context in which each document begins. */
  initial: Context = EMPTY_CONTEXT;
  readonly #id = ++readers;
  readonly #bases: Bases;
  readonly #remote: RemoteContexts;
  /** Each line of a file mostly has the context of the one before. */
  #last: { active: Context; kind: JsonKind; text: string; applied: Applied } | undefined;

  constructor(bases: Bases, remote: RemoteContexts) {
    this.#bases = bases;
    this.#remote = remote;
  }

  /** Makes the option `expandContext` the initial context. */
  begin(given: ContextDocument): Applied {
    try {
      const applied = this.#apply(EMPTY_CONTEXT, expandContextOf(given), EMBEDDED);
      this.initial = applied.context;
      return applied;
    } catch (error) {
      if (error instanceof Flaw) error.message += ", in the context that was given for the document";
      throw error;
    }
  }

  /** Applies the value of a `@context` entry. */
  embedded(active: Context, value: Json, window: TextWindow): Applied {
    const last = this.#last;
    if (last?.active === active && last.kind === value.kind && last.text === value.text && value.text)
      return last.applied;
    try {
      const applied = this.#apply(active, sourceOf(value, window), EMBEDDED);
      this.#last = { active, kind: value.kind, text: value.text, applied };
      return applied;
    } catch (error) {
      if (error instanceof Flaw)
        error.at ??= follow(new JsonParser(window, NO_BOUNDS, true).value(value.start, 0), error.path);
      throw error;
    }
  }

  /** Applies the context of a term that is used at `at`, as a property or else as a type. */
  scoped(active: Context, local: LocalContext, isProperty: boolean, at: number): Context {
    try {
      return this.#apply(active, local, isProperty ? OF_PROPERTY : OF_TYPE).context;
    } catch (error) {
      if (error instanceof Flaw) error.at ??= at;
      throw error;
    }
  }

  #apply(active: Context, source: string | LocalContext, manner: Manner): Applied {
    const known = kept.get(manner)?.get(active)?.get(source);
    if (known && (known.reader === this.#id || this.#holds(known))) {
      known.reader = this.#id;
      return known;
    }
    const run = new Processing(this.#bases, this.#remote);
    const local = typeof source === "string" ? { value: parseAccepted(source), url: undefined } : source;
    const context = run.apply(active, local, manner);
    const { prefixes, remoteNames, hasMore, dependencies } = run;
    const base = run.usesDocumentBase ? this.#bases.document : null;
    const applied = { context, prefixes, remoteNames, hasMore, dependencies, base, reader: this.#id };
    keep(manner, active, source, applied);
    return applied;
  }

  #holds({ base, dependencies }: Applied): boolean {
    if (base !== null && base !== this.#bases.document) return false;
    try {
      return dependencies.every(
        ({ url, reference, referrer, document }) => this.#remote.document(url, reference, referrer) === document,
      );
    } catch (error) {
      // Processing will meet it again, and say where.
      if (error instanceof Flaw) return false;
      throw error;
    }
  }
}
