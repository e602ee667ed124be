// Bitmaps of the bytes at which runs stop, a bit for each byte of the input just ahead of the cursor.
//
// A vector scan takes some thirty cycles to answer, and the next token cannot begin until it has. These bitmaps are
// made in one pass, in which nothing waits, and then give the end of any run with a load and a count of zeros.

import { iriStops, nameStops, spaceStops } from "../text/vectors";
import { Window } from "./window";

/** How much input is mapped at a time, and how much of it must lie ahead of a statement. */
export const SPAN: usize = 32 * 1024;
export const AHEAD: usize = 4 * 1024 + 64;

const BLOCK: usize = 64;
/** After the last block, every bit is a stop. */
const MAP_SIZE = <i32>(SPAN / 8) + 64;
const IRI_MAP = memory.data(MAP_SIZE, 8);
const NAME_MAP = memory.data(2 * MAP_SIZE, 8);

/** The bits that one unaligned load is sure to give. */
const REACH: usize = 56;

/**
 * What a scanner of a fast path returns, in place of the address after its term, to leave that to the grammar.
 * The byte at this address is zero, so a test of the byte after a term fails too.
 */
export const IRREGULAR: usize = 0;

/** The stops of IRIs. */
export class IriStops {
  /** The bit for address `at` is in the byte at `origin + at / 8`. */
  static origin: usize = 0;
  static start: usize = 0;
  /** The end of the mapped input, which is whole and valid UTF-8. 0 if nothing is mapped. */
  static end: usize = 0;
}

/** The stops of names. Those of white space are `SPACE_OFFSET` further on. */
export class NameStops {
  static origin: usize = 0;
  static start: usize = 0;
  static end: usize = 0;
}

export const SPACE_OFFSET: usize = <usize>MAP_SIZE;

/** Must follow any change to the window. */
export function forgetStops(): void {
  IriStops.end = NameStops.end = 0;
}

function mappedEnd(cursor: usize): usize {
  return max(cursor, min((cursor & ~7) + SPAN, Window.validEnd));
}

function sealMap(origin: usize, end: usize): void {
  const last = origin + (end >> 3);
  store<u8>(last, <i32>load<u8>(last) | (0xff << (<i32>(end & 7))));
  v128.store(last + 1, i8x16.splat(-1));
  v128.store(last + 17, i8x16.splat(-1));
}

function mapIris(cursor: usize): void {
  const end = mappedEnd(cursor);
  const origin = IRI_MAP - (cursor >> 3);
  for (let at = cursor & ~7; at < end; at += BLOCK) {
    const bits = origin + (at >> 3);
    store<u32>(bits, iriStops(at));
    store<u32>(bits, iriStops(at + 32), 4);
  }
  sealMap(origin, end);
  IriStops.origin = origin;
  IriStops.start = cursor;
  IriStops.end = end;
}

function mapNames(cursor: usize): void {
  const end = mappedEnd(cursor);
  const origin = NAME_MAP - (cursor >> 3);
  for (let at = cursor & ~7; at < end; at += BLOCK / 2) {
    const bits = origin + (at >> 3);
    const names = nameStops(at);
    const spaces = spaceStops(at);
    store<u32>(bits, names);
    store<u32>(bits + SPACE_OFFSET, spaces);
  }
  sealMap(origin, end);
  sealMap(origin + SPACE_OFFSET, end);
  NameStops.origin = origin;
  NameStops.start = cursor;
  NameStops.end = end;
}

/** @inline */
function lacks(start: usize, end: usize, cursor: usize): bool {
  return cursor < start || (cursor + AHEAD > end && end < max(Window.validEnd, cursor));
}

/**
 * Maps the stops of IRIs from `cursor`, if too few are left.
 * @inline
 */
export function coverIris(cursor: usize): void {
  if (lacks(IriStops.start, IriStops.end, cursor)) mapIris(cursor);
}

/** @inline */
export function coverNames(cursor: usize): void {
  if (lacks(NameStops.start, NameStops.end, cursor)) mapNames(cursor);
}

/** @inline */
function bitsFrom(origin: usize, at: usize): u64 {
  return load<u64>(origin + (at >> 3)) >> <u64>(at & 7);
}

function farStop(origin: usize, start: usize): usize {
  let at = start;
  while (bitsFrom(origin, at) === 0) at += REACH;
  return at + <usize>ctz(bitsFrom(origin, at));
}

/**
 * The first stop from `at` on, which must be mapped or only a few bytes past the end.
 * @inline
 */
export function nextStop(origin: usize, at: usize): usize {
  const bits = bitsFrom(origin, at);
  return bits !== 0 ? at + <usize>ctz(bits) : farStop(origin, at + REACH);
}

/**
 * `nextStop` for an IRI. Whether one is longer than `REACH` is hard to predict, so that takes no branch.
 * @inline
 */
export function nextIriStop(at: usize): usize {
  const origin = IriStops.origin;
  const near = bitsFrom(origin, at);
  const far = bitsFrom(origin, at + REACH);
  if ((near | far) === 0) return farStop(origin, at + 2 * REACH);
  return at + select<usize>(<usize>ctz(near), REACH + <usize>ctz(far), near !== 0);
}
