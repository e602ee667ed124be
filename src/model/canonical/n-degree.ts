// Hash N-Degree Quads (RDFC-1.0, 4.7 and 4.8): tells apart nodes with the same first hash by all that they lead to.

import { Kind } from "../../core/internal/records.js";
import { replaceBlanks } from "../storage/blanks.js";
import { allocate, PeakMemory } from "../storage/budget.js";
import { compareTerms } from "../storage/collation.js";
import { Column } from "../storage/quad-table.js";
import type { Hasher } from "./hashing.js";
import { Issuer } from "./issuer.js";
import type { Lines, Links } from "./lines.js";
import type { Work } from "./work.js";

const POSITIONS = "spog";
const MOST_CACHED = 1 << 14;
/** Hashing this many characters takes about as long as a step. */
const CHARACTERS_PER_STEP = 256;
/** What the JavaScript heap takes for a call that waits for a deeper one. */
const BYTES_PER_CALL = 2560;

/** A call of the algorithm. It yields a node to have that hashed, as a long list goes deeper than the call stack. */
type Call<Result> = Generator<number, Result, string>;

export interface Hashed {
  readonly hash: string;
  /** The nodes that were reached, in the order in which they are to be labelled. */
  readonly reached: number[];
}

/** Rearranges items into the next distinct order, unless they are in the last. */
function permute(items: number[], compare: (left: number, right: number) => number): boolean {
  let pivot = items.length - 2;
  while (pivot >= 0 && compare(items[pivot] as number, items[pivot + 1] as number) >= 0) pivot--;
  if (pivot < 0) return false;
  const tail = items.splice(pivot + 1).reverse();
  const item = items[pivot] as number;
  const above = tail.findIndex((other) => compare(other, item) > 0);
  items[pivot] = tail[above] as number;
  tail[above] = item;
  for (const other of tail) items.push(other);
  return true;
}

export class NDegreeHasher {
  readonly #lines: Lines;
  readonly #links: Links;
  readonly #firstHashes: readonly string[];
  readonly #canonical: Issuer;
  readonly #temporary: Issuer;
  readonly #hasher: Hasher;
  readonly #work: Work;
  readonly #cache = new Map<string, string>();
  readonly #stack: PeakMemory;
  /** For each node, the fewest steps that its hash can take, or 0 before that is known. */
  readonly #leastSteps: Float64Array;

