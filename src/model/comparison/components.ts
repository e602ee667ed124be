// The groups of facts that nodes connect, numbered with those of the left side first. A fact with no node is in none.

import { allocate } from "../storage/budget.js";
import { IntList } from "../storage/int-list.js";
import type { Facts } from "./facts.js";

export class Components {
  readonly firstRight: number;
  /** The component of each node. */
  readonly ofNode: Int32Array;
  readonly #facts: Facts;
  readonly #members: Int32Array;
  readonly #starts = new IntList();
  readonly #isPlaced: Uint8Array;
  #placed = 0;

  constructor(facts: Facts) {
    this.#facts = facts;
    this.ofNode = allocate(Int32Array, facts.nodeCount).fill(-1);
    this.#members = allocate(Int32Array, facts.statementCount);
    this.#isPlaced = allocate(Uint8Array, facts.statementCount);
    this.#starts.push(0);
    for (let node = 0; node < facts.firstRightNode; node++) this.#gather(node);
    this.firstRight = this.count;
    for (let node = facts.firstRightNode; node < facts.nodeCount; node++) this.#gather(node);
  }

  get count(): number {
    return this.#starts.length - 1;
  }

  factsOf(component: number): Int32Array {
    const { values } = this.#starts;
    return this.#members.subarray(values[component], values[component + 1]);
  }

  #gather(first: number): void {
    if (this.ofNode[first] !== -1) return;
    const { starts, nodes } = this.#facts;
    let next = this.#placed;
    for (this.#visit(first); next < this.#placed; next++) {
      const fact = this.#members[next] as number;
      for (let at = starts[fact] as number; at < (starts[fact + 1] as number); at++) this.#visit(nodes[at] as number);
    }
    this.#starts.push(this.#placed);
  }

  #visit(node: number): void {
    if (this.ofNode[node] !== -1) return;
    const { useStarts, uses } = this.#facts;
    this.ofNode[node] = this.count;
    for (let use = useStarts[node] as number; use < (useStarts[node + 1] as number); use++) {
      const fact = uses[use] as number;
      if (this.#isPlaced[fact] === 0) this.#members[this.#placed++] = fact;
      this.#isPlaced[fact] = 1;
    }
  }
}
