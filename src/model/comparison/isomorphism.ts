// Decides exactly which components two sides share, whatever their blank nodes are called.
//
// Pairing neighbours by their colours settles nearly all real data, and each such pairing is checked statement by
// statement. Where it fails, as it can in rings and other regular shapes, a node is pinned to each partner that it
// could have in turn. A pinned node is as good as an IRI, so what is left is the same problem, smaller, and often in
// separate parts.

import { allocate } from "../storage/budget.js";
import { stableColours } from "./colouring.js";
import { Components } from "./components.js";
import { Groups, type GroupVisitor } from "./groups.js";
import { Pairing } from "./pairing.js";
import { StatementIndex } from "./statement-index.js";
import type { Names, ShapedStatements } from "./statements.js";

/** Where there is no symmetry, each failure that is kept costs a search in vain for each later partner. */
const MOST_FAILURES_KEPT = 3;

/** The statements of a component, and the nodes that are pinned in it. */
type Pinning = readonly [component: Int32Array, pinned: Names];

function only(pinned: number): Names {
  return (node) => Number(node === pinned);
}

export class Matching {
  readonly #statements: ShapedStatements;
  readonly #colours: Int32Array;
  readonly #components: Components;
  #index: StatementIndex | undefined;

  constructor(statements: ShapedStatements) {
    this.#statements = statements;
    this.#colours = stableColours(statements);
    this.#components = new Components(statements);
  }

