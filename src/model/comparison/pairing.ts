// Pairs nodes of the left side with nodes of the right, spreading from each pair to its neighbours.

import { allocate } from "../storage/budget.js";
import { IntList } from "../storage/int-list.js";
import { Groups, type GroupVisitor } from "./groups.js";
import { mix, type ShapedStatements } from "./statements.js";

function isOneNode(items: Int32Array, start: number, end: number): boolean {
  for (let at = start + 1; at < end; at++) if (items[at] !== items[start]) return false;
  return start < end;
}

export class Pairing {
  /** For each paired node of either side, the right one of its pair plus one. */
  readonly names: Int32Array;
  /** The left node of each pair, in the order of pairing. */
  readonly paired: IntList = new IntList();
  readonly #statements: ShapedStatements;
  readonly #signatures: Int32Array;
  readonly #groups: Groups;
  readonly #pairGroup: GroupVisitor;
  /** How many pairs have been spread from, to neighbours with the same signature and to any. */
  #spreadToLike = 0;
  #spreadToAny = 0;

  /** Where several neighbours could be partners, a greedy pairing takes them in order, and any other leaves them. */
  constructor(statements: ShapedStatements, signatures: Int32Array, isGreedy: boolean) {
    this.names = allocate(Int32Array, statements.nodeCount);
    this.#statements = statements;
    this.#signatures = signatures;
    this.#groups = new Groups(statements.firstRightNode);
    this.#pairGroup = isGreedy ? this.#pairInOrder : this.#pairIfAlone;
  }

  isFree(node: number): boolean {
    return this.names[node] === 0;
  }

  pair(left: number, right: number): void {
    this.names[left] = this.names[right] = right + 1;
    this.paired.push(left);
  }

  /** Pairs the nodes that are alone, on both sides, in having some part in a statement. */
  pairUnique(): void {
    for (let statement = 0; statement < this.#statements.statementCount; statement++)
      this.addParts(this.#groups, statement);
    this.#groups.drain(this.#pairIfAlone);
  }

  spread(): void {
    const { paired } = this;
    while (this.#spreadToAny < paired.length) {
      if (this.#spreadToLike === paired.length) this.#spreadFrom(paired.values[this.#spreadToAny++] as number);
      else this.#spreadFrom(paired.values[this.#spreadToLike++] as number, this.#signatures);
    }
  }

  /** Adds the free nodes of a statement, by the part that each has in it and by any signature. */
  addParts(groups: Groups, statement: number, signatures?: Int32Array): void {
    const { starts, nodes } = this.#statements;
    const start = starts[statement] as number;
    let hash: number | undefined;
    for (let at = start; at < (starts[statement + 1] as number); at++) {
      const node = nodes[at] as number;
      if (!this.isFree(node)) continue;
      hash ??= this.#statements.hashOf(statement, this.names);
      groups.add(mix(mix(hash, at - start), signatures ? (signatures[node] as number) : 0), node);
    }
  }

  #spreadFrom(left: number, signatures?: Int32Array): void {
    this.#addNeighbours(left, signatures);
    this.#addNeighbours((this.names[left] as number) - 1, signatures);
    this.#groups.drain(this.#pairGroup);
  }

  #addNeighbours(node: number, signatures: Int32Array | undefined): void {
    const { useStarts, uses } = this.#statements;
    for (let use = useStarts[node] as number; use < (useStarts[node + 1] as number); use++) {
      this.addParts(this.#groups, uses[use] as number, signatures);
    }
  }

  readonly #pairIfAlone: GroupVisitor = (items, start, middle, end) => {
    if (isOneNode(items, start, middle) && isOneNode(items, middle, end)) this.#pairInOrder(items, start, middle, end);
  };

  readonly #pairInOrder: GroupVisitor = (items, start, middle, end) => {
    for (let left = start, right = middle; left < middle && right < end; ) {
      if (!this.isFree(items[left] as number)) left++;
      else if (!this.isFree(items[right] as number)) right++;
      else this.pair(items[left] as number, items[right] as number);
    }
  };
}
