// Parquet's hybrid of run lengths and bit packing, in which pages hold their levels and their dictionary indices.

import { Bytes } from "../companion/bytes";

const VECTOR: usize = 16;
/** Packed numbers come in groups of so many. */
const GROUP: usize = 8;
/** The most bytes that the header of a run takes. */
const HEADER_SIZE: usize = 5;

function putVarint(target: usize, value: usize): usize {
  let at = target;
  let rest = value;
  for (; rest >= 0x80; rest >>= 7) store<u8>(at++, rest | 0x80);
  store<u8>(at, rest);
  return at + 1;
}

/**
 * Where the run of equal numbers at `start` ends.
 * @inline
 */
function skipRun<Value>(start: usize, end: usize): usize {
  const first = v128.splat<Value>(load<Value>(start));
  let at = start;
  let others = 0;
  while (at < end && others === 0) {
    others = i8x16.bitmask(v128.ne<Value>(v128.load(at), first));
    at += others === 0 ? VECTOR : <usize>ctz(others);
  }
  return min(at, end);
}

/** Packs whole groups, from the lowest bit up. */
function putPacked<Value>(into: Bytes, start: usize, end: usize, width: u32): void {
  if (start === end) return;
  const groups = (end - start) / (GROUP * sizeof<Value>());
  let target = putVarint(into.reserve(HEADER_SIZE + groups * <usize>width), (groups << 1) | 1);
  if (sizeof<Value>() === 1 && width === 1) {
    // The product gathers the lowest bit of each byte in its top byte.
    for (let at = start; at < end; at += GROUP) store<u8>(target++, (load<u64>(at) * 0x0102040810204080) >> 56);
  } else {
    let pending: u64 = 0;
    let bits: u32 = 0;
    for (let at = start; at < end; at += sizeof<Value>()) {
      pending |= (<u64>load<Value>(at)) << (<u64>bits);
      bits += width;
      store<u64>(target, pending);
      target += <usize>(bits >> 3);
      pending >>= <u64>(bits & ~7);
      bits &= 7;
    }
  }
  into.commit(target);
}

/** Appends `numbers`, each a `Value` that fits in `width` bits. */
export function putRuns<Value>(into: Bytes, numbers: Bytes, width: u32): void {
  const groupSize = GROUP * sizeof<Value>();
  const valueSize = <usize>(width + 7) >> 3;
  // A run pays once it saves more than its header, its value and the header of the packed numbers after it.
  const leastRun = (((valueSize + 2) * 8) / <usize>width + 1) * sizeof<Value>();
  const end = numbers.end;
  // The last group may reach into the padding.
  v128.store(end, i8x16.splat(0));
  v128.store(end, i8x16.splat(0), VECTOR);
  let packed = numbers.start;
  let at = packed;
  while (at < end) {
    const runEnd = skipRun<Value>(at, end);
    if (runEnd - at < leastRun) {
      at += groupSize;
      continue;
    }
    putPacked<Value>(into, packed, at, width);
    const target = putVarint(into.reserve(HEADER_SIZE + valueSize), ((runEnd - at) / sizeof<Value>()) << 1);
    store<u32>(target, <u32>load<Value>(at));
    into.commit(target + valueSize);
    packed = at = runEnd;
  }
  putPacked<Value>(into, packed, at, width);
}
