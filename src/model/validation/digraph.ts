// Finds the loops of a directed graph of term numbers. Nothing recurses, as chains may be long.

export type Edge = readonly [from: number, to: number];

function targetsOf(edges: readonly Edge[]): Map<number, number[]> {
  const next = new Map<number, number[]>();
  for (const [from, to] of edges) {
    const targets = next.get(from);
    if (targets) targets.push(to);
    else next.set(from, [to]);
  }
  return next;
}

function postorder(next: ReadonlyMap<number, number[]>): number[] {
  const order: number[] = [];
  const entered = new Set<number>();
  // The complement of a node stands for leaving it.
  const stack = [...next.keys()];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (node < 0) {
      order.push(~node);
    } else if (!entered.has(node)) {
      entered.add(node);
      stack.push(~node);
      for (const target of next.get(node) ?? []) stack.push(target);
    }
  }
  return order;
}

/**
 * Gives each node a root that it shares with just those that are in a loop with it, by Kosaraju's method. Each root is
 * followed by the rest of its loop, and comes before all that it leads to.
 */
export function components(edges: readonly Edge[]): Map<number, number> {
  const sources = targetsOf(edges.map(([from, to]) => [to, from]));
  const roots = new Map<number, number>();
  for (const root of postorder(targetsOf(edges)).reverse()) {
    const pending = [root];
    for (const node of pending) {
      if (roots.has(node)) continue;
      roots.set(node, root);
      for (const source of sources.get(node) ?? []) pending.push(source);
    }
  }
  return roots;
}
