// Compares spans of bytes, and may touch the padding after them. It has no static data, so any binary can use it.

const VECTOR: usize = 16;

/** @inline */
function differences(left: usize, right: usize): u32 {
  const low = i8x16.bitmask(i8x16.eq(v128.load(left), v128.load(right)));
  const high = i8x16.bitmask(i8x16.eq(v128.load(left, 16), v128.load(right, 16)));
  return ~(low | (high << 16));
}

/** @inline */
function sharedLength(left: usize, right: usize): usize {
  return <usize>ctz(<u64>differences(left, right) | ((<u64>differences(left + 32, right + 32)) << 32));
}

function sameRest(left: usize, right: usize, length: usize): bool {
  let done: usize = 4 * VECTOR;
  while (true) {
    const shared = sharedLength(left + done, right + done);
    done += shared;
    if (done >= length || shared < 4 * VECTOR) return done >= length;
  }
}

/** @inline */
export function sameBytes(left: usize, right: usize, length: usize): bool {
  const shared = sharedLength(left, right);
  return shared >= length || (shared === 4 * VECTOR && sameRest(left, right, length));
}

/** `sameBytes` for the paths that are not hot enough to have it inline. */
export function sameSpans(left: usize, leftEnd: usize, right: usize, rightEnd: usize): bool {
  return leftEnd - left === rightEnd - right && sameBytes(left, right, leftEnd - left);
}
