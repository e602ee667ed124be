// Which blank nodes each statement has, and which statements each blank node is in. Both are numbered from 0.

import { allocate } from "../storage/budget.js";

export class Incidence {
  /** The nodes of statement `s` are `nodes[starts[s]]` up to `nodes[starts[s + 1]]`. One may be there twice. */
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
  /** The statements of node `n` are `uses[useStarts[n]]` up to `uses[useStarts[n + 1]]`, each once and in order. */
  readonly useStarts: Int32Array;
  readonly uses: Int32Array;

  constructor(starts: Int32Array, nodes: Int32Array, nodeCount: number) {
    this.starts = starts;
    this.nodes = nodes;
    this.useStarts = allocate(Int32Array, nodeCount + 1);
    this.#countUses();
    this.uses = allocate(Int32Array, this.#sumUses());
    this.#listUses();
  }

  get statementCount(): number {
    return this.starts.length - 1;
  }

  get nodeCount(): number {
    return this.useStarts.length - 1;
  }

  #countUses(): void {
    const { starts, nodes, useStarts } = this;
    const lastEnds = allocate(Int32Array, useStarts.length);
    for (let next = 1, at = 0; next < starts.length; next++) {
      for (const end = starts[next] as number; at < end; at++) {
        const node = nodes[at] as number;
        if (lastEnds[node] !== end) (useStarts[node] as number)++;
        lastEnds[node] = end;
      }
    }
  }

  /** Turns each count into the end of that node's statements. */
  #sumUses(): number {
    const { useStarts } = this;
    let sum = 0;
    for (let node = 0; node < useStarts.length; node++) {
      sum += useStarts[node] as number;
      useStarts[node] = sum;
    }
    return sum;
  }

  /** Fills each node's span from its end, which leaves its start. */
  #listUses(): void {
    const { starts, nodes, useStarts, uses } = this;
    const lastEnds = allocate(Int32Array, useStarts.length);
    for (let statement = starts.length - 2; statement >= 0; statement--) {
      const end = starts[statement + 1] as number;
      for (let at = starts[statement] as number; at < end; at++) {
        const node = nodes[at] as number;
        if (lastEnds[node] !== end) uses[--(useStarts[node] as number)] = statement;
        lastEnds[node] = end;
      }
    }
  }
}
