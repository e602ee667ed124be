// Compares keys by offset-value codes, so that the long beginnings which they share are seldom read again.
//
// A key's code is relative to a key that comes before it: the offset of the first word in which they differ, and the
// complement of that word. Of two codes that are relative to one key, the higher belongs to the earlier key, and the
// lower is then its code relative to that one too. Only equal codes need a look at the keys.

import { KeySize } from "./key-layout";

const VECTOR: usize = 16;
const ALL_LANES = 0xf;

/** @inline */
export function lengthOf(key: usize): usize {
  return load<usize>(key);
}

/** @inline */
export function codeAt(key: usize, offset: usize): u64 {
  return ((<u64>offset) << 32) | <u64>~bswap<u32>(load<u32>(key + offset, KeySize.Word));
}

/** @inline */
export function offsetOf(code: u64): usize {
  return <usize>(code >> 32);
}

/**
 * For two keys that have one code, the offset at which they differ. If they are the same, it is at least their length.
 * @inline
 */
export function differenceOf(left: usize, right: usize, code: u64): usize {
  const length = lengthOf(left);
  let at = offsetOf(code) + KeySize.Word;
  for (; at < length; at += VECTOR) {
    const same = i32x4.bitmask(i32x4.eq(v128.load(left + at, KeySize.Word), v128.load(right + at, KeySize.Word)));
    if (same !== ALL_LANES) return at + <usize>ctz(~same) * KeySize.Word;
  }
  return at;
}

/** @inline */
export function copyWords(target: usize, source: usize, length: usize): usize {
  for (let done: usize = 0; done < length; done += 2 * VECTOR) {
    v128.store(target + done, v128.load(source + done));
    v128.store(target + done, v128.load(source + done, 16), 16);
  }
  return target + length;
}

/**
 * Writes a key whole, or as it stands in a run. Returns the end.
 * @inline
 */
export function putKey(target: usize, key: usize, code: u64, isWhole: bool): usize {
  const length = lengthOf(key);
  if (isWhole) return copyWords(target, key, length + KeySize.Word);
  const shared = offsetOf(code);
  store<usize>(target, shared);
  store<usize>(target, length, KeySize.Word);
  return copyWords(target + KeySize.RunHeader, key + KeySize.Word + shared, length - shared);
}
