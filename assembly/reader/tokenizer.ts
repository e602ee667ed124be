// Cuts the input into tokens. The common forms are read here in one scan; the rest go to `terminals.ts`.

import { Token } from "../faults";
import { byteAt } from "../memory/bytes";
import { Char, Class, isOf } from "../text/characters";
import { equalTo, LONGEST_NAME_SCAN, skipIriText, skipNameText, skipSpace, skipStringText } from "../text/vectors";
import { Lexeme } from "./lexeme";
import { Settings } from "./settings";
import { readTerminal } from "./terminals";
import { Window } from "./window";

/**
 * Whether a token that ends before `next` can be taken as it stands: it is whole, valid UTF-8 and within the limit.
 * @inline
 */
function isSettled(start: usize, next: usize): bool {
  return next < Window.validEnd && next - start <= Settings.maxToken;
}

/** @inline */
function take(token: i32, end: usize): i32 {
  Window.cursor = end;
  return token;
}

/**
 * A prefixed name of ASCII with no escapes, or `a`. Returns `Starved` for anything else.
 * @inline
 */
function scanName(start: usize): i32 {
  const end = skipNameText(start);
  const next = byteAt(end);
  if (!isSettled(start, end) || end - start === LONGEST_NAME_SCAN) return Token.Starved;
  if (next >= Char.NonAscii || next === Char.Percent || next === Char.Backslash) return Token.Starved;
  const colon = start + ctz(i8x16.bitmask(equalTo(v128.load(start), Char.Colon)));
  if (colon >= min(end, start + 16)) {
    return end === start + 1 && byteAt(start) === Char.LowerA ? take(Token.A, end) : Token.Starved;
  }
  // Dots end no part of a name, and neither they nor hyphens start the local part.
  if (byteAt(end - 1) === Char.Dot || byteAt(colon - 1) === Char.Dot || <u32>(byteAt(colon + 1) - Char.Minus) < 2) {
    return Token.Starved;
  }
  Lexeme.colon = colon;
  Lexeme.setValue(colon + 1, end);
  return take(Token.Name, end);
}

/**
 * Reads the token at `start` if it has a common form, and returns `Starved` if not.
 * @inline
 */
function scanCommon(start: usize): i32 {
  const first = byteAt(start);
  if (isOf(first, Class.Letter) || first === Char.Colon) return scanName(start);
  if (first === Char.Semicolon) return take(Token.Semicolon, start + 1);
  if (first === Char.Comma && start + 1 < Window.end) return take(Token.Comma, start + 1);
  if (first === Char.OpenBracket) return take(Token.OpenBracket, start + 1);
  if (first === Char.CloseBracket) return take(Token.CloseBracket, start + 1);
  if (first === Char.Dot && isOf(byteAt(start + 1), Class.Space)) return take(Token.Dot, start + 1);
  if (first === Char.Quote) {
    const end = skipStringText(start + 1);
    if (byteAt(end) !== Char.Quote || end === start + 1 || !isSettled(start, end + 1)) return Token.Starved;
    Lexeme.setValue(start + 1, end);
    return take(Token.String, end + 1);
  }
  if (first === Char.Less) {
    const end = skipIriText(start + 1);
    if (byteAt(end) !== Char.Greater || !isSettled(start, end + 1)) return Token.Starved;
    Lexeme.setValue(start + 1, end);
    return take(Token.Iri, end + 1);
  }
  return Token.Starved;
}

/**
 * Returns the next token, which `Lexeme` describes. With `paused`, a token was left unfinished, and is not rescanned.
 * @inline
 */
export function nextToken(paused: bool): i32 {
  const gap = Window.cursor;
  let start = gap + <usize>(byteAt(gap) === Char.Space);
  if (byteAt(start) <= Char.Space) start = skipSpace(start, !Settings.byLine);
  Lexeme.start = start;
  const token = paused ? Token.Starved : scanCommon(start);
  return token !== Token.Starved ? token : readTerminal(gap, start);
}
