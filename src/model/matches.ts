// The result of a search: a dataset of its own and an RDF/JS stream, whose quads are made only as they are taken.

import type * as RDF from "@rdfjs/types";
import type { Quad } from "ridley";
import { Emitter } from "./emitter.js";
import type { Selection } from "./storage/selection.js";
import type { Storage } from "./storage/storage.js";

/** A term of a pattern. `null` and `undefined` match any term; a variable matches only itself. */
export type PatternTerm = RDF.Term | null | undefined;

/** Written by hand, as a generator costs several times as much for each quad. */
export class RowIterator implements IterableIterator<Quad> {
  readonly #storage: Storage;
  readonly #rows: ArrayLike<number>;
  readonly #end: number;
  #at: number;

  constructor(storage: Storage, { rows, start, end }: Selection) {
    this.#storage = storage;
    this.#rows = rows;
    this.#at = start;
    this.#end = end;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Quad, undefined> {
    if (this.#at === this.#end) return { value: undefined, done: true };
    return { value: this.#storage.quad(this.#rows[this.#at++] as number), done: false };
  }
}

/** The statements of a result in a model of their own. */
export interface Copy {
  readonly model: Pick<Matches, "match" | typeof Symbol.iterator> & RDF.DatasetCore<Quad, RDF.Quad>;
  rows(): [Storage, Selection];
}

/** The rows of a result, as they are now. */
export let contentsOf: (matches: Matches) => [Storage, Selection];

/**
 * The statements that matched when a model was searched. Later changes to the model do not show here, nor changes
 * here in the model. It is an RDF/JS `DatasetCore`, and a `Stream` that can be read once.
 */
export class Matches extends Emitter implements RDF.DatasetCore<Quad, RDF.Quad>, RDF.Stream<Quad> {
  readonly #storage: Storage;
  readonly #selection: Selection;
  readonly #copy: (matches: Matches) => Copy;
  /** A copy of the statements, from when they are first searched or changed. */
  #own: Copy | undefined;
  #reading: Iterator<Quad, undefined> | undefined;
  #state: "idle" | "flowing" | "paused" | "ended" = "idle";

  static {
    contentsOf = (matches) => (matches.#own ? matches.#own.rows() : [matches.#storage, matches.#selection]);
  }

  /** Not for callers: `Model.match` and `Model.range` make these. */
  constructor(storage: Storage, selection: Selection, copy: (matches: Matches) => Copy) {
    super();
    this.#copy = copy;
    this.#storage = storage;
    this.#selection = selection;
  }

  get size(): number {
    return this.#own ? this.#own.model.size : this.#selection.end - this.#selection.start;
  }

  [Symbol.iterator](): IterableIterator<Quad> {
    return this.#own ? this.#own.model[Symbol.iterator]() : new RowIterator(this.#storage, this.#selection);
  }

  add(quad: RDF.Quad): this {
    this.#model().add(quad);
    return this;
  }

  delete(quad: RDF.Quad): this {
    this.#model().delete(quad);
    return this;
  }

  has(quad: RDF.Quad): boolean {
    return this.#model().has(quad);
  }

  match(subject?: PatternTerm, predicate?: PatternTerm, object?: PatternTerm, graph?: PatternTerm): Matches {
    return this.#model().match(subject, predicate, object, graph);
  }

  /** The next quad of the stream, or `null` once there are no more, after which `end` is emitted. */
  read(): Quad | null {
    if (this.#state === "ended") return null;
    this.#reading ??= this[Symbol.iterator]();
    const { value } = this.#reading.next();
    if (value) {
      this.emit("data", value);
      return value;
    }
    this.#state = "ended";
    queueMicrotask(() => this.emit("end"));
    return null;
  }

  /** Stops `data` events until `resume`. */
  pause(): this {
    if (this.#state !== "ended") this.#state = "paused";
    return this;
  }

  /** Starts `data` events, as listening for them does. */
  resume(): this {
    if (this.#state === "ended") return this;
    this.#state = "flowing";
    queueMicrotask(() => {
      while (this.#state === "flowing") this.read();
    });
    return this;
  }

  /** Stops the stream for good, with no `end`. */
  destroy(): this {
    this.#state = "ended";
    return this;
  }

  protected override subscribe(...subscription: Parameters<Emitter["subscribe"]>): this {
    const [name] = subscription;
    if (name === "data" && this.#state === "idle") this.resume();
    if (name === "readable") queueMicrotask(() => this.#state !== "ended" && this.emit("readable"));
    return super.subscribe(...subscription);
  }

  #model(): Copy["model"] {
    this.#own ??= this.#copy(this);
    return this.#own.model;
  }
}