  /**
   * 1 for each statement whose component has an isomorphic partner on the other side, or that has no node and is on
   * both.
   */
  commonStatements(): Uint8Array {
    const statements = this.#statements;
    const common = allocate(Uint8Array, statements.statementCount);
    const pairing = new Pairing(statements, this.#colours, true);
    for (let statement = 0; statement < statements.firstRight; statement++) {
      const other = statements.hasNodes(statement) ? -1 : this.#counterpart(statement, pairing);
      if (other >= 0) common[statement] = common[other] = 1;
    }
    this.#forLookalikes((items, start, middle, end) => {
      const count = Math.min(middle - start, end - middle);
      const doubtful: number[] = [];
      for (let at = 0; at < count; at++) {
        const [left, right] = [items[start + at] as number, items[middle + at] as number];
        if (this.#pairsUp(left, right, pairing)) this.#mark(left, right, common);
        else doubtful.push(left, right);
      }
      if (doubtful.length === 0) return;
      this.#search(
        [...doubtful, ...items.subarray(start + count, middle), ...items.subarray(middle + count, end)],
        common,
      );
    });
    return common;
  }

  /** Visits the components, in groups that colours cannot tell apart. */
  #forLookalikes(visit: GroupVisitor): void {
    const components = this.#components;
    const groups = new Groups(components.firstRight);
    for (let component = 0; component < components.count; component++) groups.add(this.#hashOf(component), component);
    groups.drain(visit);
  }

  #hashOf(component: number): number {
    const members = this.#components.factsOf(component);
    let sum = 0;
    for (let at = 0; at < members.length; at++)
      sum = (sum + this.#statements.hashOf(members[at] as number, this.#colours)) | 0;
    return sum;
  }

  #mark(left: number, right: number, common: Uint8Array): void {
    for (const statement of this.#components.factsOf(left)) common[statement] = 1;
    for (const statement of this.#components.factsOf(right)) common[statement] = 1;
  }

  /** Whether the first pairing that comes to hand maps one component onto the other. */
  #pairsUp(left: number, right: number, pairing: Pairing): boolean {
    const { starts, nodes } = this.#statements;
    const ours = this.#components.factsOf(left);
    const theirs = this.#components.factsOf(right);
    const node = nodes[starts[ours[0] as number] as number] as number;
    const partner = this.#findColour(theirs, this.#colours[node] as number);
    if (partner < 0 || ours.length !== theirs.length) return false;
    pairing.pair(node, partner);
    pairing.spread();
    for (let at = 0; at < ours.length; at++) {
      const statement = ours[at] as number;
      // Two versions of a file mostly have their statements in one order, and then need no index.
      if (this.#statements.becomes(statement, theirs[at] as number, pairing.names)) continue;
      if (this.#counterpart(statement, pairing) < 0) return false;
    }
    return true;
  }

  #counterpart(statement: number, { names }: Pairing): number {
    this.#index ??= new StatementIndex(this.#statements);
    return this.#index.counterpart(statement, names);
  }

  #findColour(component: Int32Array, colour: number): number {
    const { starts, nodes } = this.#statements;
    for (const statement of component) {
      for (let at = starts[statement] as number; at < (starts[statement + 1] as number); at++) {
        if (this.#colours[nodes[at] as number] === colour) return nodes[at] as number;
      }
    }
    return -1;
  }

  /** Divides lookalikes into kinds that are isomorphic, and marks as many of each kind as both sides have. */
  #search(lookalikes: readonly number[], common: Uint8Array): void {
    const components = this.#components;
    const kinds: { model: Int32Array; left: number[]; right: number[] }[] = [];
    for (const component of lookalikes) {
      const members = components.factsOf(component);
      const known = kinds.find(({ model }) => this.#areIsomorphic(model, members));
      const kind = known ?? { model: members, left: [], right: [] };
      if (!known) kinds.push(kind);
      (component < components.firstRight ? kind.left : kind.right).push(component);
    }
    for (const { left, right } of kinds) {
      for (let at = 0; at < left.length && at < right.length; at++)
        this.#mark(left[at] as number, right[at] as number, common);
    }
  }

  #nodesByColour(component: Int32Array): Map<number, Set<number>> {
    const { starts, nodes } = this.#statements;
    const sets = new Map<number, Set<number>>();
    for (const statement of component) {
      for (const node of nodes.subarray(starts[statement], starts[statement + 1])) {
        const colour = this.#colours[node] as number;
        sets.set(colour, (sets.get(colour) ?? new Set<number>()).add(node));
      }
    }
    return sets;
  }

  #areIsomorphic(first: Int32Array, second: Int32Array): boolean {
    const colours = this.#colours;
    const [ours, theirs] = [this.#nodesByColour(first), this.#nodesByColour(second)];
    if ([...ours].some(([colour, { size }]) => theirs.get(colour)?.size !== size)) return false;
    const [node = 0, ...others] = [...ours.values()].reduce((best, set) => (set.size < best.size ? set : best));
    if (others.length === 0) {
      const unique: Names = (each) =>
        ours.get(colours[each] as number)?.size === 1 ? (colours[each] as number) + 1 : 0;
      return this.#searchFor([first, unique], [second, unique])?.() ?? false;
    }

    const failures: Pinning[] = [];
    for (const partner of theirs.get(colours[node] as number) ?? []) {
      const pinning: Pinning = [second, only(partner)];
      const search = this.#searchFor([first, only(node)], pinning);
      // A partner that a symmetry maps to one that has failed would fail too, and perhaps only after a long search.
      if (!search || failures.some((failure) => this.#searchFor(failure, pinning)?.())) continue;
      if (search()) return true;
      if (failures.length < MOST_FAILURES_KEPT) failures.push(pinning);
    }
    return false;
  }

  /**
   * The search for an isomorphism that maps each pinned node to the other's of the same name, or `undefined` if colours
   * alone show that there is none. The two may be pinnings of one component.
   */
  #searchFor([first, firstNames]: Pinning, [second, secondNames]: Pinning): (() => boolean) | undefined {
    const matching = new Matching(this.#statements.restrict(first, second, firstNames, secondNames));
    let isEven = true;
    matching.#forLookalikes((_, start, middle, end) => {
      isEven &&= middle - start === end - middle;
    });
    return isEven ? () => !matching.commonStatements().includes(0) : undefined;
  }
}
