// The CRC-32 of the output, with the highest bit of each byte first.
//
// The polynomial divides y^300 + y^155 + y^117 + y^89 + 1, where y is x to any power of two: here, a shift by one vector.
// So a vector can be removed by adding it to the four that lie 145, 183, 211 and 300 further on, and the remainder
// stays the same. That leaves only the last 300 vectors to be divided bit by bit.

import { Place } from "./layout";

const POLYNOMIAL: u32 = 0x04c1_1db7;
const VECTOR: u32 = 16;
const REACH: u32 = 300 * VECTOR;

function divide(initial: u32, start: usize, length: u32): u32 {
  let remainder = initial;
  for (let index: u32 = 0; index < length; index++) {
    remainder ^= u32(load<u8>(start + index)) << 24;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (POLYNOMIAL & (i32(remainder) >> 31));
  }
  return remainder;
}

/** Continues the remainder of earlier output, which begins as all ones, over `length` more bytes. */
export function extendChecksum(initial: u32, length: u32): u32 {
  const whole = length & ~(VECTOR - 1);
  let remainder = whole > 0 ? 0 : initial;
  // The removed vectors are kept `REACH` further on in the work space. The first place is added only to the first vector.
  memory.fill(Place.Rows, 0, REACH);
  store<u32>(Place.Rows, bswap(initial));
  for (let at: u32 = 0; at < whole; at += VECTOR) {
    const far = v128.xor(v128.load(at, Place.Rows), v128.load(at, Place.Rows + 89 * VECTOR));
    const near = v128.xor(v128.load(at, Place.Rows + 117 * VECTOR), v128.load(at, Place.Rows + 155 * VECTOR));
    v128.store(at, v128.xor(v128.load(at, Place.Output), v128.xor(far, near)), Place.Rows + REACH);
    if (at + REACH < whole) continue;
    remainder = divide(remainder, Place.Rows + REACH + at, VECTOR);
    v128.store(at, i32x4.splat(0), Place.Rows + REACH);
  }
  return divide(remainder, Place.Output + whole, length - whole);
}
