// Decides exactly which connected groups of facts two documents share, whatever their blank nodes are called.
//
// Colours settle nearly all real data. Where they cannot, as in rings and other regular shapes, a node is pinned to each
// partner that it could have in turn. A pinned node is as good as an IRI, so what is left is the same problem, smaller,
// and often in separate groups.

import { type Colours, colour, lookOf } from "./colouring.js";
import { componentsOf, type Fact, file, numbering } from "./facts.js";

/** Components of the left and of the right document. */
type Sides<F> = [F[][], F[][]];

/** The components, in sets that colours cannot tell apart. */
function lookalikes<F extends Fact>(left: readonly F[], right: readonly F[], colours: Colours): Sides<F>[] {
  const sets = new Map<string, Sides<F>>();
  for (const [side, facts] of [left, right].entries()) {
    for (const component of componentsOf(facts)) {
      const key = component
        .map((fact) => lookOf(fact, colours))
        .sort()
        .join(" ");
      const set = sets.get(key) ?? [[], []];
      sets.set(key, set);
      set[side]?.push(component);
    }
  }
  return [...sets.values()];
}

/** Divides a set of lookalikes into sets of isomorphic components. */
function divide<F extends Fact>(set: Sides<F>, colours: Colours): Sides<F>[] {
  if (set[0].length === 0 || set[1].length === 0) return [set];
  const kinds: { model: F[]; sides: Sides<F> }[] = [];
  for (const [side, components] of set.entries()) {
    for (const component of components) {
      const known = kinds.find(({ model }) => areIsomorphic(model, component, colours));
      const kind = known ?? { model: component, sides: [[], []] };
      if (!known) kinds.push(kind);
      kind.sides[side]?.push(component);
    }
  }
  return kinds.map(({ sides }) => sides);
}

function nodesByColour(component: readonly Fact[], colours: Colours): Map<number | undefined, number[]> {
  const lists = new Map<number | undefined, number[]>();
  for (const node of new Set(component.flatMap(({ nodes }) => nodes))) file(lists, colours.get(node), node);
  return lists;
}

/** Whether two lookalikes are isomorphic in a way that maps each pinned node to the pinned one of its colour. */
function agreeWhenPinned(
  first: readonly Fact[],
  second: readonly Fact[],
  colours: Colours,
  pinned: Set<number>,
): boolean {
  const shapeOf = numbering();
  const pin = ({ shape, nodes }: Fact): Fact => ({
    shape: shapeOf(`${shape}:${nodes.map((node) => (pinned.has(node) ? colours.get(node) : "_"))}`),
    nodes: nodes.filter((node) => !pinned.has(node)),
  });
  const [left, right] = [first.map(pin), second.map(pin)];
  const finer = colour([...left, ...right]);
  const sets = lookalikes(left, right, finer);
  const isEven = (sides: Sides<Fact>): boolean => sides[0].length === sides[1].length;
  return sets.every(isEven) && sets.every((set) => divide(set, finer).every(isEven));
}

function areIsomorphic(first: readonly Fact[], second: readonly Fact[], colours: Colours): boolean {
  const [ours, theirs] = [nodesByColour(first, colours), nodesByColour(second, colours)];
  const lists = [...ours.values(), ...theirs.values()];
  const unique = lists.filter((nodes) => nodes.length === 1);
  if (unique.length === lists.length) return true;
  if (unique.length > 0) return agreeWhenPinned(first, second, colours, new Set(unique.flat()));
  const node = [...ours.values()].reduce((best, nodes) => (nodes.length < best.length ? nodes : best))[0] as number;
  const partners = theirs.get(colours.get(node)) ?? [];
  return partners.some((partner) => agreeWhenPinned(first, second, colours, new Set([node, partner])));
}

/** The facts of each side whose component has no isomorphic partner in the other. Neither may hold a fact twice. */
export function withoutCommonComponents<F extends Fact>(left: readonly F[], right: readonly F[]): [F[], F[]] {
  const colours = colour([...left, ...right]);
  const kinds = lookalikes(left, right, colours).flatMap((set) => divide(set, colours));
  return [
    kinds.flatMap(([ours, theirs]) => ours.slice(theirs.length).flat()),
    kinds.flatMap(([ours, theirs]) => theirs.slice(ours.length).flat()),
  ];
}
