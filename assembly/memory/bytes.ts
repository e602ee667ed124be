// Copies, compares and hashes spans of bytes. All of these may touch the padding after a span.

export { sameBytes, sameSpans } from "./comparison";

const VECTOR: usize = 16;
const HASH_MULTIPLIER: u64 = 0x9e3779b97f4a7c15;
const HASH_SEED = memory.data(8, 8);

/** Makes the hashes of this instance unpredictable, so that no document can be built to collide in a table. */
export function seedHash(seed: f64): void {
  store<f64>(HASH_SEED, seed);
}

/** @inline */
export function byteAt(address: usize): i32 {
  return <i32>load<u8>(address);
}

/** @inline */
function copyPair(target: usize, source: usize): void {
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 16);
}

function copyRest(target: usize, source: usize, from: usize, length: usize): void {
  for (let done = from; done < length; done += 4 * VECTOR) {
    copyPair(target + done, source + done);
    copyPair(target + done + 2 * VECTOR, source + done + 2 * VECTOR);
  }
}

/**
 * Copies to an area that does not overlap, and returns the end of the copy. Up to 64 bytes after it are overwritten:
 * most terms then take no loop and no branch that is hard to predict.
 * @inline
 */
export function copyBytes(target: usize, source: usize, length: usize): usize {
  copyPair(target, source);
  copyPair(target + 2 * VECTOR, source + 2 * VECTOR);
  if (length > 4 * VECTOR) copyRest(target, source, 4 * VECTOR, length);
  return target + length;
}

/**
 * `copyBytes` for a span that is likely to be short.
 * @inline
 */
export function copyShort(target: usize, source: usize, length: usize): usize {
  copyPair(target, source);
  if (length > 2 * VECTOR) copyRest(target, source, 2 * VECTOR, length);
  return target + length;
}

/** `copyBytes` for cold paths, which has no excess and allows overlap. */
export function moveBytes(target: usize, source: usize, length: usize): usize {
  memory.copy(target, source, length);
  return target + length;
}

/** @inline */
function mix(hash: u64, word: u64): u64 {
  const product = (hash ^ word) * HASH_MULTIPLIER;
  return product ^ (product >> 32);
}

/** @inline */
export function hashWide(start: usize, length: usize): u64 {
  let hash = load<u64>(HASH_SEED) + <u64>length;
  let last: u64;
  if (length < 8) {
    last = load<u64>(start) & (((<u64>1) << ((<u64>length) << 3)) - 1);
  } else {
    const lastStart = start + length - 8;
    for (let at = start; at < lastStart; at += 8) hash = mix(hash, load<u64>(at));
    last = load<u64>(lastStart);
  }
  return mix(hash, last) * HASH_MULTIPLIER;
}

/** @inline */
export function hashBytes(start: usize, length: usize): u32 {
  return <u32>(hashWide(start, length) >> 32);
}

/** Writes an ASCII string literal, and returns its end. */
export function copyText(target: usize, text: string): usize {
  const length = <usize>text.length;
  for (let index: usize = 0; index < length; index++) {
    store<u8>(target + index, load<u8>(changetype<usize>(text) + 2 * index));
  }
  return target + length;
}

/** Whether a span is the ASCII `text`. With `ignoreCase`, the text must be lower-case letters. */
export function spells(start: usize, length: usize, text: string, ignoreCase: bool = false): bool {
  if (length !== <usize>text.length) return false;
  const caseBit = ignoreCase ? 0x20 : 0;
  for (let index: usize = 0; index < length; index++) {
    if ((byteAt(start + index) | caseBit) !== byteAt(changetype<usize>(text) + 2 * index)) return false;
  }
  return true;
}
