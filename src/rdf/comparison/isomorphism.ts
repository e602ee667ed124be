// Decides exactly which connected groups of facts two documents share, whatever their blank nodes are called.
//
// Colours settle nearly all real data. Where they cannot, as in rings and other regular shapes, a node is pinned to each
// partner that it could have in turn. A pinned node is as good as an IRI, so what is left is the same problem, smaller,
// and often in separate groups.

import { type Colours, colour, lookOf } from "./colouring.js";
import { componentsOf, type Fact, file, numbering } from "./facts.js";

/** Where there is no symmetry, each failure that is kept costs a search in vain for each later partner. */
const MOST_FAILURES_KEPT = 3;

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

/** A component, with the nodes that are pinned in it. No two of them have the same colour. */
type Pinning = readonly [component: readonly Fact[], pinned: ReadonlySet<number>];

/**
 * The search for an isomorphism that maps each pinned node to the other's of the same colour, or `undefined` if colours
 * alone show that there is none. The two may be pinnings of one component.
 */
function searchFor(first: Pinning, second: Pinning, colours: Colours): (() => boolean) | undefined {
  const [shapeOf, nodeOf] = [numbering(), numbering()];
  const pin = ([component, pinned]: Pinning, side: number): Fact[] =>
    component.map(({ shape, nodes }) => ({
      shape: shapeOf(`${shape}:${nodes.map((node) => (pinned.has(node) ? colours.get(node) : "_"))}`),
      nodes: nodes.filter((node) => !pinned.has(node)).map((node) => nodeOf(2 * node + side)),
    }));
  const [left, right] = [pin(first, 0), pin(second, 1)];
  const finer = colour([...left, ...right]);
  const sets = lookalikes(left, right, finer);
  const isEven = (sides: Sides<Fact>): boolean => sides[0].length === sides[1].length;
  return sets.every(isEven) ? () => sets.every((set) => divide(set, finer).every(isEven)) : undefined;
}

function areIsomorphic(first: readonly Fact[], second: readonly Fact[], colours: Colours): boolean {
  const [ours, theirs] = [nodesByColour(first, colours), nodesByColour(second, colours)];
  const lists = [...ours.values(), ...theirs.values()];
  const unique = new Set(lists.filter((nodes) => nodes.length === 1).flat());
  if (unique.size === lists.length) return true;
  if (unique.size > 0) return searchFor([first, unique], [second, unique], colours)?.() ?? false;

  const node = [...ours.values()].reduce((best, nodes) => (nodes.length < best.length ? nodes : best))[0] as number;
  const failures: Pinning[] = [];
  for (const partner of theirs.get(colours.get(node)) ?? []) {
    const pinning: Pinning = [second, new Set([partner])];
    const search = searchFor([first, new Set([node])], pinning, colours);
    // A partner that a symmetry maps to one that has failed would fail too, and perhaps only after a long search.
    if (!search || failures.some((failure) => searchFor(failure, pinning, colours)?.())) continue;
    if (search()) return true;
    if (failures.length < MOST_FAILURES_KEPT) failures.push(pinning);
  }
  return false;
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
