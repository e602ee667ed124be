// Statements as comparison sees them: a shape, and the blank nodes that fill its gaps.

/** Two facts have the same shape if they differ in nothing but their nodes. Two documents share no node. */
export interface Fact {
  readonly shape: number;
  readonly nodes: readonly number[];
}

/** Adds a value to the list that a map has for a key. */
export function file<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** A function that numbers keys from 0, in the order in which it first meets them. */
export function numbering(): (key: string | number) => number {
  const numbers = new Map<string | number, number>();
  return (key) => {
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) as number;
  };
}

export function factsByNode<F extends Fact>(facts: readonly F[]): Map<number, F[]> {
  const byNode = new Map<number, F[]>();
  for (const fact of facts) for (const node of new Set(fact.nodes)) file(byNode, node, fact);
  return byNode;
}

/** The groups of facts that nodes connect. A fact with no node is a group of its own. */
export function componentsOf<F extends Fact>(facts: readonly F[]): F[][] {
  const unvisited = factsByNode(facts);
  const placed = new Set<F>();
  const components: F[][] = [];
  for (const start of facts) {
    if (placed.has(start)) continue;
    const component = new Set([start]);
    for (const fact of component) {
      placed.add(fact);
      for (const node of fact.nodes) {
        for (const neighbour of unvisited.get(node) ?? []) component.add(neighbour);
        unvisited.delete(node);
      }
    }
    components.push([...component]);
  }
  return components;
}
