// Iterates over what a search has found, while the store may change.

import type * as RDF from "@rdfjs/types";
import { Column } from "../../model/internal.js";
import type { Contents, Found } from "./contents.js";

/**
 * With a `store`, it passes over statements that are removed from it before their turn. As in N3.js, the statements of
 * a group, which differ only in the last term of the order, have their turn together.
 */
export class Cursor<Q> implements IterableIterator<Q> {
  readonly #found: Found;
  readonly #store: Contents | undefined;
  readonly #removals: number;
  readonly #rows: ArrayLike<number>;
  readonly #start: number;
  readonly #end: number;
  #at: number;
  /** The places in the current group whose statements were gone when it began. */
  #gone: Set<number> | undefined;

  constructor(found: Found, store?: Contents) {
    const { rows, start, end } = found.sorted();
    this.#found = found;
    this.#store = store;
    this.#removals = store?.removals ?? 0;
    this.#rows = rows;
    this.#start = this.#at = start;
    this.#end = end;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Q, undefined> {
    const store = this.#store;
    if (store && store.removals !== this.#removals) this.#passRemoved(store);
    if (this.#at === this.#end) return { value: undefined, done: true };
    return { value: this.#found.storage.quad(this.#rows[this.#at++] as number) as RDF.BaseQuad as Q, done: false };
  }

  #passRemoved({ storage: { quads } }: Contents): void {
    for (; this.#at < this.#end; this.#at++) {
      if (this.#beginsGroup(this.#at)) {
        this.#gone = undefined;
        let at = this.#at;
        do {
          const row = quads.find(
            this.#cell(at, Column.Subject),
            this.#cell(at, Column.Predicate),
            this.#cell(at, Column.Object),
            this.#cell(at, Column.Graph),
          );
          if (row < 0) this.#gone = (this.#gone ?? new Set<number>()).add(at);
        } while (++at < this.#end && !this.#beginsGroup(at));
      }
      if (!this.#gone?.has(this.#at)) return;
    }
  }

  #beginsGroup(at: number): boolean {
    const differs = (column: Column, level: number): boolean =>
      level < Column.Count - 1 && this.#cell(at, column) !== this.#cell(at - 1, column);
    return at === this.#start || this.#found.order.some(differs);
  }

  #cell(at: number, column: Column): number {
    return this.#found.storage.cell(this.#rows[at] as number, column);
  }
}
