// N3.js's `Store`: the methods that change it, and those of an RDF/JS dataset.

import type { EventEmitter } from "node:events";
import type * as RDF from "@rdfjs/types";
import type { BlankNode, Quad } from "../terms.js";
import { Writer } from "../writer.js";
import { Contents, type Found, type Part } from "./contents.js";
import { EntityIndex } from "./entity-index.js";
import { type ExtractListOptions, findLists } from "./lists.js";
import { contentsOf, Searches } from "./searches.js";
import { checkSemantics, type MatchOptions, type MatchSemantics, type Source, View } from "./view.js";

/** Is called with each quad. */
export type QuadCallback<Q extends RDF.BaseQuad = Quad> = (quad: Q) => void;
/** A test of a quad. */
export type QuadPredicate<Q extends RDF.BaseQuad = Quad> = (quad: Q) => boolean;

/** The options of `Store`. `matchSemantics` is the default for `match`. */
export interface StoreOptions extends MatchOptions {
  /** Makes the terms and quads that the store gives out, in place of `DataFactory`. */
  factory?: RDF.DataFactory | undefined;
  /** Terms to share with other stores. The factory is then that of the index. */
  entityIndex?: EntityIndex | undefined;
}

type Lookup<Q> = { has(quad: Q): boolean };

/**
 * A set of quads in memory, with indices to search it by. It is an RDF/JS `Store` and `Dataset`, and takes the terms of
 * any factory. A subclass sees each change through `addQuad` and `removeQuad`.
 *
 * @example
 * const store = new Store(new Parser().parse(text));
 * for (const quad of store.match(namedNode("http://example.org/tom"))) console.log(quad.object.value);
 */
export class Store<
  Q_RDF extends RDF.BaseQuad = RDF.Quad,
  Q_N3 extends RDF.BaseQuad = Quad,
  Out extends RDF.BaseQuad = RDF.Quad,
  In extends RDF.BaseQuad = RDF.Quad,
