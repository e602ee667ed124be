// What is under what, and what each node inherits. No closure is kept, as that of a deep hierarchy is quadratic.

import { components, type Edge } from "./digraph.js";
import { memoize } from "./triples.js";

/** A heritage of at most so many items is copied to each heir. A larger one is shared. */
const MOST_COPIED = 32;

/** One node, or all those of a loop. A walk down from the tops numbers each level as it leaves it. */
interface Level {
  readonly members: number[];
  readonly parents: Level[];
  readonly children: Level[];
  number: number;
  /** The numbers from this to its own are of the levels that the walk first met under it. -1 until it is entered. */
  first: number;
  /** The least number of any level under it. */
  least: number;
}

interface Heritage<Item> {
  readonly items: readonly Item[];
  readonly above: readonly Heritage<Item>[];
}

function join<Item>(items: readonly Item[], above: readonly Heritage<Item>[]): Heritage<Item> {
  if (items.length === 0 && above.length === 1) return above[0] as Heritage<Item>;
  if (above.some((each) => each.above.length > 0 || each.items.length > MOST_COPIED)) return { items, above };
  return { items: [...new Set([...items, ...above.flatMap((each) => each.items)])], above: [] };
}

function flatten<Item>(heritage: Heritage<Item>): Item[] {
  const all = new Set([heritage]);
  for (const each of all) for (const next of each.above) all.add(next);
  return [...new Set([...all].flatMap((each) => each.items))];
}

export class Hierarchy {
  readonly #levelOf = new Map<number, Level>();
  /** Each after those above it. */
  readonly #levels: Level[] = [];

  /** Each edge leads from a node to one above it. */
  constructor(edges: readonly Edge[]) {
    for (const [node, root] of components(edges.map(([child, parent]) => [parent, child]))) {
      if (node === root) this.#levels.push({ members: [], parents: [], children: [], number: -1, first: -1, least: 0 });
      const level = this.#levels.at(-1) as Level;
      level.members.push(node);
      this.#levelOf.set(node, level);
    }
    for (const edge of edges) {
      const [child, parent] = edge.map((node) => this.#levelOf.get(node)) as [Level, Level];
      if (child === parent) continue;
      child.parents.push(parent);
      parent.children.push(child);
    }
    this.#number();
  }

  /** Whether any edge has a node. */
  has(node: number): boolean {
    return this.#levelOf.has(node);
  }

  /** Whether a node is another, or leads to it. In a tree, the numbers settle that without a search. */
  isUnder(node: number, ancestor: number): boolean {
    const [start, goal] = [this.#levelOf.get(node), this.#levelOf.get(ancestor)];
    if (!start || !goal) return node === ancestor;
    if (start.number > goal.number || start.least < goal.least) return false;
    if (start.number >= goal.first) return true;
    const reached = new Set([start]);
    for (const { number, least, parents } of reached) {
      if (number > goal.number || least < goal.least) continue;
      if (number >= goal.first) return true;
      for (const parent of parents) reached.add(parent);
    }
    return false;
  }

  /** Gives, for any node, what `own` gives for it and then for those above it, with no item twice. */
  inherit<Item>(own: (node: number) => readonly Item[]): (node: number) => readonly Item[] {
    const heritages = new Map<Level, Heritage<Item>>();
    for (const level of this.#levels) {
      const above = new Set(level.parents.map((parent) => heritages.get(parent) as Heritage<Item>));
      heritages.set(level, join(level.members.flatMap(own), [...above]));
    }
    const itemsOf = memoize(flatten<Item>);
    return memoize((node) => {
      const level = this.#levelOf.get(node);
      return level ? itemsOf(heritages.get(level) as Heritage<Item>) : own(node);
    });
  }

  #number(): void {
    let count = 0;
    // A level is on the stack once more after it is entered, for leaving it.
    const stack = this.#levels.filter(({ parents }) => parents.length === 0);
    for (let level = stack.pop(); level; level = stack.pop()) {
      if (level.first < 0) {
        level.first = count;
        stack.push(level);
        for (const child of level.children) if (child.first < 0) stack.push(child);
      } else if (level.number < 0) {
        level.number = count++;
        level.least = level.children.reduce((least, child) => Math.min(least, child.least), level.first);
      }
    }
  }
}
