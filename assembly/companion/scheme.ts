// Finds the scheme of an IRI with no table of characters, as a companion binary may have no static data.

import { CASE_BIT, Char } from "../text/char";

/**
 * scheme ::= ALPHA (ALPHA | DIGIT | '+' | '-' | '.')*
 *
 * Gives its length without the colon, or 0 if the reference has none.
 */
export function schemeLength(start: usize, length: usize): usize {
  for (let index: usize = 0; index < length; index++) {
    const byte = <i32>load<u8>(start + index);
    if (byte === Char.Colon) return index;
    if (<u32>((byte | CASE_BIT) - Char.LowerA) < 26) continue;
    const isSign = byte === Char.Plus || byte === Char.Minus || byte === Char.Dot;
    if (index === 0 || !(isSign || <u32>(byte - Char.Zero) < 10)) break;
  }
  return 0;
}
