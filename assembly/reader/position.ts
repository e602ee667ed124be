// Lines and columns. They are counted in bulk as input is dropped, or on demand, and never by the tokenizer.

import { byteAt } from "../memory/bytes";
import { allocateZeroed } from "../memory/heap";
import { Char, isLineEnd } from "../text/characters";
import { continuations } from "../text/utf8";
import { equalTo } from "../text/vectors";
import { Window } from "./window";

/** A lane can count to 255. */
const ROUND: usize = 254 * 16;

/**
 * Marks each carriage return, and each line feed that does not follow one.
 * @inline
 */
function lineEnds(at: usize): v128 {
  const bytes = v128.load(at);
  const feeds = v128.andnot(equalTo(bytes, Char.LineFeed), equalTo(v128.load(at - 1), Char.Return));
  return v128.or(feeds, equalTo(bytes, Char.Return));
}

/** @inline */
function countFirst(marks: v128, count: usize): usize {
  return <usize>popcnt(i8x16.bitmask(marks) & ((1 << (<i32>count)) - 1));
}

/** @inline */
function sumLanes(lanes: v128): usize {
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(lanes));
  return (
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3)
  );
}

function countAnyLineEnds(start: usize, end: usize): usize {
  let count: usize = 0;
  for (let cursor = start; cursor < end; cursor += 16)
    count += countFirst(lineEnds(cursor), min<usize>(end - cursor, 16));
  return count;
}

/** Counts only line feeds, which takes half the work, in each round that turns out to have no carriage return. */
function countLineEnds(start: usize, end: usize): usize {
  let count: usize = 0;
  let round = start;
  for (; end - round >= ROUND; round += ROUND) {
    let feeds = i8x16.splat(0);
    let returns = equalTo(v128.load(round - 1), Char.Return);
    for (let cursor = round; cursor < round + ROUND; cursor += 32) {
      const low = v128.load(cursor);
      const high = v128.load(cursor, 16);
      feeds = i8x16.sub(feeds, i8x16.add(equalTo(low, Char.LineFeed), equalTo(high, Char.LineFeed)));
      returns = v128.or(returns, v128.or(equalTo(low, Char.Return), equalTo(high, Char.Return)));
    }
    count += v128.any_true(returns) ? countAnyLineEnds(round, round + ROUND) : sumLanes(feeds);
  }
  return count + countAnyLineEnds(round, end);
}

function countCharacters(start: usize, end: usize): usize {
  let count = end - start;
  for (let cursor = start; cursor < end; cursor += 16) {
    count -= countFirst(continuations(v128.load(cursor)), min<usize>(end - cursor, 16));
  }
  return count;
}

/** The fields are those at `PlacedField.Line`, so a position can stand in a record. */
@unmanaged
export class Position {
  line: f64 = 0;
  column: f64 = 0;
  offset: f64 = 0;

  static create(): Position {
    return changetype<Position>(allocateZeroed(offsetof<Position>()));
  }

  /** Sets `old` to zeros; or makes a position, if `old` is 0. */
  static renew(old: Position): Position {
    if (changetype<usize>(old) === 0) return Position.create();
    old.line = old.column = old.offset = 0;
    return old;
  }

  assign(other: Position): void {
    this.line = other.line;
    this.column = other.column;
    this.offset = other.offset;
  }

  /** Moves from the address `start` to `end`. */
  advance(start: usize, end: usize): void {
    const lines = countLineEnds(start, end);
    let lineStart = start;
    if (lines > 0) {
      lineStart = end;
      while (!isLineEnd(byteAt(lineStart - 1))) lineStart--;
      this.line += <f64>lines;
      this.column = 1;
    } else if (start < end && byteAt(start) === Char.LineFeed) {
      lineStart++; // The second half of a CRLF.
    }
    this.column += <f64>countCharacters(lineStart, end);
    this.offset = <f64>Window.offsetOf(end);
  }
}

/** The position that has been counted up to. It only moves forward. */
export class Counted {
  static address: usize = 0;
  /** The address of `TRAILING`. */
  static trailing: usize = 0;
  static position: Position = changetype<Position>(0);
}

export function openPosition(): void {
  Counted.address = Window.cursor;
  Counted.position = Position.renew(Counted.position);
  Counted.position.line = Counted.position.column = 1;
}

/** Counts up to `address`, and returns its position. */
export function locate(address: usize): Position {
  Counted.position.advance(Counted.address, address);
  Counted.address = address;
  return Counted.position;
}

/** Trails `Counted` within a block. It is used before the session can move, so it need not be in the heap. */
const TRAILING = changetype<Position>(memory.data(<i32>offsetof<Position>(), 8));

export function markBlockStart(): void {
  TRAILING.assign(Counted.position);
  Counted.trailing = Counted.address;
}

/** `locate` for the addresses of a block that has been read, in rising order. `markBlockStart` must have preceded it. */
export function locateInBlock(address: usize): Position {
  TRAILING.advance(Counted.trailing, address);
  Counted.trailing = address;
  return TRAILING;
}
