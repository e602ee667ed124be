// Reads what a block has between its checksum and its symbols: the bytes in use, the selectors and the codes.

import { bitPosition, isPastEnd, judge, openBits, takeBits } from "./bits";
import { buildCode, codeAt, LONGEST_CODE } from "./codes";
import { Place, Verdict } from "./layout";

const FEWEST_CODES: u32 = 2;
const MOST_CODES: u32 = 6;

/** The sorted row that is the text itself. */
export let originRow: u32 = 0;
export let selectorCount: u32 = 0;

/** A bit for each range of 16 bytes, and for each range in use a bit for each byte. Returns how many are set. */
function readBytesInUse(): u32 {
  const ranges = takeBits(16);
  let count: u32 = 0;
  for (let byte: u32 = 0; byte < 256; byte++) {
    store<u32>(4 * byte, byte, Place.Tallies);
    if (ranges & (0x8000 >> (byte >> 4)) && takeBits(1)) store<u8>(count++, byte, Place.Recent);
  }
  return count;
}

/** Each selector is a place, in unary, in a list of the codes that has the one used last first. */
function readSelectors(codeCount: u32): bool {
  let list: u32 = 0x543210;
  for (let index: u32 = 0; index < selectorCount; index++) {
    let shift: u32 = 0;
    while (takeBits(1)) {
      shift += 4;
      if (shift === 4 * codeCount) return false;
    }
    const selector = (list >> shift) & 15;
    list = (list & (~15 << shift)) | ((list & ((1 << shift) - 1)) << 4) | selector;
    store<u8>(index, selector, Place.Selectors);
  }
  return true;
}

/** Each length is reached from the one before by steps: 10 is up, 11 is down, and 0 ends them. */
function readCodeLengths(symbolCount: u32): bool {
  let length = takeBits(5);
  for (let symbol: u32 = 0; symbol < symbolCount; ) {
    if (length < 1 || length > LONGEST_CODE || isPastEnd(bitPosition)) return false;
    if (takeBits(1)) length += 1 - 2 * takeBits(1);
    else store<u8>(symbol++, length, Place.CodeLengths);
  }
  return true;
}

/** Begins a block, whose input lies between these bits. */
export function readHeader(start: u32, end: u32): Verdict {
  openBits(start, end);
  if (takeBits(1)) return judge(Verdict.Randomised);
  originRow = takeBits(24);
  const byteCount = readBytesInUse();
  const codeCount = takeBits(3);
  selectorCount = takeBits(15);
  const isSound = byteCount > 0 && codeCount >= FEWEST_CODES && codeCount <= MOST_CODES;
  if (!isSound || !readSelectors(codeCount)) return judge(Verdict.Corrupt);
  // Two digits for runs, each place in the list of bytes but the first, and the end.
  const symbolCount = byteCount + 2;
  for (let index: u32 = 0; index < codeCount; index++) {
    if (!readCodeLengths(symbolCount)) return judge(Verdict.Corrupt);
    buildCode(codeAt(index), symbolCount);
  }
  return judge(Verdict.Good);
}
