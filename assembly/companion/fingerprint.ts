// Hashes of 64 bits, good enough to stand for a term. The core's own hash only has to spread keys over a table.

const VECTOR: usize = 16;
export const SPREAD: u64 = 0x9e3779b97f4a7c15;
const STIR: u64 = 0xd6e8feb86659fd93;

/**
 * Two multiplications, so that no small change in one word can undo a change in the word before.
 * @inline
 */
export function absorb(hash: u64, word: u64): u64 {
  return rotl<u64>(hash + word * SPREAD, 29) * STIR;
}

/**
 * The hash of a span, with the bits of `fold` set in each byte. It reads into the padding after the span.
 * @inline
 */
export function fingerprint(seed: u64, start: usize, length: usize, fold: u8 = 0): u64 {
  const folds = <u64>fold * 0x0101010101010101;
  // Two lanes, so that their multiplications overlap.
  let even = seed;
  let odd = <u64>length * STIR + SPREAD;
  const end = start + length;
  let at = start;
  for (; at + VECTOR < end; at += VECTOR) {
    even = absorb(even, load<u64>(at) | folds);
    odd = absorb(odd, load<u64>(at, 8) | folds);
  }
  const isWithin = i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>(end - at)));
  const tail = v128.and(v128.load(at), isWithin);
  even = absorb(even, <u64>i64x2.extract_lane(tail, 0) | folds);
  odd = absorb(odd, <u64>i64x2.extract_lane(tail, 1) | folds);
  const hash = absorb(even ^ (even >> 32), odd ^ (odd >> 32));
  return hash ^ (hash >> 32);
}
