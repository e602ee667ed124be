// Colour refinement: tells nodes apart by their facts, then by the colours of their neighbours, and so on. No isomorphism
// maps a node to one of another colour.

import { allocate } from "../storage/budget.js";
import { IntList } from "../storage/int-list.js";
import { KeySorter } from "../storage/radix.js";
import { everyRow } from "../storage/selection.js";
import { type Facts, mix } from "./facts.js";

/** One step, for every node: a hash of the parts that it has in facts, as those look in the given colours. */
export function signaturesOf(facts: Facts, colours: Int32Array = allocate(Int32Array, facts.nodeCount)): Int32Array {
  const signatures = allocate(Int32Array, facts.nodeCount);
  for (let fact = 0; fact < facts.statementCount; fact++) addParts(facts, fact, colours, signatures);
  return signatures;
}

function addParts(facts: Facts, fact: number, colours: Int32Array, sums: Int32Array): void {
  const { starts, nodes } = facts;
  const look = facts.look(fact, colours);
  const start = starts[fact] as number;
  for (let at = start; at < (starts[fact + 1] as number); at++) {
    const node = nodes[at] as number;
    sums[node] = (sums[node] as number) + mix(look, at - start);
  }
}

/**
 * When a colour splits, its largest part keeps it, and only the facts of the other parts are looked at again. So a node
 * changes colour at most log n times, and a long list does not take a full pass for each of its members.
 */
class Refinement {
  readonly colours: Int32Array;
  readonly #facts: Facts;
  /** Its items are the nodes, those of each colour together, and the touched ones last among them. */
  readonly #sorter: KeySorter;
  readonly #places: Int32Array;
  /** For each colour, where its nodes start and end, and where the touched ones start. */
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;
  readonly #touchedStarts: Int32Array;
  readonly #touchedColours = new IntList();
  readonly #sums: Int32Array;
  readonly #pending = new IntList();
  readonly #isPending: Uint8Array;
  #colourCount = 1;

  constructor(facts: Facts) {
    const { nodeCount } = facts;
    this.#facts = facts;
    this.colours = allocate(Int32Array, nodeCount);
    this.#sorter = new KeySorter(everyRow(nodeCount).rows as Int32Array);
    this.#places = this.#sorter.items.slice();
    this.#starts = allocate(Int32Array, nodeCount);
    this.#ends = allocate(Int32Array, nodeCount);
    this.#touchedStarts = allocate(Int32Array, nodeCount);
    this.#isPending = allocate(Uint8Array, facts.statementCount);
    this.#sums = signaturesOf(facts, this.colours);
    if (nodeCount === 0) return;
    this.#ends[0] = nodeCount;
    this.#touchedColours.push(0);
  }

  run(): Int32Array {
    const touched = this.#touchedColours;
    const pending = this.#pending;
    while (touched.length > 0) {
      while (touched.length > 0) this.#split(touched.values[--touched.length] as number);
      while (pending.length > 0) this.#lookAgain(pending.values[--pending.length] as number);
    }
    return this.colours;
  }

  #lookAgain(fact: number): void {
    const { starts, nodes } = this.#facts;
    this.#isPending[fact] = 0;
    addParts(this.#facts, fact, this.colours, this.#sums);
    for (let at = starts[fact] as number; at < (starts[fact + 1] as number); at++) this.#touch(nodes[at] as number);
  }

  #touch(node: number): void {
    const { items } = this.#sorter;
    const colour = this.colours[node] as number;
    const place = this.#places[node] as number;
    const target = (this.#touchedStarts[colour] as number) - 1;
    if (place > target) return;
    if (target + 1 === this.#ends[colour]) this.#touchedColours.push(colour);
    this.#touchedStarts[colour] = target;
    const other = items[target] as number;
    items[place] = other;
    this.#places[other] = place;
    items[target] = node;
    this.#places[node] = target;
  }

  #split(colour: number): void {
    const sorter = this.#sorter;
    const start = this.#starts[colour] as number;
    const touched = this.#touchedStarts[colour] as number;
    const end = this.#ends[colour] as number;
    this.#sortTouched(touched, end);
    let largest = start;
    let largestEnd = touched;
    for (let from = touched, to = touched; from < end; from = to) {
      to = sorter.endOfEqual(from, end);
      if (to - from <= largestEnd - largest) continue;
      largest = from;
      largestEnd = to;
    }
    this.#setSpan(colour, largest, largestEnd);
    if (largest !== start && touched > start) this.#recolour(start, touched);
    for (let from = touched, to = touched; from < end; from = to) {
      to = sorter.endOfEqual(from, end);
      if (from !== largest) this.#recolour(from, to);
    }
  }

  #sortTouched(start: number, end: number): void {
    const { items, keys } = this.#sorter;
    for (let at = start; at < end; at++) {
      keys[at] = this.#sums[items[at] as number] as number;
      this.#sums[items[at] as number] = 0;
    }
    this.#sorter.sort(start, end);
    for (let at = start; at < end; at++) this.#places[items[at] as number] = at;
  }

  #setSpan(colour: number, start: number, end: number): void {
    this.#starts[colour] = start;
    this.#ends[colour] = end;
    this.#touchedStarts[colour] = end;
  }

  #recolour(start: number, end: number): void {
    const { starts, useStarts, uses } = this.#facts;
    const colour = this.#colourCount++;
    this.#setSpan(colour, start, end);
    for (let at = start; at < end; at++) {
      const node = this.#sorter.items[at] as number;
      this.colours[node] = colour;
      for (let use = useStarts[node] as number; use < (useStarts[node + 1] as number); use++) {
        const fact = uses[use] as number;
        // A fact with one node has told all that it can.
        if (this.#isPending[fact] !== 0 || (starts[fact + 1] as number) - (starts[fact] as number) === 1) continue;
        this.#isPending[fact] = 1;
        this.#pending.push(fact);
      }
    }
  }
}

/** The colour of each node, once no further step would split any. */
export function stableColours(facts: Facts): Int32Array {
  return new Refinement(facts).run();
}
