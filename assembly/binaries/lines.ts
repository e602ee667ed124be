// Makes a model's statements into sorted lines of canonical N-Quads. `src/model/canonical/lines.ts` calls these in turn.

import { emptyHeap, heapEnd } from "../memory/heap";
import { Ints } from "../rdfc/ints";
import { labelNodes, Order, putLine, rankTokens, sortLines } from "../rdfc/order";
import { Terms, Use } from "../rdfc/terms";
import { Texts } from "../rdfc/texts";
import { COLUMNS, Lines, Nodes, Sign, tokenize } from "../rdfc/tokens";
import { findUses, Uses } from "../rdfc/uses";
import { Char } from "../text/characters";

export { heapEnd, reserveHeap } from "../memory/heap";
export { takePage } from "../rdfc/terms";
export { keepLinks } from "../rdfc/uses";

const PIECE_SIZE: usize = 1 << 16;

let order: Ints = changetype<Ints>(0);
let written = 0;

export function begin(termCount: i32, keepsLabels: bool): void {
  emptyHeap();
  Terms.count = Terms.taken = termCount;
  Terms.keepsLabels = keepsLabels;
  Terms.uses = Ints.zeroed(termCount);
  Terms.texts = Texts.zeroed(termCount + Sign.Count);
}

/** Returns the address of room for so many integers. */
export function reserve(count: i32): usize {
  return Ints.zeroed(count).address;
}

/** `entries` are those of the model's terms. Each line has four `cells`, and one of the `tags`. */
export function takeStatements(entries: usize, cells: usize, tags: usize, count: i32): void {
  Terms.entries = changetype<Ints>(entries);
  Lines.cells = changetype<Ints>(cells);
  Lines.tags = changetype<Ints>(tags);
  Lines.count = count;
  for (let at = 0; at < count * COLUMNS; at++) Terms.uses.put(Lines.cells.at(at), Use.Plain);
  for (let line = 0; line < count; line++) Terms.uses.put(Lines.tags.at(line), Use.Plain);
}

/** Once all pages have been taken. Returns the number of blank nodes that are to be labelled. */
export function makeLines(): i32 {
  tokenize();
  rankTokens();
  findUses();
  return Nodes.count;
}

export function doubtfulLines(): usize {
  return Lines.doubtful.start;
}

export function doubtfulCount(): usize {
  return Lines.doubtful.length >> 2;
}

export function nodeIds(): usize {
  return Nodes.ids.start;
}

export function nodeNumbers(): usize {
  return Nodes.numbers.address;
}

export function useStarts(): usize {
  return Uses.starts.address;
}

export function useLines(): usize {
  return Uses.lines.address;
}

export function linesWithNodes(): i32 {
  return Uses.lineCount;
}

export function excess(): f64 {
  return Uses.excess;
}

/** Where each of the functions that write has put its bytes. They return the length. */
export function output(): usize {
  return Order.output.start;
}

/** The sorted lines of a node, with `_:a` for it and `_:z` for any other. It stops once the heap is past `limit`. */
export function writeUses(node: i32, limit: f64): usize {
  const lines = Uses.lines.from(Uses.starts.at(node));
  const count = Uses.starts.at(node + 1) - Uses.starts.at(node);
  Order.owner = ~node;
  Order.output.length = 0;
  sortLines(lines, count);
  for (let at = 0; at < count && <f64>heapEnd() <= limit; at++) putLine(lines.at(at));
  return Order.output.length;
}

/** One line, with `_:z` for every node. */
export function writeLine(line: i32): usize {
  Order.owner = 0;
  Order.output.length = 0;
  putLine(line);
  return Order.output.length;
}

/** `nodes` are in the order in which they are to be labelled. */
export function sortAll(nodes: usize): void {
  labelNodes(changetype<Ints>(nodes));
  order = Ints.zeroed(Lines.count);
  for (let line = 0; line < Lines.count; line++) order.put(line, line);
  sortLines(order, Lines.count);
  written = 0;
}

/** The next of the sorted lines, each after `sign` and a space unless that is 0. At the end there are none. */
export function writePiece(sign: i32): usize {
  const bytes = Order.output;
  for (bytes.length = 0; written < Lines.count && bytes.length < PIECE_SIZE; written++) {
    if (sign !== 0) {
      store<u16>(bytes.reserve(2), sign | (Char.Space << 8));
      bytes.length += 2;
    }
    putLine(order.at(written));
  }
  return bytes.length;
}
