// Issue Identifier (RDFC-1.0, 4.5): numbers nodes in turn. Where the standard copies an issuer, this one is wound back.

import { allocate } from "../storage/budget.js";

export class Issuer {
  /** The nodes that have a number, in order. */
  readonly issued: number[] = [];
  /** For each node, its number plus one. */
  readonly #numbers: Int32Array;
  readonly #prefix: string;

  constructor(prefix: string, nodeCount: number) {
    this.#prefix = prefix;
    this.#numbers = allocate(Int32Array, nodeCount);
  }

  has(node: number): boolean {
    return this.#numbers[node] !== 0;
  }

  issue(node: number): void {
    this.#numbers[node] ||= this.issued.push(node);
  }

  label(node: number): string {
    return this.#prefix + ((this.#numbers[node] as number) - 1);
  }

  /** Takes back all numbers but the first `count`, and returns the nodes that had them. */
  rewind(count: number): number[] {
    const nodes = this.issued.splice(count);
    for (const node of nodes) this.#numbers[node] = 0;
    return nodes;
  }
}
