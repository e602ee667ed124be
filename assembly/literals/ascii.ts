// The characters of numbers and dates. `text/characters.ts` has static data, which a companion may not have.

export enum Ascii {
  Quote = 0x22,
  Plus = 0x2b,
  Minus = 0x2d,
  Dot = 0x2e,
  Zero = 0x30,
  Colon = 0x3a,
  UpperE = 0x45,
  UpperT = 0x54,
  UpperZ = 0x5a,
  CaseBit = 0x20,
}

/** @inline */
export function byteAt(address: usize): i32 {
  return <i32>load<u8>(address);
}

/** @inline */
export function isDigit(address: usize): bool {
  return <u32>(byteAt(address) - Ascii.Zero) < 10;
}

/** @inline */
export function skipDigits(start: usize, end: usize): usize {
  let cursor = start;
  while (cursor < end && isDigit(cursor)) cursor++;
  return cursor;
}
