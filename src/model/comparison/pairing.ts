// Pairs nodes of the left side with nodes of the right, spreading from each pair to its neighbours.

import { allocate } from "../storage/budget.js";
import { IntList } from "../storage/int-list.js";
import { type Facts, mix } from "./facts.js";
import { Groups, type GroupVisitor } from "./groups.js";

function isOneNode(items: Int32Array, start: number, end: number): boolean {
  for (let at = start + 1; at < end; at++) if (items[at] !== items[start]) return false;
  return start < end;
}

export class Pairing {
  /** For each paired node of either side, the right one of its pair plus one. */
  readonly names: Int32Array;
  /** The left node of each pair, in the order of pairing. */
  readonly paired: IntList = new IntList();
  readonly #facts: Facts;
  readonly #signatures: Int32Array;
  readonly #groups: Groups;
  readonly #pairGroup: GroupVisitor;
  /** How many pairs have been spread from, to neighbours with the same signature and to any. */
  #spreadToLike = 0;
  #spreadToAny = 0;

  /** Where several neighbours could be partners, a hasty pairing takes them in order, and any other leaves them. */
  constructor(facts: Facts, signatures: Int32Array, isHasty: boolean) {
    this.names = allocate(Int32Array, facts.nodeCount);
    this.#facts = facts;
    this.#signatures = signatures;
    this.#groups = new Groups(facts.firstRightNode);
    this.#pairGroup = isHasty ? this.#pairInOrder : this.#pairIfAlone;
  }

  isFree(node: number): boolean {
    return this.names[node] === 0;
  }

  pair(left: number, right: number): void {
    this.names[left] = this.names[right] = right + 1;
    this.paired.push(left);
  }

  /** Pairs the nodes that are alone, on both sides, in having some part in a fact. */
  pairUnique(): void {
    for (let fact = 0; fact < this.#facts.statementCount; fact++) this.addParts(this.#groups, fact);
    this.#groups.drain(this.#pairIfAlone);
  }

  spread(): void {
    const { paired } = this;
    while (this.#spreadToAny < paired.length) {
      if (this.#spreadToLike === paired.length) this.#spreadFrom(paired.values[this.#spreadToAny++] as number);
      else this.#spreadFrom(paired.values[this.#spreadToLike++] as number, this.#signatures);
    }
  }

  /** Adds the free nodes of a fact, by the part that each has in it and by any signature. */
  addParts(groups: Groups, fact: number, signatures?: Int32Array): void {
    const { starts, nodes } = this.#facts;
    const start = starts[fact] as number;
    let look: number | undefined;
    for (let at = start; at < (starts[fact + 1] as number); at++) {
      const node = nodes[at] as number;
      if (!this.isFree(node)) continue;
      look ??= this.#facts.look(fact, this.names);
      groups.add(mix(mix(look, at - start), signatures ? (signatures[node] as number) : 0), node);
    }
  }

  #spreadFrom(left: number, signatures?: Int32Array): void {
    this.#addNeighbours(left, signatures);
    this.#addNeighbours((this.names[left] as number) - 1, signatures);
    this.#groups.drain(this.#pairGroup);
  }

  #addNeighbours(node: number, signatures: Int32Array | undefined): void {
    const { useStarts, uses } = this.#facts;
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
