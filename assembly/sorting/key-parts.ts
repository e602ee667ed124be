// Writes the parts that every kind of sort key has, as `key-layout.ts` describes them.

import { KeySize } from "./key-layout";

const VECTOR: usize = 16;

/**
 * Writes a rank, a raised text and a zero. Returns the end.
 * @inline
 */
export function putText(target: usize, rank: i32, start: usize, length: usize): usize {
  store<u8>(target, rank);
  const one = i8x16.splat(1);
  let done: usize = 0;
  do {
    v128.store(target + done, i8x16.add(v128.load(start + done), one), 1);
    v128.store(target + done, i8x16.add(v128.load(start + done, 16), one), 17);
    done += 2 * VECTOR;
  } while (done < length);
  store<u8>(target + length, 0, 1);
  return target + length + 2;
}

/**
 * Fills the last word of a key whose bytes stop at `end`, and stores its length at `key`. Returns that length.
 * @inline
 */
export function endKey(key: usize, end: usize): usize {
  store<u32>(end, 0);
  const length = (end - key - 1) & ~(<usize>KeySize.Word - 1);
  store<usize>(key, length);
  return length;
}
