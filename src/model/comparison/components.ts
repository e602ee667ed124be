// The groups of statements that nodes connect, numbered with those of the left side first. A statement with no node is
// in none.

import { allocate } from "../storage/budget.js";
import { IntList } from "../storage/int-list.js";
import type { ShapedStatements } from "./statements.js";

export class Components {
  readonly firstRight: number;
  /** The component of each node. */
  readonly ofNode: Int32Array;
  readonly #statements: ShapedStatements;
  readonly #members: Int32Array;
  readonly #starts = new IntList();
  readonly #isPlaced: Uint8Array;
  #placed = 0;

  constructor(statements: ShapedStatements) {
    this.#statements = statements;
    this.ofNode = allocate(Int32Array, statements.nodeCount).fill(-1);
    this.#members = allocate(Int32Array, statements.statementCount);
    this.#isPlaced = allocate(Uint8Array, statements.statementCount);
    this.#starts.push(0);
    for (let node = 0; node < statements.firstRightNode; node++) this.#gather(node);
    this.firstRight = this.count;
    for (let node = statements.firstRightNode; node < statements.nodeCount; node++) this.#gather(node);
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
    const { starts, nodes } = this.#statements;
    let next = this.#placed;
    for (this.#visit(first); next < this.#placed; next++) {
      const statement = this.#members[next] as number;
      for (let at = starts[statement] as number; at < (starts[statement + 1] as number); at++)
        this.#visit(nodes[at] as number);
    }
    this.#starts.push(this.#placed);
  }

  #visit(node: number): void {
    if (this.ofNode[node] !== -1) return;
    const { useStarts, uses } = this.#statements;
    this.ofNode[node] = this.count;
    for (let use = useStarts[node] as number; use < (useStarts[node + 1] as number); use++) {
      const statement = uses[use] as number;
      if (this.#isPlaced[statement] === 0) this.#members[this.#placed++] = statement;
      this.#isPlaced[statement] = 1;
    }
  }
}
