// Copies, compares and hashes spans of bytes. All of these may touch the padding after a span.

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

/**
 * Copies to an area that does not overlap, and returns the end of the copy. Up to 63 bytes after it are overwritten:
 * most terms fit one round, which keeps the loop predictable.
 * @inline
 */
export function copyBytes(target: usize, source: usize, length: usize): usize {
  let done: usize = 0;
  do {
    const from = source + done;
    const to = target + done;
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
    done += 4 * VECTOR;
  } while (done < length);
  return target + length;
}

/** `copyBytes` for cold paths, which has no excess and allows overlap. */
export function moveBytes(target: usize, source: usize, length: usize): usize {
  memory.copy(target, source, length);
  return target + length;
}

/** @inline */
function differences(left: usize, right: usize): u32 {
  const low = i8x16.bitmask(i8x16.eq(v128.load(left), v128.load(right)));
  const high = i8x16.bitmask(i8x16.eq(v128.load(left, 16), v128.load(right, 16)));
  return ~(low | (high << 16));
}

/** @inline */
export function sameBytes(left: usize, right: usize, length: usize): bool {
  let done: usize = 0;
  let mask = differences(left, right);
  while (mask === 0 && done + 2 * VECTOR < length) {
    done += 2 * VECTOR;
    mask = differences(left + done, right + done);
  }
  return done + <usize>ctz(mask) >= length;
}

/** @inline */
function mix(hash: u64, word: u64): u64 {
  const product = (hash ^ word) * HASH_MULTIPLIER;
  return product ^ (product >> 32);
}

/** @inline */
export function hashBytes(start: usize, length: usize): u32 {
  let hash = load<u64>(HASH_SEED) + <u64>length;
  let last: u64;
  if (length < 8) {
    last = load<u64>(start) & (((<u64>1) << ((<u64>length) << 3)) - 1);
  } else {
    const lastStart = start + length - 8;
    for (let at = start; at < lastStart; at += 8) hash = mix(hash, load<u64>(at));
    last = load<u64>(lastStart);
  }
  return <u32>((mix(hash, last) * HASH_MULTIPLIER) >> 32);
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
