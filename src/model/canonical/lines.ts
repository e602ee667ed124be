// Statements as sorted lines of canonical N-Quads, made by the binary `lines`.
//
// RDFC-1.0 sorts lines by their text, escapes and brackets included, and does so again for the lines of each blank node
// with other labels. So the text of each term is made once, before any order is known, and not by the core's writer.
//
// The binary holds one dataset at a time, and must be called in this order:
//
// 1. Load. `begin` empties the heap, and `reserveHeap` grows it. `reserve` gives room for each array, whose address
//    `takeStatements` is then given. `takePage` takes each page of the terms' text, from the last to the first.
// 2. `makeLines` makes the lines. After it `nodeIds`, `doubtfulLines`, `doubtfulCount`, `linesWithNodes` and `excess`
//    describe them.
// 3. Hash, if nodes are to be labelled. `writeUses` and `writeLine` may be called in any order. `keepLinks` ends the
//    use of `writeUses`, as it cuts down the lists at `useStarts` and `useLines` to the links among the `nodeNumbers`.
// 4. Write. `sortAll` labels the nodes and sorts the lines. `writePiece` is then called until it returns 0.
//
// A call that writes returns a length. Its bytes are at `output()` until the next such call. Any call may grow the
// memory, which empties every view of it.

import binary from "assemblyscript:lines";
import { instantiate, moduleOf } from "../../core/internal/runtime.js";
import { OutOfMemoryError, PeakMemory } from "../storage/budget.js";
import { Column } from "../storage/quad-table.js";
import type { RowSet } from "../writing/row-set.js";

/** See `assembly/binaries/lines.ts`. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  begin(termCount: number, keepsLabels: boolean): void;
  reserveHeap(size: number): void;
  heapEnd(): number;
  reserve(count: number): number;
  takeStatements(entries: number, cells: number, tags: number, count: number): void;
  takePage(index: number, page: number): void;
  makeLines(): number;
  doubtfulLines(): number;
  doubtfulCount(): number;
  nodeIds(): number;
  nodeNumbers(): number;
  useStarts(): number;
  useLines(): number;
  linesWithNodes(): number;
  excess(): number;
  keepLinks(): number;
  output(): number;
  writeUses(node: number, limit: number): number;
  writeLine(line: number): number;
  sortAll(nodes: number): void;
  writePiece(sign: number): number;
}

/** An instance is slow to make, so one is kept for the next dataset unless it has grown past this. */
const LARGEST_KEPT = 32 << 20;
/** What a term or a line takes, beside its text. */
const BYTES_PER_ITEM = 96;
/** What the heap takes for each term and each common line, beside the texts, and for the label of each node. */
const HEAP_BYTES = { term: 50, line: 80, label: 72 };
const MOST_RESERVED = 1 << 30;

let spare: Exports | undefined;

function outOfMemory(): never {
  const reason = "the sorted lines need more than WebAssembly can give";
  throw new OutOfMemoryError(reason, new RangeError(reason));
}

function takeInstance(): Exports {
  const kept = spare;
  spare = undefined;
  return kept ?? instantiate(moduleOf("lines", binary), { heap: { outOfMemory } });
}

/**
 * Each time that the memory grows the collector may run, so it is grown once. Room that is never used costs nothing.
 */
function likelySize({ terms, rows }: RowSet): number {
  const texts = terms.pages.reduce((sum, { byteLength }) => sum + byteLength, 0);
  return Math.min(2 * texts + BYTES_PER_ITEM * (terms.size + rows.length), MOST_RESERVED);
}

function gather({ cells, rows }: RowSet, target: Int32Array): void {
  for (let at = 0; at < target.length; at++) {
    target[at] = cells[(rows[at >>> 2] as number) * Column.Count + (at & 3)] as number;
  }
}

/** The lines of node `n` that have another node too are from `lines[starts[n]]` up to `lines[starts[n + 1]]`. */
export interface Links {
  readonly starts: Int32Array;
  readonly lines: Int32Array;
  /** For each term that is a node, its number plus one. */
  readonly numbers: Int32Array;
}

/** The lines of a row set, numbered as its rows are. The bytes that a method returns are valid until the next call. */
export class Lines {
  readonly rowSet: RowSet;
  /** The terms of the blank nodes that are to be labelled. Nodes are numbered in the order in which they are met. */
  readonly nodeIds: Int32Array;
  readonly #binary = takeInstance();
  readonly #heap: PeakMemory;
  #bytes = new Uint8Array(0);
  #longestOutput = 0;

