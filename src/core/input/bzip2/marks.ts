// Finds the 48-bit marks that begin each block of bzip2 data and end each stream. They may start at any bit.

export const MARK_BITS = 48;
/** A mark, and the checksum that follows it. */
export const HEAD_BITS = 80;
export const BLOCK_MARK = 0x3141_5926_5359;
export const END_MARK = 0x1772_4538_5090;

/** Wherever a mark starts, it covers a pair of bytes at a multiple of this many bits. */
const STRIDE = 32;

/** Whether each pair of bytes can lie within a mark. */
let pairs: Uint8Array | undefined;

/** The number in at most 48 bits. Those past the end are zeros. */
export function bitsAt(bytes: Uint8Array, position: number, count: number): number {
  let value = 0;
  for (let at = position; at < position + count; at++) {
    value = 2 * value + (((bytes[at >>> 3] as number) >> (~at & 7)) & 1);
  }
  return value;
}

function listPairs(): Uint8Array {
  const listed = new Uint8Array(0x10000);
  for (let shift = 0; shift <= STRIDE; shift++) {
    for (const mark of [BLOCK_MARK, END_MARK]) listed[(mark / 2 ** shift) & 0xffff] = 1;
  }
  return listed;
}

/** The first bit from `start` on at which the bytes have a mark and its checksum, or -1. It may be there by chance. */
export function findMark(bytes: Uint8Array, start: number): number {
  pairs ??= listPairs();
  const last = 8 * bytes.length - HEAD_BITS;
  for (let at = (start + STRIDE) >>> 3, from = start; from <= last; from = 8 * at + 1, at += STRIDE / 8) {
    if (!pairs[((bytes[at] as number) << 8) | (bytes[at + 1] as number)]) continue;
    for (let position = from; position <= Math.min(8 * at, last); position++) {
      const bits = bitsAt(bytes, position, MARK_BITS);
      if (bits === BLOCK_MARK || bits === END_MARK) return position;
    }
  }
  return -1;
}

/** The checksum of a stream after one more block. */
export function combineChecksums(stream: number, block: number): number {
  return (((stream << 1) | (stream >>> 31)) ^ block) >>> 0;
}
