// What can be told of an object before its graph is read: what its first entries say, and where the graph ends.

import { type Context, Keyword } from "../context/context.js";
import type { Contexts } from "../context/contexts.js";
import { Flaw } from "../flaw.js";
import type { Splitter } from "../json/parser.js";
import { Skimmer } from "../json/skimmer.js";
import type { Json } from "../json/tree.js";
import type { TextWindow } from "../json/window.js";
import { Blank, type Graph } from "./findings.js";
import { keyOf } from "./shape.js";

/** What is wrong with the context is met again when its object is read. */
function tryContext(value: Json, contexts: Contexts, window: TextWindow): Context {
  try {
    return contexts.embedded(contexts.initial, value, window).context;
  } catch (error) {
    if (error instanceof Flaw) return contexts.initial;
    throw error;
  }
}

/** Stops at a key for `@graph`: by the context that a member inherits, or with none, by the document's own so far. */
export function graphSplitter(inherited: Context | undefined, contexts: Contexts, window: TextWindow): Splitter {
  let context = inherited ?? contexts.initial;
  let passed: Json | undefined;
  return (entry) => {
    for (passed ??= entry.parent?.first; !inherited && passed && passed !== entry; passed = passed.next)
      if (passed.name.text === "@context") context = tryContext(passed, contexts, window);
    return keyOf(entry.name, context).keyword === Keyword.Graph;
  };
}

export function isNamed(object: Json, context: Context): boolean {
  let entry = object.first;
  while (entry && keyOf(entry.name, context).keyword !== Keyword.Id) entry = entry.next;
  return entry !== undefined;
}

/** The source of an object that has been read, from its brace on, with just its context and any IRI that names its graph. */
export function openingOf(object: Json, window: TextWindow, graph: Graph): string {
  const needed = graph instanceof Blank ? Keyword.Context : Keyword.Context | Keyword.Id;
  let opening = "{";
  for (let entry = object.first; entry; entry = entry.next) {
    const isNeeded = (entry.key?.keyword ?? Keyword.None) & needed;
    if (isNeeded) opening += `${window.text(entry.nameStart, entry.end)}, `;
  }
  return opening;
}

/** Looks for the end of one graph as its text comes, and skims each byte once. Its places are offsets in the document. */
export class GraphSearch {
  readonly open: number;
  /** Where the graph closes, once that is found. */
  close: number | undefined;
  readonly #reach: number;
  readonly #skimmer = new Skimmer();
  #next: number;

  /** The search gives up at `reach`. */
  constructor(open: number, reach: number) {
    this.open = this.#next = open;
    this.#reach = reach;
  }

  /** Skims the new text. Returns whether the search is over. */
  advance(window: TextWindow): boolean {
    const zero = window.offsetOf(0);
    const end = Math.min(this.#reach, zero + window.length);
    const isLast = end < this.#reach && window.isEnded;
    if (this.close === undefined && end >= this.#next) {
      const found = this.#skimmer.find(window.bytes, this.#next - zero, end - zero, isLast);
      if (found >= 0) this.close = zero + found;
      this.#next = end;
    }
    return this.close !== undefined || end === this.#reach || isLast;
  }
}
