// Checks a whole token and decodes its escapes into `Lexeme`. Under lax reading, it repairs what has one meaning.

import { Problem, Token } from "../faults";
import { isOneIri } from "../iri/repair";
import { Mark, ReadOption } from "../layout";
import { byteAt, copyBytes, moveBytes } from "../memory/bytes";
import { Side } from "../memory/records";
import { Char, Class, hexValue, isNameBase, isNameStart, isOf, isPercent, writePercent } from "../text/characters";
import { skipNameCharacters } from "../text/names";
import {
  Decoded,
  decode,
  encode,
  FIRST_ASTRAL,
  FIRST_LOW_SURROGATE,
  FIRST_SURROGATE,
  isContinuation,
  isSurrogate,
  LAST_CODE_POINT,
  MALFORMED,
  sequenceLength,
} from "../text/utf8";
import { isIriStop, isNeverInIri, skipIriText, skipTo } from "../text/vectors";
import { unbindHidden } from "./joins";
import { Lexeme, malformed } from "./lexeme";
import { reportRepair } from "./report";
import { Settings } from "./settings";
import { Window } from "./window";

/** A repair turns one byte into at most three. */
const REPAIR_GROWTH: u64 = 3;

// The decoder's place in the source and in the side area.
let input: usize = 0;
let output: usize = 0;
/** A bit for each problem already reported in this token. */
let reported = 0;

function begin(start: usize, end: usize): void {
  input = start;
  output = Side.reserve(<u64>(end - start) * (Settings.has(ReadOption.Lax) ? REPAIR_GROWTH : 1));
  reported = 0;
}

function finish(token: i32, marks: i32): i32 {
  Lexeme.setValue(Side.cursor, output, reported === 0 ? marks : marks | Mark.Repaired);
  Side.keep(output);
  return token;
}

/**
 * Whether the IRI that is being decoded shows no sign of other damage than missing percent-encoding. A `<` begins a
 * second IRI, a zero byte is what a crash leaves, and `\u` before a digit is a broken escape.
 */
function mayEncodeIri(): bool {
  const start = Lexeme.start + 1;
  const end = Window.cursor - 1;
  for (let at = start; at < end; at++) {
    const byte = byteAt(at);
    const beginsEscape = byte === Char.Backslash && byteAt(at + 1) === Char.LowerU && isOf(byteAt(at + 2), Class.Digit);
    if (byte === Char.Less || byte === Char.Null || (beginsEscape && numericEscapeLength(at, end) === 0)) return false;
  }
  return isOneIri(start, end);
}

/** Whether the `length` bytes at `input` may be repaired. If not, the token is malformed. */
function mayRepair(problem: i32, length: usize): bool {
  if ((reported & (1 << problem)) !== 0) return true;
  const isDoubtful = problem === Problem.IriCharacter && !Settings.has(ReadOption.Serdi) && !mayEncodeIri();
  if (!Settings.has(ReadOption.Lax) || isDoubtful) {
    malformed(problem, input, input + length);
    return false;
  }
  reportRepair(problem, input, input + length);
  reported |= 1 << problem;
  return true;
}

/** Copies the source up to `end`, which needs no decoding but may not be valid UTF-8. */
function copyText(end: usize): bool {
  if (end <= Window.validEnd) {
    output = copyBytes(output, input, end - input);
    input = end;
  }
  while (input < end) {
    const code = decode(input);
    let length = Decoded.length;
    if (code === MALFORMED) {
      if (Settings.has(ReadOption.Serdi)) {
        while (length < sequenceLength(byteAt(input)) && isContinuation(byteAt(input + length))) length++;
      }
      if (!mayRepair(Problem.InvalidUtf8, length)) return false;
    }
    output = encode(output, code === MALFORMED ? Char.Replacement : code);
    input += length;
  }
  return true;
}

/** UCHAR ::= ( '\u' HEX{4} ) | ( '\U' HEX{8} ). Returns its length, or 0 if there is none at `at`. */
export function numericEscapeLength(at: usize, end: usize): usize {
  const letter = byteAt(at + 1);
  const length: usize = letter === Char.LowerU ? 6 : letter === Char.UpperU ? 10 : 0;
  if (byteAt(at) !== Char.Backslash || at + length > end) return 0;
  for (let index: usize = 2; index < length; index++) if (hexValue(byteAt(at + index)) < 0) return 0;
  return length;
}

export function numericEscapeValue(at: usize, length: usize): i32 {
  let value = 0;
  for (let index: usize = 2; index < length; index++) value = (value << 4) | hexValue(byteAt(at + index));
  return value;
}

export function isCharacter(code: i32): bool {
  return <u32>code <= <u32>LAST_CODE_POINT && !isSurrogate(code);
}

/** Consumes a UCHAR and returns its character, or `MALFORMED`. A surrogate pair is repaired to the one it encodes. */
function takeNumericEscape(length: usize, end: usize): i32 {
  const code = numericEscapeValue(input, length);
  if (isCharacter(code)) {
    input += length;
    return code;
  }
  if (!mayRepair(Problem.CodePoint, length)) return MALFORMED;
  input += length;
  const nextLength = numericEscapeLength(input, end);
  const high = code - FIRST_SURROGATE;
  const low = numericEscapeValue(input, nextLength) - FIRST_LOW_SURROGATE;
  if (<u32>(high | low) >= 0x400) return Char.Replacement;
  input += nextLength;
  return FIRST_ASTRAL + (high << 10) + low;
}

