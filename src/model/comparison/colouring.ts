// Colour refinement: tells nodes apart by their statements, then by the colours of their neighbours, and so on. No
// isomorphism maps a node to one of another colour.

import { allocate } from "../storage/budget.js";
import { IntList } from "../storage/int-list.js";
import { RadixSorter } from "../storage/radix.js";
import { everyRow } from "../storage/selection.js";
import { mix, type ShapedStatements } from "./statements.js";

/** One step, for every node: a hash of the parts that it has in statements, under the given colours. */
export function signaturesOf(
  statements: ShapedStatements,
  colours: Int32Array = allocate(Int32Array, statements.nodeCount),
): Int32Array {
  const signatures = allocate(Int32Array, statements.nodeCount);
  for (let statement = 0; statement < statements.statementCount; statement++)
    addParts(statements, statement, colours, signatures);
  return signatures;
}

function addParts(statements: ShapedStatements, statement: number, colours: Int32Array, sums: Int32Array): void {
  const { starts, nodes } = statements;
  const hash = statements.hashOf(statement, colours);
  const start = starts[statement] as number;
  for (let at = start; at < (starts[statement + 1] as number); at++) {
    const node = nodes[at] as number;
    sums[node] = (sums[node] as number) + mix(hash, at - start);
  }
}

/**
 * When a colour splits, its largest part keeps it, and only the statements of the other parts are looked at again. So a
 * node changes colour at most log n times, and a long list does not take a full pass for each of its members.
 */
class Refinement {
  readonly colours: Int32Array;
  readonly #statements: ShapedStatements;
  /** Its items are the nodes, those of each colour together, and the touched ones last among them. */
  readonly #sorter: RadixSorter;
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

  constructor(statements: ShapedStatements) {
    const { nodeCount } = statements;
    this.#statements = statements;
    this.colours = allocate(Int32Array, nodeCount);
    this.#sorter = new RadixSorter(everyRow(nodeCount).rows as Int32Array);
    this.#places = this.#sorter.items.slice();
    this.#starts = allocate(Int32Array, nodeCount);
    this.#ends = allocate(Int32Array, nodeCount);
    this.#touchedStarts = allocate(Int32Array, nodeCount);
    this.#isPending = allocate(Uint8Array, statements.statementCount);
    this.#sums = signaturesOf(statements, this.colours);
    if (nodeCount === 0) return;
    this.#ends[0] = nodeCount;
    this.#touchedColours.push(0);
  }

  run(): Int32Array {
    const touched = this.#touchedColours;
    const pending = this.#pending;
    while (touched.length > 0) {
      while (touched.length > 0) this.#split(touched.values[--touched.length] as number);
      while (pending.length > 0) this.#rehash(pending.values[--pending.length] as number);
    }
    return this.colours;
  }

  #rehash(statement: number): void {
    const { starts, nodes } = this.#statements;
    this.#isPending[statement] = 0;
    addParts(this.#statements, statement, this.colours, this.#sums);
    for (let at = starts[statement] as number; at < (starts[statement + 1] as number); at++)
      this.#touch(nodes[at] as number);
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
    const { starts, useStarts, uses } = this.#statements;
    const colour = this.#colourCount++;
    this.#setSpan(colour, start, end);
    for (let at = start; at < end; at++) {
      const node = this.#sorter.items[at] as number;
      this.colours[node] = colour;
      for (let use = useStarts[node] as number; use < (useStarts[node + 1] as number); use++) {
        const statement = uses[use] as number;
        // A statement with one node has told all that it can.
        if (this.#isPending[statement] !== 0 || (starts[statement + 1] as number) - (starts[statement] as number) === 1)
          continue;
        this.#isPending[statement] = 1;
        this.#pending.push(statement);
      }
    }
  }
}

/** The colour of each node, once no further step would split any. */
export function stableColours(statements: ShapedStatements): Int32Array {
  return new Refinement(statements).run();
}
