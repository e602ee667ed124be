// A directed graph of term numbers: what each node reaches, and the loops. Nothing recurses, as chains may be long.

import { memoize } from "./facts.js";

export type Edge = readonly [from: number, to: number];

export class Digraph {
  readonly #next = new Map<number, number[]>();

  /** The node itself, and then all that it leads to, nearest first. */
  readonly reach: (node: number) => ReadonlySet<number> = memoize((node) => this.#spread(node, () => true));

  constructor(edges: Iterable<Edge>) {
    for (const [from, to] of edges) {
      const targets = this.#next.get(from);
      if (targets) targets.push(to);
      else this.#next.set(from, [to]);
    }
  }

  /** Gives each node a number that it shares with just those that are in a loop with it, by Kosaraju's method. */
  static components(edges: readonly Edge[]): Map<number, number> {
    const backward = new Digraph(edges.map(([from, to]) => [to, from]));
    const components = new Map<number, number>();
    for (const root of new Digraph(edges).#postorder().reverse()) {
      if (components.has(root)) continue;
      for (const node of backward.#spread(root, (other) => !components.has(other))) components.set(node, root);
    }
    return components;
  }

  #spread(start: number, mayEnter: (node: number) => boolean): Set<number> {
    const reached = new Set([start]);
    for (const node of reached) for (const next of this.#next.get(node) ?? []) if (mayEnter(next)) reached.add(next);
    return reached;
  }

  #postorder(): number[] {
    const order: number[] = [];
    const entered = new Set<number>();
    // The complement of a node stands for leaving it.
    const stack = [...this.#next.keys()];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node < 0) {
        order.push(~node);
      } else if (!entered.has(node)) {
        entered.add(node);
        stack.push(~node);
        for (const next of this.#next.get(node) ?? []) stack.push(next);
      }
    }
    return order;
  }
}
