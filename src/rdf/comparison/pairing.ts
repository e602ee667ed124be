// Guesses which blank nodes of two differing documents are the same, so that a small change shows as a small one.
// Any pairing gives a true difference; a poor one only gives a longer one.

import { type Fact, factsByNode, file } from "./facts.js";

/** For nodes of the right document, their partners in the left. No node has two. */
export function pairNodes(left: readonly Fact[], right: readonly Fact[]): Map<number, number> {
  const partners = new Map<number, number>();
  /** For each paired node of either side, the left one of its pair. */
  const names = new Map<number, number>();

  /** The unpaired nodes of some facts, by the part that they have in them. */
  const byPart = (facts: readonly Fact[]): Map<string, number[]> => {
    const parts = new Map<string, number[]>();
    for (const { shape, nodes } of facts) {
      const look = `${shape}:${nodes.map((node) => names.get(node) ?? "_")}`;
      for (const [place, node] of nodes.entries()) if (!names.has(node)) file(parts, `${look}@${place}`, node);
    }
    return parts;
  };

  /** Pairs the nodes that are alone in having some part, on both sides. */
  const pairWithin = (ourFacts: readonly Fact[] = [], theirFacts: readonly Fact[] = []): void => {
    const theirParts = byPart(theirFacts);
    for (const [part, [ours, ...ourOthers]] of byPart(ourFacts)) {
      const [theirs, ...theirOthers] = theirParts.get(part) ?? [];
      if (ours === undefined || theirs === undefined || ourOthers.length + theirOthers.length > 0) continue;
      if (names.has(ours) || names.has(theirs)) continue;
      names.set(ours, ours).set(theirs, ours);
      partners.set(theirs, ours);
    }
  };

  const byNode = factsByNode([...left, ...right]);
  pairWithin(left, right);
  // A map's iteration takes in what is added meanwhile.
  for (const [theirs, ours] of partners) pairWithin(byNode.get(ours), byNode.get(theirs));
  return partners;
}
