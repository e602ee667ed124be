// Writes the text of IRIs, strings and labels, with the escapes that each needs.

import { Mark, WriteOption } from "../layout";
import { byteAt, copyBytes, copyText, sameBytes, spells } from "../memory/bytes";
import { Term } from "../memory/term";
import { Char, isNameStart, writeHex } from "../text/characters";
import { Decoded, decode, FIRST_ASTRAL } from "../text/utf8";
import { isAscii, isIriStop, isNoncharacter, stringStops } from "../text/vectors";
import { Output, putBytes, putPair } from "./output";
import { Style } from "./style";

/** One byte becomes at most `\u0000`. */
const ESCAPE_GROWTH: u64 = 6;

/** What starts a label that has been encoded in ASCII. */
const ENCODED_LABEL = "U__";

/** UCHAR */
function writeNumericEscape(target: usize, code: i32): usize {
  store<u8>(target, Char.Backslash);
  store<u8>(target + 1, code < FIRST_ASTRAL ? Char.LowerU : Char.UpperU);
  return writeHex(target + 2, code, code < FIRST_ASTRAL ? 4 : 8);
}

/**
 * Whether a term's text can be copied as it is.
 * @inline
 */
export function isPlain(term: Term): bool {
  return !term.has(Mark.Unsafe) && (!Style.has(WriteOption.Ascii) || isAsciiText(term.start, term.length));
}

function isAsciiText(start: usize, length: usize): bool {
  return isAscii(start, length);
}

/**
 * Whether the style lets this text be written where nothing can be escaped.
 * @inline
 */
export function isWritable(start: usize, length: usize): bool {
  return !Style.has(WriteOption.Ascii) || isAsciiText(start, length);
}

/**
 * Writes plain text between two delimiters.
 * @inline
 */
export function putDelimited(open: i32, term: Term, close: i32): void {
  const start = Output.reserve(<u64>term.length);
  store<u8>(start, open);
  const end = copyBytes(start + 1, term.start, term.length);
  store<u8>(end, close);
  Output.cursor = end + 1;
}

/** Writes part of an IRI. */
export function putIriText(start: usize, end: usize): void {
  const ascii = Style.has(WriteOption.Ascii);
  let target = Output.reserve(<u64>(end - start) * ESCAPE_GROWTH);
  for (let cursor = start; cursor < end; ) {
    const byte = byteAt(cursor);
    if (byte < Char.NonAscii ? isIriStop(byte) : ascii) {
      target = writeNumericEscape(target, decode(cursor));
      cursor += Decoded.length;
    } else {
      store<u8>(target++, byteAt(cursor++));
    }
  }
  Output.cursor = target;
}

/** The letter of the ECHAR for a character, or 0 if it is written as a UCHAR. */
function escapeLetter(code: i32): i32 {
  if (code === Char.Quote || code === Char.Backslash) return code;
  if (code === Char.LineFeed) return Char.LowerN;
  if (code === Char.Return) return Char.LowerR;
  if (code === Char.Tab) return Char.LowerT;
  if (Style.has(WriteOption.Serdi) && Style.isLineSyntax) return 0;
  return code === Char.Backspace ? Char.LowerB : code === Char.FormFeed ? Char.LowerF : 0;
}

/** @inline */
function writeEscape(target: usize, code: i32): usize {
  const letter = escapeLetter(code);
  if (letter === 0) return writeNumericEscape(target, code);
  store<u16>(target, Char.Backslash | (letter << 8));
  return target + 2;
}

/** Whether a long string holds the character at `at` as it is. `quotes` unescaped ones come just before it. */
function isRawInLongString(at: usize, end: usize, quotes: i32): bool {
  const byte = byteAt(at);
  if (byte === Char.Quote) return quotes < 2 && at + 1 < end;
  // Tools that convert line ends would change a bare carriage return.
  if (byte === Char.Return) return Style.has(WriteOption.Serdi);
  return byte === Char.LineFeed || byte === Char.Tab || byte === Char.FormFeed;
}

/**
 * Copies up to 32 bytes, and returns their end.
 * @inline
 */
function copyRun(target: usize, start: usize, end: usize): usize {
  v128.store(target, v128.load(start));
  v128.store(target, v128.load(start, 16), 16);
  return target + (end - start);
}

/** Writes the text of a string, without its quotes. Each 32 bytes are scanned once, however many escapes they need. */
export function putStringText(term: Term, long: bool): void {
  const ascii = Style.has(WriteOption.Ascii);
  const end = term.end;
  let target = Output.reserve(<u64>term.length * ESCAPE_GROWTH);
  /** The first byte that has not been written. */
  let cursor = term.start;
  /** How many unescaped quotes end at `quotesEnd`. */
  let quotes = 0;
  let quotesEnd: usize = 0;
  for (let block = cursor; block < end; block += 32) {
    const low = v128.load(block);
    const high = v128.load(block, 16);
    const blockEnd = min(block + 32, end);
    let stops = stringStops(low) | (stringStops(high) << 16);
    if (ascii) stops |= i8x16.bitmask(low) | (i8x16.bitmask(high) << 16);
    for (; stops !== 0; stops &= stops - 1) {
      const at = block + <usize>ctz(stops);
      if (at >= blockEnd) break;
      if (at < cursor) continue;
      let code = byteAt(at);
      let length: usize = 1;
      if (code >= Char.NonAscii) {
        if (!ascii && (!isNoncharacter(at) || Style.has(WriteOption.Serdi))) continue;
        code = decode(at);
        length = Decoded.length;
      } else if (long) {
        if (at !== quotesEnd) quotes = 0;
        if (isRawInLongString(at, end, quotes)) {
          quotes = code === Char.Quote ? quotes + 1 : 0;
          quotesEnd = at + 1;
          continue;
        }
      }
      target = writeEscape(copyRun(target, cursor, at), code);
      cursor = at + length;
    }
    if (cursor < blockEnd) {
      target = copyRun(target, cursor, blockEnd);
      cursor = blockEnd;
    }
  }
  Output.cursor = target;
}

/** Labels have no escapes, so for ASCII output they are encoded: one to one, or distinct nodes could merge. */
function putEncodedLabel(start: usize, end: usize): void {
  let target = copyText(Output.reserve(<u64>(end - start) * 3), ENCODED_LABEL);
  for (let cursor = start; cursor < end; cursor++) {
    const byte = byteAt(cursor);
    const isKept = byte < Char.NonAscii && byte !== Char.Underscore;
    store<u8>(target++, isKept ? byte : Char.Underscore);
    if (!isKept) target = writeHex(target, byte, 2);
  }
  Output.cursor = target;
}

/** BLANK_NODE_LABEL */
export function putLabel(term: Term): void {
  const chopped = Style.chopped;
  let start = term.start;
  if (chopped.length > 0 && term.length > chopped.length && sameBytes(start, chopped.start, chopped.length)) {
    if (isNameStart(decode(start + chopped.length))) start += chopped.length;
  }
  const length = term.end - start;
  const marker = <usize>ENCODED_LABEL.length;
  const encodes = Style.has(WriteOption.Ascii) && !Style.has(WriteOption.Serdi);
  putPair(Char.Underscore, Char.Colon);
  if (encodes && (!isAsciiText(start, length) || (length >= marker && spells(start, marker, ENCODED_LABEL)))) {
    putEncodedLabel(start, term.end);
  } else {
    putBytes(start, length);
  }
}
