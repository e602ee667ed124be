// Statements as comparison sees them: a shape, and the blank nodes that fill its gaps.
//
// Two statements have the same shape if they differ in nothing but their nodes. The statements and nodes of two sides
// are numbered together, the left before the right. The sides share no node, and neither has a statement twice.

import { allocate, Budget } from "../storage/budget.js";
import { IntList } from "../storage/int-list.js";
import { QuadTable } from "../storage/quad-table.js";
import { Incidence } from "./incidence.js";

/** Hashes only ever suggest what to try, so a collision costs time or a longer difference, and never a wrong one. */
export function mix(hash: number, value: number): number {
  const first = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b) + Math.imul(value + 1, 0x9e3779b1);
  const second = Math.imul(first ^ (first >>> 15), 0xc2b2ae35);
  return second ^ (second >>> 13);
}

/** Numbers tuples from 0, in the order in which it first meets them. */
export class Numbering {
  readonly #table = new QuadTable(new Budget(Infinity), false);

  of(first: number, second: number, third: number, fourth: number): number {
    const row = this.#table.find(first, second, third, fourth);
    return row < 0 ? this.#table.add(first, second, third, fourth) : row;
  }
}

/** Gives a node a number above 0 if it is as good as an IRI, and otherwise 0. */
export type Names = (node: number) => number;

export class ShapedStatements extends Incidence {
  readonly shapes: Int32Array;
  /** The row that each statement stands for, and the term that each node does. */
  readonly rows: Int32Array;
  readonly ids: Int32Array;
  readonly firstRight: number;
  readonly firstRightNode: number;
  #scratch: Int32Array | undefined;

  constructor({ starts, nodes, shapes, rows, ids, firstRight, firstRightNode }: StatementList) {
    super(starts.view(), nodes.view(), ids.length);
    this.shapes = shapes.view();
    this.rows = rows.view();
    this.ids = ids.view();
    this.firstRight = firstRight;
    this.firstRightNode = firstRightNode;
  }

  hasNodes(statement: number): boolean {
    return this.starts[statement] !== this.starts[statement + 1];
  }

  /**
   * Whether a left statement, with its nodes replaced by their partners, is this right one. `names` are a `Pairing`'s.
   */
  becomes(left: number, right: number, names: Int32Array): boolean {
    const { starts, nodes } = this;
    if (this.shapes[left] !== this.shapes[right]) return false;
    for (let at = starts[left] as number, other = starts[right] as number; at < (starts[left + 1] as number); at++) {
      if (names[nodes[at] as number] !== (nodes[other++] as number) + 1) return false;
    }
    return true;
  }

  /** A hash of a statement's shape and of the colours of its nodes. */
  hashOf(statement: number, colours: Int32Array): number {
    const { starts, nodes } = this;
    let hash = mix(0, this.shapes[statement] as number);
    for (let at = starts[statement] as number; at < (starts[statement + 1] as number); at++) {
      hash = mix(hash, colours[nodes[at] as number] as number);
    }
    return hash;
  }

  /**
   * Some of these statements as two sides of their own, in which a node that has a name has become part of the shape.
   */
  restrict(left: Int32Array, right: Int32Array, leftNames: Names, rightNames: Names = leftNames): ShapedStatements {
    this.#scratch ??= allocate(Int32Array, this.nodeCount);
    const list = new StatementList(this.#scratch);
    const shapes = new Numbering();
    this.#copy(left, leftNames, shapes, list);
    list.endSide();
    this.#copy(right, rightNames, shapes, list);
    list.endSide();
    return new ShapedStatements(list);
  }

  #copy(statements: Int32Array, names: Names, shapes: Numbering, list: StatementList): void {
    const { starts, nodes } = this;
    for (let index = 0; index < statements.length; index++) {
      const statement = statements[index] as number;
      const start = starts[statement] as number;
      let shape = this.shapes[statement] as number;
      let named = 0;
      for (let at = start; at < (starts[statement + 1] as number); at++) {
        const node = nodes[at] as number;
        const name = names(node);
        if (name === 0) list.addNode(node, this.ids[node] as number);
        else shape = shapes.of(shape, at - start, name, named++);
      }
      list.addStatement(named > 0 ? shape : shapes.of(shape, 0, 0, 0), this.rows[statement] as number);
    }
  }
}

/** Gathers statements: the nodes of each, and then the statement itself. */
export class StatementList {
  readonly starts: IntList = new IntList();
  readonly nodes: IntList = new IntList();
  readonly shapes: IntList = new IntList();
  readonly rows: IntList = new IntList();
  readonly ids: IntList = new IntList();
  firstRight = -1;
  firstRightNode = -1;
  /** For each key of the side in hand, the number of its node plus one. */
  readonly #numbers: Int32Array;
  readonly #keys = new IntList();

  /** `scratch` has a zero for each key, and has that again after each side. */
  constructor(scratch: Int32Array) {
    this.#numbers = scratch;
    this.starts.push(0);
  }

  addNode(key: number, id: number): void {
    if (this.#numbers[key] === 0) {
      this.ids.push(id);
      this.#keys.push(key);
      this.#numbers[key] = this.ids.length;
    }
    this.nodes.push((this.#numbers[key] as number) - 1);
  }

  addStatement(shape: number, row: number): void {
    this.shapes.push(shape);
    this.rows.push(row);
    this.starts.push(this.nodes.length);
  }

  /** Ends the left side, and then the right. */
  endSide(): void {
    if (this.firstRight < 0) {
      this.firstRight = this.shapes.length;
      this.firstRightNode = this.ids.length;
    }
    for (const key of this.#keys.view()) this.#numbers[key] = 0;
    this.#keys.length = 0;
  }
}
