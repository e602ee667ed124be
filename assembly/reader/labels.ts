// Blank node labels: makes new ones, and keeps those of the document apart from them.
//
// A generated label is `b` and a number. A document's label that is `b`, or a run of `B`, and a number is kept if
// that number has not been generated, and the generator then skips past it. If it has, `b1` becomes `B1`, `B1`
// becomes `BB1`, and so on. Only the ranges of generated numbers are stored, never the labels.

import { Kind } from "../layout";
import { Buffer } from "../memory/buffer";
import { byteAt, copyBytes, sameBytes } from "../memory/bytes";
import { Side } from "../memory/records";
import { HeldTerm, Term } from "../memory/term";
import { CASE_BIT, Char, Class, isOf, writeDecimal } from "../text/characters";

/**
 * Numbers from this to twice this are always renamed, so the generator has room wherever a document pushes it.
 * Higher ones are always kept.
 */
const RESERVED: u64 = 1_000_000_000_000_000;
const MOST_DIGITS: usize = 16;
const RANGE_SIZE: usize = 16;
const SAVED = memory.data(8, 4);

export class Labels {
  /** What is put before every label. */
  static prefix: HeldTerm = changetype<HeldTerm>(0);
  /** If not empty, a generated label is this and a number, and the caller answers for its being unlike any other. */
  static generatedPrefix: HeldTerm = changetype<HeldTerm>(0);
  /** Whether no label is ever renamed, as none is generated that it could clash with. */
  static neverRename: bool = false;
}

let next: u64 = 1;
/** The first number of the range that ends before `next`. */
let rangeStart: u64 = 1;
/** The earlier ranges in order, each a first number and the one after its last. */
let ranges = changetype<Buffer>(0);

export function openLabels(): void {
  next = rangeStart = 1;
  if (changetype<usize>(ranges) === 0) ranges = Buffer.create();
  ranges.length = 0;
}

function wasGenerated(number: u64): bool {
  if (number >= rangeStart) return number < next;
  let low: usize = 0;
  let high = ranges.length / RANGE_SIZE;
  while (low < high) {
    const middle = (low + high) / 2;
    const range = ranges.start + middle * RANGE_SIZE;
    if (number < load<u64>(range)) high = middle;
    else if (number >= load<u64>(range, 8)) low = middle + 1;
    else return true;
  }
  return false;
}

function skipPast(number: u64): void {
  if (next > rangeStart) {
    const range = ranges.reserve(<u64>RANGE_SIZE);
    store<u64>(range, rangeStart);
    store<u64>(range, next, 8);
    ranges.commit(range + RANGE_SIZE);
  }
  next = rangeStart = number + 1;
}

/** Whether a label that starts with `b` or `B` must be renamed. If it need not, its number is never generated. */
function clashes(start: usize, end: usize): bool {
  let digits = start + 1;
  if (byteAt(start) === Char.UpperB) while (digits < end && byteAt(digits) === Char.UpperB) digits++;
  if (digits === end || end - digits > MOST_DIGITS || byteAt(digits) === Char.Zero) return false;
  let number: u64 = 0;
  for (; digits < end; digits++) {
    if (!isOf(byteAt(digits), Class.Digit)) return false;
    number = 10 * number + <u64>(byteAt(digits) - Char.Zero);
  }
  if (number >= RESERVED) return number < 2 * RESERVED;
  if (wasGenerated(number)) return true;
  if (number >= next) skipPast(number);
  return false;
}

/** Keeps the generator from making a label that the caller has given to a node. */
export function reserveLabel(label: Term): void {
  const start = label.start + Labels.prefix.length;
  if (start >= label.end || byteAt(start) !== Char.LowerB) return;
  if (sameBytes(label.start, Labels.prefix.start, Labels.prefix.length)) clashes(start, label.end);
}

function beginLabel(prefix: Term, length: usize): usize {
  return copyBytes(Side.reserve(<u64>prefix.length + <u64>length), prefix.start, prefix.length);
}

function endLabel(term: Term, end: usize): void {
  term.set(Kind.Blank, Side.cursor, end - Side.cursor);
  Side.keep(end);
}

/** Sets `term` to the blank node that a label of the document stands for. */
export function takeLabel(term: Term, start: usize, length: usize): void {
  const first = byteAt(start);
  const renamed = (first | CASE_BIT) === Char.LowerB && !Labels.neverRename && clashes(start, start + length);
  if (!renamed && Labels.prefix.length === 0) {
    term.set(Kind.Blank, start, length);
    return;
  }
  let cursor = beginLabel(Labels.prefix, length + 1);
  if (renamed) store<u8>(cursor++, Char.UpperB);
  const dropped = <usize>(renamed && first === Char.LowerB);
  endLabel(term, copyBytes(cursor, start + dropped, length - dropped));
}

/** Sets `term` to a new blank node. */
export function generateLabel(term: Term): void {
  const isApart = Labels.generatedPrefix.length !== 0;
  let start = beginLabel(isApart ? Labels.generatedPrefix : Labels.prefix, 1 + MOST_DIGITS);
  if (!isApart) store<u8>(start++, Char.LowerB);
  endLabel(term, writeDecimal(start, next++));
}

/** Returns the address of a start and a length: a span from which `loadLabels` can go on, in any instance. */
export function saveLabels(): usize {
  const range = ranges.reserve(<u64>RANGE_SIZE);
  store<u64>(range, rangeStart);
  store<u64>(range, next, 8);
  store<usize>(SAVED, ranges.start);
  store<usize>(SAVED, ranges.length + RANGE_SIZE, 4);
  return SAVED;
}

export function loadLabels(start: usize, length: usize): void {
  ranges.length = 0;
  ranges.append(start, length);
  ranges.length -= RANGE_SIZE;
  rangeStart = load<u64>(ranges.end);
  next = load<u64>(ranges.end, 8);
}