  /** `tags` has for each line a tag to write in place of that of its object, or `NONE`. */
  constructor(rowSet: RowSet, keepsLabels: boolean, tags?: Int32Array) {
    const { terms, rows } = rowSet;
    this.rowSet = rowSet;
    this.#heap = new PeakMemory(terms.budget);
    const tableSize = HEAP_BYTES.term * terms.size + HEAP_BYTES.line * rows.length;
    this.#heap.reach(tableSize);
    this.#binary.begin(terms.size, keepsLabels);
    this.#binary.reserveHeap(likelySize(rowSet));
    const cells = this.#binary.reserve(rows.length * Column.Count);
    gather(rowSet, this.#integers(cells, rows.length * Column.Count));
    const spelled = tags ? this.#send(tags) : this.#binary.reserve(rows.length);
    this.#binary.takeStatements(this.#send(terms.entries), cells, spelled, rows.length);
    this.#sendPages(terms.pages, tableSize);
    const nodeCount = this.#binary.makeLines();
    this.#heap.reach(this.#heapSize + HEAP_BYTES.label * nodeCount);
    this.nodeIds = this.#integers(this.#binary.nodeIds(), nodeCount).slice();
  }

  /** The lines that a writer might refuse. */
  get doubtful(): Int32Array {
    return this.#integers(this.#binary.doubtfulLines(), this.#binary.doubtfulCount()).slice();
  }

  /** How many lines have a blank node. */
  get countWithNodes(): number {
    return this.#binary.linesWithNodes();
  }

  /** The steps that `ofNode` takes for all nodes on lines with very many, which only triple terms can make. */
  get excess(): number {
    return this.#binary.excess();
  }

  /** The sorted lines of a node, with `_:a` for it and `_:z` for any other. */
  ofNode(node: number): Uint8Array {
    return this.#output(this.#binary.writeUses(node, this.#heap.limit));
  }

  /** One line, with `_:z` for every node that is to be labelled. */
  unlabelled(line: number): Uint8Array {
    return this.#output(this.#binary.writeLine(line));
  }

  /** After this, `ofNode` can no longer be used. */
  links(): Links {
    const count = this.#binary.keepLinks();
    return {
      starts: this.#integers(this.#binary.useStarts(), this.nodeIds.length + 1).slice(),
      lines: this.#integers(this.#binary.useLines(), count).slice(),
      numbers: this.#integers(this.#binary.nodeNumbers(), this.rowSet.terms.size).slice(),
    };
  }

  /** All lines in order, in pieces of whole lines, with `nodes` labelled `c14n0`, `c14n1` and so on. It then closes. */
  *pieces(nodes: readonly number[], sign = ""): Generator<Uint8Array, void> {
    this.#binary.sortAll(this.#send(nodes));
    const code = sign === "" ? 0 : sign.charCodeAt(0);
    for (let length = this.#binary.writePiece(code); length !== 0; length = this.#binary.writePiece(code)) {
      yield this.#output(length);
    }
    this.close();
  }

  /** Nothing may be used after this. Lines that are never closed are collected like any object. */
  close(): void {
    if (this.#binary.memory.buffer.byteLength <= LARGEST_KEPT) spare = this.#binary;
  }

  get #heapSize(): number {
    return this.#binary.heapEnd() >>> 0;
  }

  /** The size of the texts is known only as they are made, so it is counted after each page, on top of `tableSize`. */
  #sendPages(pages: readonly DataView[], tableSize: number): void {
    const start = this.#heapSize;
    const largest = pages.reduce((most, { byteLength }) => Math.max(most, byteLength), 0);
    const inbox = this.#binary.reserve(Math.ceil(largest / 4)) >>> 0;
    for (let index = pages.length - 1; index >= 0; index--) {
      new Uint8Array(this.#binary.memory.buffer).set(new Uint8Array((pages[index] as DataView).buffer), inbox);
      this.#binary.takePage(index, inbox);
      this.#heap.reach(tableSize + this.#heapSize - start);
    }
  }

  #send(values: ArrayLike<number>): number {
    const address = this.#binary.reserve(values.length);
    this.#integers(address, values.length).set(values);
    return address;
  }

  #integers(address: number, count: number): Int32Array {
    return new Int32Array(this.#binary.memory.buffer, address >>> 0, count);
  }

  #output(length: number): Uint8Array {
    if (length >>> 0 > this.#longestOutput) {
      // Only a longer output grows the heap. If `writeUses` stopped at the limit, this throws.
      this.#longestOutput = length >>> 0;
      this.#heap.reach(this.#heapSize);
    }
    // Growing the memory empties every view of it.
    if (this.#bytes.length === 0) this.#bytes = new Uint8Array(this.#binary.memory.buffer);
    const start = this.#binary.output() >>> 0;
    return this.#bytes.subarray(start, start + (length >>> 0));
  }
}

/** Sorted N-Quads with the labels that the statements have, each line after any `sign` and a space. */
export function sortedLines(rowSet: RowSet, sign?: string): Iterable<Uint8Array> {
  return rowSet.rows.length === 0 ? [] : new Lines(rowSet, true).pieces([], sign);
}
