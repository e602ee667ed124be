// Sorts the keys that are in memory, and drops duplicates. It is a merge sort, so no input makes it slow.

import { Capacity } from "../layout";
import { codeAt, differenceOf, lengthOf, putKey } from "./codes";
import { KeySize } from "./key-layout";

/** An entry is a code, relative to the entry before it, and the address of a key. */
const ENTRY_SIZE: usize = 12;
const KEY = 8;

let next: usize = 0;
let sortedEnd: usize = 0;

/** @inline */
function moveEntry(target: usize, source: usize): usize {
  store<u64>(target, load<u64>(source));
  store<usize>(target, load<usize>(source, KEY), KEY);
  return target + ENTRY_SIZE;
}

/** Returns the end of the merged entries. */
function merge(leftStart: usize, leftEnd: usize, rightStart: usize, rightEnd: usize, start: usize): usize {
  let left = leftStart;
  let right = rightStart;
  let target = start;
  while (left < leftEnd && right < rightEnd) {
    const code = load<u64>(left);
    let takesLeft = code > load<u64>(right);
    if (code === load<u64>(right)) {
      const leftKey = load<usize>(left, KEY);
      const rightKey = load<usize>(right, KEY);
      const offset = differenceOf(leftKey, rightKey, code);
      if (offset >= lengthOf(leftKey)) {
        takesLeft = true;
        right += ENTRY_SIZE;
      } else {
        const leftCode = codeAt(leftKey, offset);
        const rightCode = codeAt(rightKey, offset);
        takesLeft = leftCode > rightCode;
        store<u64>(select(right, left, takesLeft), min(leftCode, rightCode));
      }
    }
    target = moveEntry(target, select(left, right, takesLeft));
    left += select<usize>(ENTRY_SIZE, 0, takesLeft);
    right += select<usize>(0, ENTRY_SIZE, takesLeft);
  }
  for (; left < leftEnd; left += ENTRY_SIZE) target = moveEntry(target, left);
  for (; right < rightEnd; right += ENTRY_SIZE) target = moveEntry(target, right);
  return target;
}

/** Both arrays have the entries at first. Returns the end of the sorted ones in `target`. */
function sortInto(target: usize, spare: usize, count: usize): usize {
  if (count <= 1) return target + count * ENTRY_SIZE;
  const half = count >> 1;
  const middle = half * ENTRY_SIZE;
  const leftEnd = sortInto(spare, target, half);
  const rightEnd = sortInto(spare + middle, target + middle, count - half);
  return merge(spare, leftEnd, spare + middle, rightEnd, target);
}

/** The entries are put at `entries`. */
export function sortBatch(keys: usize, count: usize, entries: usize): void {
  const spare = entries + count * ENTRY_SIZE;
  let key = keys;
  for (let entry = entries; entry < spare; entry += ENTRY_SIZE) {
    store<u64>(entry, codeAt(key, 0));
    store<usize>(entry, key, KEY);
    key += lengthOf(key) + KeySize.Word;
  }
  memory.copy(spare, entries, count * ENTRY_SIZE);
  next = entries;
  sortedEnd = sortInto(entries, spare, count);
}

/** Writes the next sorted keys until they pass `limit`, or fill a block if they are whole. Returns their end. */
export function takeSorted(target: usize, limit: usize, isWhole: bool): usize {
  let cursor = target;
  for (let left = isWhole ? Capacity.Records : i32.MAX_VALUE; left > 0 && cursor < limit && next < sortedEnd; left--) {
    cursor = putKey(cursor, load<usize>(next, KEY), load<u64>(next), isWhole);
    next += ENTRY_SIZE;
  }
  return cursor;
}
