// The half of `Store` that searches by pattern.

import type * as RDF from "@rdfjs/types";
import { Column } from "../../model/internal.js";
import type { Contents, Part, Pattern } from "./contents.js";
import { Cursor } from "./cursor.js";

export let contentsOf: (store: Searches<RDF.BaseQuad, RDF.BaseQuad>) => Contents;

/** In a pattern, a term may be given by its id, and `null` matches any. Without a graph, every graph is searched. */
export class Searches<Q extends RDF.BaseQuad, Out extends RDF.BaseQuad> {
  readonly #contents: Contents;

  static {
    contentsOf = (store) => store.#contents;
  }

  constructor(contents: Contents) {
    this.#contents = contents;
  }

  /** The number of quads. */
  get size(): number {
    return this.#contents.storage.quads.size;
  }

  [Symbol.iterator](): IterableIterator<Out> {
    return this.readQuads();
  }

  /** Whether the store has a quad, or any that matches a pattern. */
  has(subject?: Part, predicate?: Part, object?: Part, graph?: Part): boolean {
    const quad = subject as RDF.BaseQuad | undefined;
    if (!predicate && quad?.subject) return this.#contents.has(quad.subject, quad.predicate, quad.object, quad.graph);
    return this.#contents.has(subject, predicate, object, graph);
  }

  /** The quads that match a pattern. */
  getQuads(subject?: Part, predicate?: Part, object?: Part, graph?: Part): Q[] {
    return this.#contents.find(subject, predicate, object, graph).toArray() as RDF.BaseQuad[] as Q[];
  }

  /** The quads that match a pattern, each made when it is taken. */
  readQuads(subject?: Part, predicate?: Part, object?: Part, graph?: Part): IterableIterator<Out> {
    return new Cursor(this.#contents.find(subject, predicate, object, graph), this.#contents);
  }

  /** The number of quads that match a pattern. */
  countQuads(subject?: Part, predicate?: Part, object?: Part, graph?: Part): number {
    return this.#contents.count(subject, predicate, object, graph);
  }

  /** Calls back with each quad that matches a pattern. */
  forEach(visit: (quad: Out, store: this) => void, ...pattern: Partial<Pattern>): void {
    for (const quad of this.readQuads(...pattern)) visit(quad, this);
  }

  /** Whether every quad that matches a pattern passes a test. */
  every(test: (quad: Out, store: this) => boolean, ...pattern: Partial<Pattern>): boolean {
    return !this.some((quad) => !test(quad, this), ...pattern);
  }

  /** Whether any quad that matches a pattern passes a test. */
  some(test: (quad: Out, store: this) => boolean, ...pattern: Partial<Pattern>): boolean {
    for (const quad of this.readQuads(...pattern)) if (test(quad, this)) return true;
    return false;
  }

  /** The subjects of the quads that match, each once. */
  getSubjects(predicate?: Part, object?: Part, graph?: Part): Q["subject"][] {
    return this.#contents.distinct(Column.Subject, null, predicate, object, graph);
  }

  /** Calls back with each of `getSubjects`. */
  forSubjects(visit: (subject: Q["subject"]) => void, predicate?: Part, object?: Part, graph?: Part): void {
    for (const subject of this.getSubjects(predicate, object, graph)) visit(subject);
  }

  /** The predicates of the quads that match, each once. */
  getPredicates(subject?: Part, object?: Part, graph?: Part): Q["predicate"][] {
    return this.#contents.distinct(Column.Predicate, subject, null, object, graph);
  }

  /** Calls back with each of `getPredicates`. */
  forPredicates(visit: (predicate: Q["predicate"]) => void, subject?: Part, object?: Part, graph?: Part): void {
    for (const predicate of this.getPredicates(subject, object, graph)) visit(predicate);
  }

  /** The objects of the quads that match, each once. */
  getObjects(subject?: Part, predicate?: Part, graph?: Part): Q["object"][] {
    return this.#contents.distinct(Column.Object, subject, predicate, null, graph);
  }

  /** Calls back with each of `getObjects`. */
  forObjects(visit: (object: Q["object"]) => void, subject?: Part, predicate?: Part, graph?: Part): void {
    for (const object of this.getObjects(subject, predicate, graph)) visit(object);
  }

  /** The graphs of the quads that match, each once. */
  getGraphs(subject?: Part, predicate?: Part, object?: Part): Q["graph"][] {
    return this.#contents.distinct(Column.Graph, subject, predicate, object, null);
  }

  /** Calls back with each of `getGraphs`. */
  forGraphs(visit: (graph: Q["graph"]) => void, subject?: Part, predicate?: Part, object?: Part): void {
    for (const graph of this.getGraphs(subject, predicate, object)) visit(graph);
  }
}
