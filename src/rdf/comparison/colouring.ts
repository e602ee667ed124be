// Colour refinement: tells nodes apart by their facts, then by the colours of their neighbours, until nothing changes.

import { type Fact, factsByNode, file } from "./facts.js";

/** The colour of each node. No isomorphism maps a node to one of another colour. */
export type Colours = ReadonlyMap<number, number>;

/** What a fact looks like when only the colours of its nodes are seen. */
export function lookOf({ shape, nodes }: Fact, colours: Colours): string {
  return `${shape}:${nodes.map((node) => colours.get(node))}`;
}

/** The nodes of some facts, by their colour, in groups that have the same parts in facts of the same looks. */
function groupsIn(facts: Iterable<Fact>, colours: Colours): Map<number, number[][]> {
  const parts = new Map<number, string[]>();
  for (const fact of facts) {
    const look = lookOf(fact, colours);
    for (const [place, node] of fact.nodes.entries()) file(parts, node, `${look}@${place}`);
  }
  const alike = new Map<string, number[]>();
  for (const [node, list] of parts) file(alike, `${colours.get(node)} ${list.sort().join(" ")}`, node);
  const groups = new Map<number, number[][]>();
  for (const group of alike.values()) file(groups, colours.get(group[0] as number) as number, group);
  return groups;
}

/**
 * When a colour splits, its largest part keeps it, and only the facts of the other parts are looked at again. So a node
 * changes colour at most log n times, and a long list does not take a full pass for each of its members.
 */
export function colour(facts: readonly Fact[]): Colours {
  const byNode = factsByNode(facts);
  const colours = new Map(Array.from(byNode.keys(), (node) => [node, 0]));
  const members = [new Set(byNode.keys())];
  let pending = new Set(facts);
  while (pending.size > 0) {
    const groups = groupsIn(pending, colours);
    pending = new Set();
    for (const [old, touched] of groups) {
      const untouched = members[old] as Set<number>;
      for (const group of touched) for (const node of group) untouched.delete(node);
      const parts = [untouched, ...touched.map((group) => new Set(group))];
      const largest = parts.reduce((best, part) => (part.size > best.size ? part : best));
      members[old] = largest;
      for (const part of parts) {
        if (part === largest || part.size === 0) continue;
        for (const node of part) {
          colours.set(node, members.length);
          for (const fact of byNode.get(node) ?? []) pending.add(fact);
        }
        members.push(part);
      }
    }
  }
  return colours;
}
