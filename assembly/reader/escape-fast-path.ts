// Decodes strings and IRIs into the side area, in one pass, for the fast paths. It accepts nothing that the grammar
// would not, and reports nothing. Each token must end before `limit`, the end of the mapped input: it is then valid
// UTF-8, and the side area has room for it, as a block ends when half is used.

import { hasScheme } from "../iri/parts";
import { Kind, Mark, ReadOption } from "../layout";
import { byteAt, moveBytes } from "../memory/bytes";
import { Side } from "../memory/records";
import { Term } from "../memory/term";
import { Char, hexValue, isLineEnd } from "../text/characters";
import { encode, FIRST_SURROGATE, MALFORMED } from "../text/utf8";
import { skipIriText, stringDelimiters, stringStops } from "../text/vectors";
import { Settings } from "./settings";
import { IRREGULAR } from "./stops";
import { escapedCharacter, isCharacter, numericEscapeLength, numericEscapeValue } from "./values";

// As little-endian words.
const BACKSLASH_U: u16 = 0x755c;
export const TWO_QUOTES: u16 = 0x2222;

/** The length of `\u00E9`. */
const ESCAPE_LENGTH: usize = 6;

const HEX_VALUES = memory.data(256);
for (let byte = 0; byte < 256; byte++) store<i8>(HEX_VALUES + byte, hexValue(byte));

/** @inline */
function hexAt(at: usize): i32 {
  return <i32>load<i8>(<usize>byteAt(at), HEX_VALUES);
}

/**
 * The value of the `\u` escape at `at`, or a negative number if there is none.
 * @inline
 */
function escapeAt(at: usize): i32 {
  if (load<u16>(at) !== BACKSLASH_U) return MALFORMED;
  return (hexAt(at + 2) << 12) | (hexAt(at + 3) << 8) | (hexAt(at + 4) << 4) | hexAt(at + 5);
}

/**
 * Whether a character lies between ASCII and the surrogates, where most scripts are. No writer has to escape these.
 * @inline
 */
function isCommon(code: i32): bool {
  return <u32>(code - Char.NonAscii) < <u32>(FIRST_SURROGATE - Char.NonAscii);
}

/**
 * `encode` for a character for which `isCommon` holds. It may overwrite the byte after it.
 * @inline
 */
function encodeCommon(target: usize, code: i32): usize {
  if (code < 0x800) {
    store<u16>(target, 0x80c0 | (code >> 6) | ((code & 0x3f) << 8));
    return target + 2;
  }
  store<u32>(target, 0x8080e0 | (code >> 12) | ((code & 0xfc0) << 2) | ((code & 0x3f) << 16));
  return target + 3;
}

function keep(term: Term, type: i32, end: usize): void {
  term.set(type, Side.cursor, end - Side.cursor);
  Side.keep(end);
}

/** A string between one `"` or three, whose text begins at `start`. Returns the address after its last quote. */
export function scanString(term: Term, start: usize, quotes: usize, limit: usize): usize {
  let input = start;
  let output = Side.cursor;
  // A long string is taken to hold a line end, so that the scan need not stop at each.
  let type: i32 = quotes === 1 ? Kind.Literal : Kind.Literal | Mark.Unsafe;
  while (input < limit) {
    const bytes = v128.load(input);
    const stops = quotes === 1 ? stringStops(bytes) : <u32>i8x16.bitmask(stringDelimiters(bytes));
    v128.store(output, bytes);
    if (stops === 0) {
      input += 16;
      output += 16;
      continue;
    }
    input += ctz(stops);
    output += ctz(stops);

    let code = escapeAt(input);
    if (isCommon(code)) {
      do {
        output = encodeCommon(output, code);
        // The space between two words is taken without a branch, which could not be predicted.
        const spaces = <usize>(byteAt(input + ESCAPE_LENGTH) === Char.Space);
        store<u8>(output, Char.Space);
        output += spaces;
        input += ESCAPE_LENGTH + spaces;
        code = escapeAt(input);
      } while (isCommon(code) && input < limit);
      continue;
    }

    const byte = byteAt(input);
    if (byte === Char.Quote && (quotes === 1 || load<u16>(input + 1) === TWO_QUOTES)) {
      keep(term, type, output);
      return input + quotes <= limit ? input + quotes : IRREGULAR;
    }
    type |= byte === Char.Quote ? Mark.Unsafe | Mark.Quoted : Mark.Unsafe;
    if (byte === Char.Backslash) {
      const length = numericEscapeLength(input, limit);
      code = length === 0 ? escapedCharacter(byteAt(input + 1)) : numericEscapeValue(input, length);
      if (!isCharacter(code)) break;
      output = encode(output, code);
      input += max<usize>(length, 2);
    } else {
      if (isLineEnd(byte)) break;
      store<u8>(output++, byteAt(input++));
    }
  }
  return IRREGULAR;
}

/** An absolute IRI that may have `\u` escapes, whose text begins at `start`. Returns the address after its `>`. */
export function scanEscapedIri(term: Term, start: usize, limit: usize): usize {
  if (Settings.has(ReadOption.Spellings)) return IRREGULAR;
  let input = start;
  let output = Side.cursor;
  while (true) {
    const stop = byteAt(input) === Char.Backslash ? input : skipIriText(input);
    if (stop >= limit) return IRREGULAR;
    if (stop > input) output = moveBytes(output, input, stop - input);
    const code = escapeAt(stop);
    if (!isCommon(code)) {
      keep(term, Kind.Iri, output);
      return byteAt(stop) === Char.Greater && hasScheme(term.start, output) ? stop + 1 : IRREGULAR;
    }
    output = encodeCommon(output, code);
    input = stop + ESCAPE_LENGTH;
  }
}
