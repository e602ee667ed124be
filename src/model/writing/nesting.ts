// Finds the blank nodes that can be written without a label, and those of them that are lists.
//
// All of this follows from the shape of the data and none from labels or order, so it is the same when read back.

import { Kind } from "../../core/internal/records.js";
import { allocate } from "../storage/budget.js";
import { Column } from "../storage/quad-table.js";
import { forEachPart, type RowSet } from "./row-set.js";

/** A longer chain is cut by a label, so that the output stays well within the depth that readers allow. */
const DEEPEST = 1000;
/** What a survey takes for each term, and for each blank node. */
const WORK_BYTES = { term: 6, node: 96 };

/** How a node is written. */
export enum Shape {
  /** By its name or label. */
  Named = 0,
  /** As a subject `[]`, which nothing refers to. */
  Root = 1,
  /** As an object `[ … ]`. */
  Nested = 2,
  /** As an object `( … )`, or as part of one. */
  List = 3,
}

export interface Nesting {
  /** The `Shape` of each term. */
  readonly shapes: Uint8Array;
  /** The nodes that are not named, each after those within it. */
  readonly anonymous: Int32Array;
}

/** What is noted of each blank node. Its parent, first and rest are kept plus one, so that 0 is none. */
enum Note {
  Graph = 0,
  /** The subject of the statement that has it as object. */
  Parent = 1,
  Statements = 2,
  First = 3,
  Rest = 4,
  /** How many nodes that might nest in it have not been settled. */
  Waiting = 5,
  /** How deep brackets go within it and, once it is settled, with its own. */
  Depth = 6,
  Count = 7,
}

class Survey {
  /** The blank nodes, from 1. */
  readonly #nodes: number[] = [0];
  /** For each term, its place in `#nodes`, or 0. */
  readonly #places: Int32Array;
  /** 1 for each node that needs its label, and each triple term. */
  readonly #pinned: Uint8Array;
  readonly #notes: Int32Array;
  readonly #rowSet: RowSet;

  constructor(rowSet: RowSet, blankCount: number) {
    this.#rowSet = rowSet;
    this.#places = allocate(Int32Array, rowSet.terms.size);
    this.#pinned = allocate(Uint8Array, rowSet.terms.size);
    this.#notes = allocate(Int32Array, (blankCount + 1) * Note.Count);
    for (let place = 0; place < rowSet.rows.length; place++) this.#noteStatement(place);
    forEachPart(rowSet.terms, this.#pinned, (part) => {
      this.#pinned[part] = 1;
    });
  }

  /** Settles each node after all those within it. The nodes of a cycle wait for each other, and so keep their labels. */
  settle(shapes: Uint8Array): Int32Array {
    const candidates = this.#nodes.filter((node) => this.#mayNest(node));
    for (const node of candidates)
      if (this.#mayNest(this.#parent(node))) this.#add(this.#parent(node), Note.Waiting, 1);
    const ready = candidates.filter((node) => this.#get(node, Note.Waiting) === 0);
    for (const node of ready) {
      shapes[node] = this.#settleNode(node, shapes);
      const parent = this.#parent(node);
      if (!this.#mayNest(parent)) continue;
      this.#set(parent, Note.Depth, Math.max(this.#get(parent, Note.Depth), this.#get(node, Note.Depth)));
      if (this.#add(parent, Note.Waiting, -1) === 0) ready.push(parent);
    }
    return Int32Array.from(ready.filter((node) => shapes[node] !== Shape.Named));
  }

  #settleNode(node: number, shapes: Uint8Array): Shape {
    if (this.#parent(node) < 0) return Shape.Root;
    const first = this.#get(node, Note.First) - 1;
    const rest = this.#get(node, Note.Rest) - 1;
    const isCell = this.#get(node, Note.Statements) === 2 && first >= 0 && rest >= 0;
    const isList = isCell && (rest === this.#rowSet.rdf.nil || shapes[rest] === Shape.List);
    const depthOf = (id: number): number => (shapes[id] === Shape.Named ? 0 : this.#get(id, Note.Depth));
    const depth = isList ? Math.max(1 + depthOf(first), depthOf(rest)) : 1 + this.#get(node, Note.Depth);
    this.#set(node, Note.Depth, depth > DEEPEST ? 0 : depth);
    return depth > DEEPEST ? Shape.Named : isList ? Shape.List : Shape.Nested;
  }

  #noteStatement(place: number): void {
    const rowSet = this.#rowSet;
    const subject = rowSet.term(place, Column.Subject);
    const predicate = rowSet.term(place, Column.Predicate);
    const object = rowSet.term(place, Column.Object);
    const graph = rowSet.term(place, Column.Graph);
    this.#pinned[predicate] = this.#pinned[graph] = 1;
    if (this.#meet(subject, graph)) {
      this.#add(subject, Note.Statements, 1);
      if (predicate === rowSet.rdf.first) this.#set(subject, Note.First, object + 1);
      if (predicate === rowSet.rdf.rest) this.#set(subject, Note.Rest, object + 1);
    }
    if (this.#meet(object, graph)) {
      if (this.#parent(object) >= 0) this.#pinned[object] = 1;
      this.#set(object, Note.Parent, subject + 1);
    }
  }

  /** Notes that a graph has a subject or an object, and returns whether that is a blank node. */
  #meet(id: number, graph: number): boolean {
    const kind = this.#rowSet.terms.kind(id);
    if (kind === Kind.Triple) this.#pinned[id] = 1;
    if (kind !== Kind.Blank) return false;
    if (this.#places[id] === 0) this.#places[id] = this.#nodes.push(id) - 1;
    else if (this.#get(id, Note.Graph) !== graph) this.#pinned[id] = 1;
    this.#set(id, Note.Graph, graph);
    return true;
  }

  #mayNest(id: number): boolean {
    return id >= 0 && this.#places[id] !== 0 && this.#pinned[id] === 0;
  }

  #parent(node: number): number {
    return this.#get(node, Note.Parent) - 1;
  }

  #get(node: number, note: Note): number {
    return this.#notes[(this.#places[node] as number) * Note.Count + note] as number;
  }

  #set(node: number, note: Note, value: number): void {
    this.#notes[(this.#places[node] as number) * Note.Count + note] = value;
  }

  #add(node: number, note: Note, change: number): number {
    const value = this.#get(node, note) + change;
    this.#set(node, note, value);
    return value;
  }
}

/** The nesting in which every node is named. */
export function noNesting({ terms }: RowSet): Nesting {
  return { shapes: allocate(Uint8Array, terms.size), anonymous: new Int32Array(0) };
}

export function findNesting(rowSet: RowSet): Nesting {
  const { terms } = rowSet;
  const shapes = allocate(Uint8Array, terms.size);
  let blankCount = 0;
  for (let id = 0; id < terms.size; id++) if (terms.kind(id) === Kind.Blank) blankCount++;
  if (blankCount > 0) terms.budget.countWork(WORK_BYTES.term * terms.size + WORK_BYTES.node * blankCount);
  return { shapes, anonymous: blankCount === 0 ? new Int32Array(0) : new Survey(rowSet, blankCount).settle(shapes) };
}
