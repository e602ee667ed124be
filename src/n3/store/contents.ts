// The statements of a store, as rows of the model's storage: patterns with ids, and results in N3.js's order.

import type * as RDF from "@rdfjs/types";
import { ANY, Column, inOrder, type Selection, type Storage } from "../../model/internal.js";
import type { OTerm } from "../ids.js";
import { DEFAULT_GRAPH } from "../terms.js";
import { type EntityIndex, numberingOf, storageWith } from "./entity-index.js";
import type { Numbering } from "./numbering.js";

export type Part = OTerm | undefined;
export type Pattern = readonly [subject: Part, predicate: Part, object: Part, graph: Part];

const GSPO = [Column.Graph, Column.Subject, Column.Predicate, Column.Object];
const GPOS = [Column.Graph, Column.Predicate, Column.Object, Column.Subject];
const GOSP = [Column.Graph, Column.Object, Column.Subject, Column.Predicate];

/** What a search has found. Later changes to the store do not touch it. */
export class Found {
  readonly storage: Storage;
  readonly selection: Selection;
  readonly order: readonly Column[];

  constructor(storage: Storage, selection: Selection, order: readonly Column[]) {
    this.storage = storage;
    this.selection = selection;
    this.order = order;
  }

  get size(): number {
    return this.selection.end - this.selection.start;
  }

  /** By graph, and then by the other terms, each in the order in which the store first met them. */
  sorted(): Selection {
    return inOrder(this.storage.quads, this.selection, this.order);
  }

  toArray(): RDF.Quad[] {
    const { rows, start, end } = this.sorted();
    const { terms, quads: table } = this.storage;
    const quads: RDF.Quad[] = [];
    for (let at = start; at < end; at++) quads.push(terms.quad(table.cells, (rows[at] as number) * Column.Count));
    return quads;
  }
}

export class Contents {
  readonly index: EntityIndex;
  /** Removing may replace it. Terms keep their numbers. */
  storage: Storage;
  removals = 0;
  readonly #numbering: Numbering;

  constructor(index: EntityIndex) {
    this.index = index;
    this.#numbering = numberingOf(index);
    this.storage = storageWith(index);
  }

  add(subject: Part, predicate: Part, object: Part, graph: Part): boolean {
    // The graph is numbered first, as in N3.js, since the numbers decide the order of results.
    const graphId = this.#id(graph ?? DEFAULT_GRAPH, true);
    const { quads } = this.storage;
    return quads.add(this.#id(subject, true), this.#id(predicate, true), this.#id(object, true), graphId) >= 0;
  }

  remove(subject: Part, predicate: Part, object: Part, graph: Part): boolean {
    const { storage } = this;
    const row = storage.quads.find(
      this.#any(subject),
      this.#any(predicate),
      this.#any(object),
      this.#id(graph ?? DEFAULT_GRAPH),
    );
    if (row < 0) return false;
    storage.quads.erase(row);
    this.removals++;
    if (storage.isSparse) {
      this.storage = storageWith(this.index);
      this.storage.copy(storage, storage.select(ANY, ANY, ANY, ANY));
    }
    return true;
  }

  find(subject?: Part, predicate?: Part, object?: Part, graph?: Part): Found {
    const order = subject ? (object ? GOSP : GSPO) : predicate ? GPOS : object ? GOSP : GSPO;
    const { storage } = this;
    const selection = storage.select(
      this.#any(subject),
      this.#any(predicate),
      this.#any(object),
      this.#anyGraph(graph),
    );
    return new Found(storage, selection, order);
  }

  has(subject: Part, predicate: Part, object: Part, graph: Part): boolean {
    return this.storage.has(this.#any(subject), this.#any(predicate), this.#any(object), this.#anyGraph(graph));
  }

  count(subject: Part, predicate: Part, object: Part, graph: Part): number {
    return this.storage.count(this.#any(subject), this.#any(predicate), this.#any(object), this.#anyGraph(graph));
  }

  /** The terms of one column in the statements that match. */
  distinct(column: Column, subject: Part, predicate: Part, object: Part, graph: Part): RDF.Term[] {
    const { storage } = this;
    return storage
      .distinct(column, this.#any(subject), this.#any(predicate), this.#any(object), this.#anyGraph(graph))
      .map((id) => storage.terms.term(id));
  }

  #id(term: Part, adds = false): number {
    return this.#numbering.of(term as RDF.Term | string, adds);
  }

  #any(term: Part): number {
    return term ? this.#id(term) : ANY;
  }

  /** As a graph, the empty id is the default graph rather than any. */
  #anyGraph(graph: Part): number {
    return graph || graph === "" ? this.#id(graph) : ANY;
  }
}