  constructor(lines: Lines, firstHashes: readonly string[], canonical: Issuer, hasher: Hasher, work: Work) {
    this.#lines = lines;
    this.#links = lines.links();
    this.#firstHashes = firstHashes;
    this.#canonical = canonical;
    this.#temporary = new Issuer("b", firstHashes.length);
    this.#hasher = hasher;
    this.#work = work;
    const { budget } = lines.rowSet.terms;
    budget.countWork(this.#links.lines.byteLength + this.#links.numbers.byteLength);
    this.#stack = new PeakMemory(budget);
    this.#leastSteps = allocate(Float64Array, firstHashes.length);
  }

  /**
   * Refuses nodes before any is hashed, if hashing them all is sure to pass the limit on work. The hash of a node
   * visits every node that it is linked to, however far away, but for those that have their canonical labels. So a
   * list of n equal values takes n visits to each of n nodes.
   */
  foresee(nodes: readonly number[]): void {
    let steps = 0;
    for (const node of nodes) steps += this.#leastSteps[node] || this.#measureComponent(node);
    this.#work.foresee(steps);
  }

  hash(node: number): Hashed {
    this.#temporary.issue(node);
    const calls = [this.#hashNode(node)];
    let hash = "";
    for (let call = calls.at(-1); call; call = calls.at(-1)) {
      const step = call.next(hash);
      if (step.done) {
        hash = step.value;
        calls.pop();
      } else {
        calls.push(this.#hashNode(step.value));
        this.#stack.reach(BYTES_PER_CALL * calls.length);
      }
    }
    return { hash, reached: this.#temporary.rewind(0) };
  }

  /**
   * The steps of one visit to each node that `first` is linked to: one for the node, one for each of its links, and one
   * for each other node in them. All these nodes are labelled with `first`, so no node is measured twice.
   */
  #measureComponent(first: number): number {
    const { starts, lines, numbers } = this.#links;
    const { rowSet } = this.#lines;
    const leastSteps = this.#leastSteps;
    const members = [first];
    let node = first;
    let steps = 0;
    const meet = (id: number): number => {
      const related = (numbers[id] as number) - 1;
      if (related !== node) steps++;
      if (leastSteps[related] === 0 && !this.#canonical.has(related)) {
        leastSteps[related] = 1;
        members.push(related);
      }
      return id;
    };
    leastSteps[first] = 1;
    for (node of members) {
      const end = starts[node + 1] as number;
      steps += 1 + end - (starts[node] as number);
      for (let link = starts[node] as number; link < end; link++) {
        const place = lines[link] as number;
        const isExtended = this.#isExtended(place);
        for (let column = 0; column < Column.Count; column++) {
          const id = rowSet.term(place, column);
          if (isExtended) replaceBlanks(rowSet.terms, id, meet);
          else if (numbers[id] !== 0) meet(id);
        }
      }
    }
    for (const member of members) leastSteps[member] = steps;
    return steps;
  }

  *#hashNode(node: number): Call<string> {
    const groups = this.#relatedByHash(node);
    let data = "";
    for (const hash of [...groups.keys()].sort()) {
      const related = groups.get(hash) as number[];
      data += hash + (related.length === 1 ? yield* this.#path(related, "") : yield* this.#leastPath(related));
    }
    return this.#hasher.hash(data);
  }

  /** Tries each order of the nodes, and leaves issued what the one with the least path has reached. */
  *#leastPath(related: number[]): Call<string> {
    const { nodeIds: ids, rowSet } = this.#lines;
    const temporary = this.#temporary;
    const known = temporary.issued.length;
    // Orders with the same path are as good as each other. Starting from that of the labels agrees with the W3C's maps.
    const compare = (left: number, right: number): number =>
      compareTerms(rowSet.terms, ids[left] as number, ids[right] as number);
    related.sort(compare);
    let least = "";
    let reached: number[] = [];
    do {
      const path = yield* this.#path(related, least);
      const issued = temporary.rewind(known);
      if (least === "" || path < least) [least, reached] = [path, issued];
    } while (permute(related, compare));
    this.#work.spend(reached.length >>> 4);
    for (const node of reached) temporary.issue(node);
    return least;
  }

  /** The path of one order, or as much of it as shows that it comes after `least`. */
  *#path(related: readonly number[], least: string): Call<string> {
    const temporary = this.#temporary;
    const fresh: number[] = [];
    let path = "";
    this.#work.spend(related.length);
    for (const node of related) {
      if (!this.#canonical.has(node) && !temporary.has(node)) {
        fresh.push(node);
        temporary.issue(node);
      }
      path += this.#identify(node);
    }
    for (const node of fresh) {
      if (least !== "" && path > least) break;
      path += `_:${temporary.label(node)}<${yield node}>`;
    }
    return path;
  }

  #identify(node: number): string {
    if (this.#canonical.has(node)) return `_:${this.#canonical.label(node)}`;
    return this.#temporary.has(node) ? `_:${this.#temporary.label(node)}` : (this.#firstHashes[node] as string);
  }

  /** The other nodes of a node's statements, by the hash of how each is related to it. */
  #relatedByHash(node: number): Map<string, number[]> {
    const { starts, lines, numbers } = this.#links;
    const { rowSet } = this.#lines;
    const { terms } = rowSet;
    const groups = new Map<string, number[]>();
    const end = starts[node + 1] as number;
    this.#work.spend(1 + end - (starts[node] as number));
    for (let link = starts[node] as number; link < end; link++) {
      const place = lines[link] as number;
      if (this.#isExtended(place)) {
        this.#relateByLine(place, node, groups);
        continue;
      }
      for (let column = 0; column < Column.Count; column++) {
        const related = (numbers[rowSet.term(place, column)] as number) - 1;
        if (related < 0 || related === node) continue;
        const predicate = column === Column.Graph ? "" : `<${terms.term(rowSet.term(place, Column.Predicate)).value}>`;
        this.#relate(related, POSITIONS[column] + predicate + this.#identify(related), groups);
      }
    }
    return groups;
  }

  /** Whether a statement is one that RDFC-1.0 does not provide for. */
  #isExtended(place: number): boolean {
    const { rowSet } = this.#lines;
    return rowSet.terms.kind(rowSet.term(place, Column.Object)) === Kind.Triple;
  }

  /**
   * Within a triple term, a position and a predicate do not say how two nodes are related. So the whole statement
   * does: its text with no labels, what is known of each of its nodes, and which of those is meant.
   */
  #relateByLine(place: number, node: number, groups: Map<string, number[]>): void {
    const { rowSet } = this.#lines;
    const nodes: number[] = [];
    const meet = (id: number): number => {
      nodes.push((this.#links.numbers[id] as number) - 1);
      return id;
    };
    for (let column = 0; column < Column.Count; column++) replaceBlanks(rowSet.terms, rowSet.term(place, column), meet);
    const text = this.#lines.unlabelled(place);
    this.#work.spend(2 * nodes.length + Math.floor(text.length / CHARACTERS_PER_STEP));
    const hash = this.#hasher.hash(this.#hasher.hash(text) + nodes.map((other) => this.#identify(other)).join(" "));
    for (const [index, related] of nodes.entries())
      if (related !== node) this.#relate(related, `t${index} ${hash}`, groups);
  }

  #relate(related: number, relation: string, groups: Map<string, number[]>): void {
    this.#work.spend(Math.floor(relation.length / CHARACTERS_PER_STEP));
    let hash = this.#cache.get(relation);
    if (hash === undefined) {
      if (this.#cache.size === MOST_CACHED) this.#cache.clear();
      hash = this.#hasher.hash(relation);
      this.#cache.set(relation, hash);
    }
    const group = groups.get(hash);
    if (group) group.push(related);
    else groups.set(hash, [related]);
  }
}