> extends Searches<Q_N3, Out> {
  readonly #contents: Contents = contentsOf(this);
  readonly #semantics: MatchSemantics;
  #source: Source | undefined;

  constructor(options?: StoreOptions | null);
  constructor(quads: Iterable<Q_RDF | In> | null | undefined, options?: StoreOptions | null);
  constructor(first?: Iterable<Q_RDF | In> | StoreOptions | null, second?: StoreOptions | null) {
    const quads = first && Symbol.iterator in first ? first : undefined;
    const options = second ?? (quads ? undefined : (first as StoreOptions | undefined)) ?? {};
    // An index of N3.js itself cannot be shared, and saves only memory.
    const index = options.entityIndex instanceof EntityIndex ? options.entityIndex : new EntityIndex(options);
    super(new Contents(index));
    this.#semantics = checkSemantics(options.matchSemantics ?? "lazy");
    if (quads) this.addAll(quads as Iterable<In>);
  }

  /** Adds a quad, given whole or as its terms or their ids. Returns whether it is new. */
  addQuad(subject: Part, predicate?: Part, object?: Part, graph?: Part): boolean {
    if (predicate) return this.#contents.add(subject, predicate, object, graph);
    const quad = subject as RDF.BaseQuad;
    return this.#contents.add(quad.subject, quad.predicate, quad.object, quad.graph);
  }

  /** Adds each quad. */
  addQuads(quads: Iterable<Q_RDF | In>): void {
    for (const quad of quads) this.addQuad(quad);
  }

  /** Adds a quad. */
  add(quad: In): this {
    this.addQuad(quad);
    return this;
  }

  /** Adds each quad. */
  addAll(quads: Iterable<In>): this {
    this.addQuads(quads);
    return this;
  }

  /** Adds the quads of a stream as they come, and returns that stream. */
  import(stream: RDF.Stream<Q_RDF | In>): EventEmitter & Promise<this> {
    // The type is that of an RDF/JS `Store` and `Dataset` at once, as N3.js declares. Neither gives a promise.
    return stream.on("data", (quad: Q_RDF) => this.addQuad(quad)) as EventEmitter as EventEmitter & Promise<this>;
  }

  /** Removes a quad, given whole or as its terms or their ids. Returns whether it was there. */
  removeQuad(subject: Part, predicate?: Part, object?: Part, graph?: Part): boolean {
    if (predicate) return this.#contents.remove(subject, predicate, object, graph);
    const quad = subject as RDF.BaseQuad;
    return this.#contents.remove(quad.subject, quad.predicate, quad.object, quad.graph);
  }

  /** Removes each quad. */
  removeQuads(quads: Iterable<Q_RDF | In>): void {
    for (const quad of quads) this.removeQuad(quad);
  }

  /** Removes a quad. */
  delete(quad: In): this {
    this.removeQuad(quad);
    return this;
  }

  /** Removes the quads of a stream as they come, and returns that stream. */
  remove(stream: RDF.Stream<Q_RDF>): EventEmitter {
    stream.on("data", (quad: Q_RDF) => this.removeQuad(quad));
    return stream;
  }

  /** Removes the quads that match a pattern. */
  deleteMatches(subject?: Part, predicate?: Part, object?: Part, graph?: Part): this {
    for (const quad of this.readQuads(subject, predicate, object, graph)) this.removeQuad(quad);
    return this;
  }

  /** `deleteMatches`, with a stream of the removed quads for a result, which emits `end`. */
  removeMatches(subject?: Part, predicate?: Part, object?: Part, graph?: Part): EventEmitter {
    const removed = new View(this.#asSource(), [subject, predicate, object, graph], "snapshot");
    for (const quad of removed) this.removeQuad(quad);
    return removed.resume();
  }

  /** `removeMatches` of one graph. */
  deleteGraph(graph: Q_RDF["graph"] | string): EventEmitter {
    return this.removeMatches(null, null, null, graph);
  }

  /** The quads that match a pattern, as a readable stream that is a dataset too. */
  match(
    subject?: Part,
    predicate?: Part,
    object?: Part,
    graph?: Part,
    options?: MatchOptions,
  ): RDF.Stream<Q_RDF> & RDF.Dataset<Out, In> {
    const semantics = checkSemantics(options?.matchSemantics ?? this.#semantics);
    return new View(this.#asSource(), [subject, predicate, object, graph], semantics) as never;
  }

  /** A blank node that the store has never had. A suggested label that is taken gets a number after it. */
  createBlankNode(suggested?: string): BlankNode {
    return this.#contents.index.createBlankNode(suggested);
  }

  /** The items of each RDF list, by the value of its first node. Throws for a malformed list. */
  extractLists(options: ExtractListOptions = {}): Record<string, RDF.Term[]> {
    const [lists, removed] = findLists(this.#contents, options);
    for (const quad of removed) this.removeQuad(quad);
    return lists;
  }

  /** Whether it has every quad of another dataset. Blank nodes are compared by label. */
  contains(other: Iterable<In>): boolean {
    for (const quad of other) if (!this.has(quad)) return false;
    return true;
  }

  /** Whether another dataset has just the same quads. Blank nodes are compared by label. */
  equals(other: RDF.DatasetCore<In, In>): boolean {
    return other.size === this.size && this.contains(other);
  }

  /** A new store with the quads that another dataset lacks. */
  difference(other: Lookup<In>): Store<Q_RDF, Q_N3, Out, In> {
    return this.filter((quad) => !other.has(quad as RDF.BaseQuad as In));
  }

  /** A new store with the quads that another dataset has too. */
  intersection(other: Lookup<In>): Store<Q_RDF, Q_N3, Out, In> {
    return this.filter((quad) => other.has(quad as RDF.BaseQuad as In));
  }

  /** A new store with the quads of both. */
  union(quads: Iterable<In>): Store<Q_RDF, Q_N3, Out, In> {
    return this.#derive(this.#contents.find()).addAll(quads);
  }

  /** A new store with the quads that pass a test. */
  filter(test: (quad: Out, store: this) => boolean): Store<Q_RDF, Q_N3, Out, In> {
    const store = this.#derive();
    for (const quad of this) if (test(quad, this)) store.addQuad(quad);
    return store;
  }

  /** A new store with what a function makes of each quad. */
  map(change: (quad: Out, store: this) => Out): Store<Q_RDF, Q_N3, Out, In> {
    const store = this.#derive();
    for (const quad of this) store.addQuad(change(quad, this));
    return store;
  }

  /** Folds the quads into one value. With no initial value, it starts from the first quad. */
  reduce<Sum>(step: (sum: Sum, quad: Out, store: this) => Sum, initial?: Sum): Sum {
    const quads = this.readQuads();
    let sum: Sum = initial === undefined ? quads.next().value : initial;
    for (const quad of quads) sum = step(sum, quad, this);
    return sum;
  }

  /** Every quad. */
  toArray(): Out[] {
    return this.getQuads() as RDF.BaseQuad[] as Out[];
  }

  /** Every quad, as a readable stream. */
  toStream(): RDF.Stream<Out> {
    return this.match() as RDF.Stream<RDF.BaseQuad> as RDF.Stream<Out>;
  }

  /** A line for each quad. */
  override toString(): string {
    return new Writer<Out>().quadsToString(this);
  }

  /** Throws, as in N3.js. `canonicalize` of `ridley/model` does this. */
  toCanonical(): string {
    throw new Error("not implemented");
  }

  /** A plain store that shares this one's terms. */
  #derive(found?: Found): Store<Q_RDF, Q_N3, Out, In> {
    const store = new Store<Q_RDF, Q_N3, Out, In>({
      entityIndex: this.#contents.index,
      matchSemantics: this.#semantics,
    });
    if (found) store.#contents.storage.copy(found.storage, found.selection);
    return store;
  }

  #asSource(): Source {
    this.#source ??= {
      store: this as unknown as Source["store"],
      contents: this.#contents,
      copy: (found) => this.#derive(found).#asSource(),
    };
    return this.#source;
  }
}

/** An RDF/JS `DatasetFactory`. */
export class StoreFactory {
  /** A new store with these quads. */
  dataset(quads?: Iterable<RDF.BaseQuad>): Store {
    return new Store(quads as Iterable<RDF.Quad> | undefined);
  }
}