/** ECHAR ::= '\' [tbnrf\"']. Returns the character that the letter stands for, or `MALFORMED`. */
export function escapedCharacter(letter: i32): i32 {
  switch (letter) {
    case Char.LowerT:
      return Char.Tab;
    case Char.LowerB:
      return Char.Backspace;
    case Char.LowerN:
      return Char.LineFeed;
    case Char.LowerR:
      return Char.Return;
    case Char.LowerF:
      return Char.FormFeed;
    default:
      return letter === Char.Backslash || letter === Char.Quote || letter === Char.Apostrophe ? letter : MALFORMED;
  }
}

/** Blames the backslash at `at`, the character after it, and the digits of a numeric escape. */
function badEscape(at: usize, end: usize): i32 {
  const letter = byteAt(at + 1);
  decode(at + 1);
  let stop = at + 1 + Decoded.length;
  const longest = at + (letter === Char.LowerU ? 6 : letter === Char.UpperU ? 10 : 0);
  while (stop < longest && isOf(byteAt(stop), Class.Letter | Class.Digit)) stop++;
  return malformed(Problem.Escape, at, min(stop, end));
}

/** The text of any of the four kinds of string. */
export function decodeString(token: i32, start: usize, end: usize): i32 {
  let marks: i32 = Mark.Unsafe;
  begin(start, end);
  while (true) {
    // The closing quote or a control character stops the scan, even in a string of apostrophes.
    if (!copyText(min(skipTo(input, byteAt(end), Char.Backslash), end))) return Token.Bad;
    if (input === end) break;
    let code = byteAt(input);
    if (code === Char.Backslash) {
      const length = numericEscapeLength(input, end);
      code = length === 0 ? escapedCharacter(byteAt(input + 1)) : takeNumericEscape(length, end);
      if (code === MALFORMED) return length === 0 ? badEscape(input, end) : Token.Bad;
      if (length === 0) input += 2;
    } else {
      if (code === Char.Quote) marks |= Mark.Quoted;
      input++;
    }
    output = encode(output, code);
  }
  if (byteAt(end) === Char.Apostrophe) {
    for (let cursor = start; cursor < end; cursor++) if (byteAt(cursor) === Char.Quote) marks |= Mark.Quoted;
  }
  return finish(token, marks);
}

/** IRIREF ::= '<' ([^#x00-#x20<>"{}|^`\] | UCHAR)* '>', without the brackets */
export function decodeIri(start: usize, end: usize): i32 {
  let marks = 0;
  begin(start, end);
  while (true) {
    if (!copyText(skipIriText(input))) return Token.Bad;
    if (input === end) return finish(Token.Iri, marks);
    const length = numericEscapeLength(input, end);
    let code = length === 0 ? byteAt(input) : numericEscapeValue(input, length);
    if (length !== 0 && !isNeverInIri(code)) {
      code = takeNumericEscape(length, end);
      if (code === MALFORMED) return Token.Bad;
    } else if (code === Char.Delete) {
      input++;
    } else {
      if (code === Char.Backslash && !Settings.has(ReadOption.Lax)) return badEscape(input, end);
      if (!mayRepair(Problem.IriCharacter, max<usize>(length, 1))) return Token.Bad;
      input += max<usize>(length, 1);
      if (isNeverInIri(code) || !Settings.has(ReadOption.Serdi)) {
        output = writePercent(output, code);
        continue;
      }
    }
    if (isIriStop(code)) marks = Mark.Unsafe;
    output = encode(output, code);
  }
}

export function decodeComment(start: usize, end: usize): i32 {
  begin(start, end);
  if (!copyText(end)) return Token.Bad;
  // A file that was cut within a character of its comment may be followed by another.
  if (reported !== 0) unbindHidden(max(start, Window.validEnd), end);
  return finish(Token.Comment, 0);
}

/** Blames the character at `at`. */
export function badCharacter(at: usize): i32 {
  const problem = decode(at) === MALFORMED ? Problem.InvalidUtf8 : Problem.NameCharacter;
  return malformed(problem, at, at + Decoded.length);
}

/** A blank node label or a variable, without its sigil. */
export function decodeLabel(token: i32, start: usize, end: usize): i32 {
  if (start === end) return malformed(Problem.NameCharacter, start, start);
  const stop = isNameStart(decode(start)) ? skipNameCharacters(start, end) : start;
  Lexeme.setValue(start, end);
  return stop === end ? token : badCharacter(stop);
}

/** PNAME_LN ::= PN_PREFIX? ':' PN_LOCAL, whose local part may be empty */
export function decodeName(start: usize, colon: usize, end: usize): i32 {
  const prefixEnd = isNameBase(decode(start)) ? skipNameCharacters(start, colon) : start;
  if (prefixEnd !== colon) return badCharacter(prefixEnd);
  Lexeme.colon = colon;
  begin(colon + 1, end);
  if (input < end && byteAt(input) >= Char.NonAscii && !isNameStart(decode(input))) return badCharacter(input);
  while (true) {
    const stop = skipNameCharacters(input, end);
    output = moveBytes(output, input, stop - input);
    if (stop === end) return finish(Token.Name, 0);
    const byte = byteAt(stop);
    input = byte === Char.Backslash ? stop + 1 : stop;
    if (byte >= Char.NonAscii) return badCharacter(stop);
    if (byte === Char.Percent && !isPercent(stop, end)) return malformed(Problem.Escape, stop, min(stop + 3, end));
    if (byte === Char.Backslash && (input === end || !isOf(byteAt(input), Class.Escapable)))
      return badEscape(stop, end);
    store<u8>(output++, byteAt(input++));
  }
}
