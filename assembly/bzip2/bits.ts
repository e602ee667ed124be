// Reads the bits of a block, the highest of each byte first.
//
// The input is stored backwards, so a little-endian load has the bits in order. Reading past its end is safe and gives
// rubbish, so `judge` decides each verdict.

import { Place, Verdict } from "./layout";

export let bitPosition: u32 = 0;
let bitEnd: u32 = 0;

export function openBits(start: u32, end: u32): void {
  bitPosition = start;
  bitEnd = end;
}

/** At least 57 bits from `position` on, at the top of the result. @inline */
export function peekBits(position: u32): u64 {
  return load<u64>(Place.InputEnd - 8 - (position >> 3)) << (position & 7);
}

export function takeBits(count: u32): u32 {
  const bits = peekBits(bitPosition);
  bitPosition += count;
  return u32(bits >> (64 - count));
}

/** @inline */
export function isPastEnd(position: u32): bool {
  return position > bitEnd;
}

/** Stops at `position`. The verdict stands only if all the bits that led to it were real. */
export function judge(verdict: Verdict, position: u32 = bitPosition): Verdict {
  bitPosition = position;
  return isPastEnd(position) ? Verdict.Short : verdict;
}
