// Builds and searches the canonical Huffman codes of a block.

import { Place } from "./layout";

export const LONGEST_CODE: u32 = 20;
/** A code of up to this many bits is found by one look-up. */
const QUICK_BITS: u32 = 10;

/** An entry is a symbol shifted by this, plus the length of its code. */
export const SYMBOL_SHIFT: u32 = 5;
export const LENGTH_MASK: u32 = 31;
/** These are above all other symbols. */
export const END_OF_BLOCK: u32 = 0x200;
const NO_SYMBOL: u32 = 0x201;

/** Byte offsets in a code, after its entries for each value of the first bits, which are 0 for a longer code. */
enum CodeField {
  /** A word for each length: where its codes end, when padded to the longest. */
  Ends = 0x800,
  /** A word for each length: how many codes are no longer. */
  Counts = 0x880,
  /** The entries in the order of their codes. */
  Entries = 0x900,
  Size = 0xc00,
}

/** @inline */
export function codeAt(index: u32): usize {
  return Place.Codes + index * CodeField.Size;
}

/** Lengths that make too few codes or too many are no fault, as the block may never use the code. */
export function buildCode(code: usize, symbolCount: u32): void {
  memory.fill(code, 0, CodeField.Entries);
  let end: u32 = 0;
  let count: u32 = 0;
  let slot: u32 = 0;
  for (let length: u32 = 1; length <= LONGEST_CODE; length++) {
    for (let symbol: u32 = 0; symbol < symbolCount; symbol++) {
      if (load<u8>(symbol, Place.CodeLengths) !== length) continue;
      const entry = ((symbol === symbolCount - 1 ? END_OF_BLOCK : symbol) << SYMBOL_SHIFT) | length;
      store<u16>(code + 2 * count++, entry, CodeField.Entries);
      end += 1 << (LONGEST_CODE - length);
      if (length > QUICK_BITS) continue;
      const slotEnd = min<u32>(end >> (LONGEST_CODE - QUICK_BITS), 1 << QUICK_BITS);
      while (slot < slotEnd) store<u16>(code + 2 * slot++, entry);
    }
    store<u32>(code + 4 * length, end, CodeField.Ends);
    store<u32>(code + 4 * length, count, CodeField.Counts);
  }
}

/** The entry for the code at the top of `bits`. @inline */
export function findEntry(code: usize, bits: u64): u32 {
  let entry: u32 = load<u16>(code + 2 * u32(bits >> (64 - QUICK_BITS)));
  if (entry === 0) {
    const value = u32(bits >> (64 - LONGEST_CODE));
    let shorter = QUICK_BITS;
    while (shorter < LONGEST_CODE && value >= load<u32>(code + 4 * shorter, CodeField.Ends + 4)) shorter++;
    entry = (NO_SYMBOL << SYMBOL_SHIFT) | LONGEST_CODE;
    if (shorter < LONGEST_CODE) {
      const rank = (value - load<u32>(code + 4 * shorter, CodeField.Ends)) >> (LONGEST_CODE - 1 - shorter);
      entry = load<u16>(code + 2 * (load<u32>(code + 4 * shorter, CodeField.Counts) + rank), CodeField.Entries);
    }
  }
  return entry;
}
