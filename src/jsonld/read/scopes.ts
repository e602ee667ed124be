// Finds the context in which the keys of an object are read.

import { type Context, type Key, Keyword } from "../context/context.js";
import type { Contexts } from "../context/contexts.js";
import { entryOf, itemsOf, type Json, JsonKind } from "../json/tree.js";
import type { TextWindow } from "../json/window.js";
import type { Findings } from "./findings.js";
import { keyOf } from "./shape.js";

function byText(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** Whether an object is a value or a bare reference, which a context that does not propagate still reaches. */
function isLeaf(object: Json, context: Context): boolean {
  for (let entry = object.first; entry; entry = entry.next) {
    const { keyword } = keyOf(entry.name, context);
    if (keyword === Keyword.Value || (keyword === Keyword.Id && entry === object.first && !entry.next)) return true;
  }
  return false;
}

export class Scopes {
  readonly #contexts: Contexts;
  readonly #window: TextWindow;
  readonly #findings: Findings;

  constructor(contexts: Contexts, window: TextWindow, findings: Findings) {
    this.#contexts = contexts;
    this.#window = window;
    this.#findings = findings;
  }

  /** With the scoped context of the property, if it has one. */
  ofProperty(context: Context, key: Key | undefined, at: number): Context {
    const scoped = key?.term?.scoped;
    return scoped === undefined ? context : this.#contexts.scoped(context, scoped, true, at);
  }

  /** With the scoped context that `terms` gives a type, if any. */
  ofType(context: Context, terms: Context, { text, start }: Json): Context {
    const scoped = terms.term(text)?.scoped;
    return scoped === undefined ? context : this.#contexts.scoped(context, scoped, false, start);
  }

  /** The context for the types of an object. One that is directly in a map stays in the context of the map. */
  enter(object: Json, outer: Context, key: Key | undefined, isInMap: boolean): Context {
    const { previous } = outer;
    const inherited = previous === undefined || isInMap || isLeaf(object, outer) ? outer : previous;
    const context = this.ofProperty(inherited, key, object.start);
    const own = entryOf(object, "@context");
    if (own === undefined) return context;
    const applied = this.#contexts.embedded(context, own, this.#window);
    this.#findings.context(applied, own.nameStart);
    return applied.context;
  }

  /** The context for the rest of the object: that of `enter`, with those of its types in alphabetical order. */
  withTypes(object: Json, entered: Context): Context {
    if (!entered.hasScoped) return entered;
    const entries: Json[] = [];
    for (let entry = object.first; entry; entry = entry.next)
      if (keyOf(entry.name, entered).keyword === Keyword.Type) entries.push(entry);
    let context = entered;
    for (const entry of entries.sort((left, right) => byText(left.name.text, right.name.text))) {
      for (const type of itemsOf(entry).sort((left, right) => byText(left.text, right.text)))
        if (type.kind === JsonKind.String) context = this.ofType(context, entered, type);
    }
    return context;
  }
}
