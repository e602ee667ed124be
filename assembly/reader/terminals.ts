// Reads any terminal of the grammars, wherever the input ends: first its extent, then its value.

import { Problem, Token } from "../faults";
import { ReadOption } from "../layout";
import { byteAt, spells } from "../memory/bytes";
import { Char, Class, isLineEnd, isOf } from "../text/characters";
import { skipNameCharacters } from "../text/names";
import { Numeral } from "../text/numbers";
import { BYTE_ORDER_MARK_LENGTH, decode, isByteOrderMark, MALFORMED } from "../text/utf8";
import { Context, State } from "./context";
import {
  findCommentEnd,
  findIriEnd,
  findLabelEnd,
  findNameEnd,
  findNumberEnd,
  findRunEnd,
  findStringEnd,
  Search,
  UNFINISHED,
} from "./extents";
import { Lexeme, malformed } from "./lexeme";
import { Counted, locate, Position } from "./position";
import { Prefixes } from "./prefixes";
import { Settings } from "./settings";
import { badCharacter, decodeComment, decodeIri, decodeLabel, decodeName, decodeString } from "./values";
import { indentAt, revalidate, Window } from "./window";

/** No search looks further than this past the end of its token. */
const LOOKAHEAD: usize = 4;

const CONFLICT_MARKER_LENGTH: usize = 7;

/** The white space and comments between two tokens. */
export class Gap {
  /** Where the gap began: the place to report that the input ended too soon. */
  static start: Position = changetype<Position>(0);
  /** The offset up to which the gap has been read. */
  static reached: u64 = 0;
}

/** While recovering from an error, tokens are passed over: they are not decoded, and not blamed. */
export class Skimming {
  static active: bool = false;
}

export function openTerminals(): void {
  Search.done = 0;
  Skimming.active = false;
  Gap.start = Position.renew(Gap.start);
  Gap.start.assign(Counted.position);
  Gap.reached = 0;
}

function extendGap(start: usize, end: usize): void {
  if (Window.offsetOf(start) !== Gap.reached) Gap.start.assign(locate(start));
  Gap.reached = Window.offsetOf(end);
}

/** Consumes the token that a search has ended at `end`, and returns `token`; or `Starved`, or `Bad` if too long. */
function settle(token: i32, end: usize): i32 {
  const start = Lexeme.start;
  const length = end === UNFINISHED ? max(Window.end - start, LOOKAHEAD) - LOOKAHEAD : end - start;
  if (length > Settings.maxToken) return malformed(Problem.TooLong, start, start);
  if (end === UNFINISHED) return Token.Starved;
  Search.done = 0;
  Window.cursor = end;
  return token;
}

/** Whether `settle` found a token that is to be decoded. */
function wantsValue(token: i32): bool {
  return token > Token.Bad && !Skimming.active;
}

/** Gives back the dots that end a name, as they end the statement. An escaped one stays. */
function trimDots(): usize {
  let end = Window.cursor;
  while (byteAt(end - 1) === Char.Dot && byteAt(end - 2) !== Char.Backslash) end--;
  Window.cursor = end;
  return end;
}

function readIri(start: usize): i32 {
  const token = settle(Token.Iri, findIriEnd(start));
  if (token <= Token.Bad) return token;
  if (!Search.closed) return malformed(Problem.UnclosedIri, start, Window.cursor);
  return Skimming.active ? token : decodeIri(start + 1, Window.cursor - 1);
}

function readString(start: usize): i32 {
  const quote = byteAt(start);
  const doubled = byteAt(start + 1) === quote;
  if (Window.awaits(doubled ? start + 2 : start + 1)) return Token.Starved;
  const quotes: usize = doubled && byteAt(start + 2) === quote && !Settings.isLineSyntax ? 3 : 1;
  const form = quotes === 3 ? Token.LongString : quote === Char.Quote ? Token.String : Token.SingleQuoted;
  const token = settle(form, findStringEnd(start, quotes));
  if (token <= Token.Bad) return token;
  if (!Search.closed) return malformed(Problem.UnclosedString, start, Window.cursor);
  return Skimming.active ? token : decodeString(token, start + quotes, Window.cursor - quotes);
}

function keyword(start: usize, end: usize): i32 {
  const length = end - start;
  Lexeme.setValue(start, end);
  if (spells(start, length, "a")) return Token.A;
  if (spells(start, length, "true") || spells(start, length, "false")) return Token.Boolean;
  if (spells(start, length, "prefix", true)) return Token.Prefix;
  if (spells(start, length, "base", true)) return Token.Base;
  if (spells(start, length, "graph", true)) return Token.Graph;
  if (Settings.isLineSyntax ? spells(start, length, "VERSION") : spells(start, length, "version", true)) {
    return Token.Version;
  }
  const stop = skipNameCharacters(start, end);
  return stop < end && decode(stop) === MALFORMED ? badCharacter(stop) : Token.Word;
}

function readName(start: usize): i32 {
  const token = settle(Token.Name, findNameEnd(start));
  if (token <= Token.Bad) return token;
  const end = trimDots();
  if (Search.local === 0) return keyword(start, end);
  return Skimming.active ? token : decodeName(start, start + Search.local - 1, end);
}

function readLabel(start: usize): i32 {
  if (Window.awaits(start + 1)) return Token.Starved;
  if (byteAt(start + 1) !== Char.Colon) return readName(start);
  const token = settle(Token.Label, findLabelEnd(start));
  return token <= Token.Bad ? token : decodeLabel(token, start + 2, trimDots());
}

function readNumber(start: usize): i32 {
  const end = findNumberEnd(start);
  Lexeme.setValue(start, end);
  return settle(Numeral.token === Token.Stray && byteAt(start) === Char.Dot ? Token.Dot : Numeral.token, end);
}

function readComment(gap: usize, start: usize): i32 {
  const token = settle(Token.Comment, findCommentEnd(start));
  const end = Window.cursor;
  if (token <= Token.Bad) return token;
  extendGap(gap, end);
  Lexeme.setValue(start + 1, end);
  return end <= Window.validEnd ? token : decodeComment(start + 1, end);
}

/** Reads `text` as `token` if the input has it, and otherwise its first `length` bytes as `shorter`. */
function readPunctuation(start: usize, text: string, token: i32, length: usize, shorter: i32): i32 {
  for (let index = 1; index < text.length; index++) {
    if (Window.awaits(start + index)) return Token.Starved;
    if (byteAt(start + index) !== text.charCodeAt(index)) return settle(shorter, start + length);
  }
  return settle(token, start + text.length);
}

/** A token of one byte, for which the grammar looks at the next byte too. */
function readJoint(start: usize, token: i32): i32 {
  return Window.awaits(start + 1) ? Token.Starved : settle(token, start + 1);
}

/** U+FEFF is a letter to the grammar, but begins a valid token only in a document that names a prefix so. */
function readByteOrderMark(start: usize): i32 {
  const isFirst = Window.offsetOf(start) === 0;
  if (!isFirst && (Prefixes.hasMarked || Context.state === State.PrefixName)) return readName(start);
  Search.done = 0;
  Window.cursor = start + BYTE_ORDER_MARK_LENGTH;
  if (!isFirst) return malformed(Problem.ByteOrderMark, start, Window.cursor);
  Counted.address = Counted.trailing = Window.cursor;
  return Token.Nothing;
}

/** `<<<<<<<`, `|||||||`, `=======` or `>>>>>>>`, as the first word of a line. Returns `Nothing` for any other text. */
function readConflictMarker(start: usize): i32 {
  const end = start + CONFLICT_MARKER_LENGTH;
  let at = start + 1;
  while (at < end && byteAt(at) === byteAt(start)) at++;
  if (Window.awaits(at)) return Token.Starved;
  if (at < end || byteAt(end) > Char.Space) return Token.Nothing;
  Window.cursor = end;
  return malformed(Problem.ConflictMarker, start, end);
}

function readByFirstByte(gap: usize, start: usize): i32 {
  const first = byteAt(start);
  if ((first === Char.Bar || (first >= Char.Less && first <= Char.Greater)) && indentAt(start) === 0) {
    const marker = readConflictMarker(start);
    if (marker !== Token.Nothing) return marker;
  }
  if (isOf(first, Class.Digit)) return readNumber(start);
  switch (first) {
    case Char.Less:
      if (Window.awaits(start + 1)) return Token.Starved;
      if (byteAt(start + 1) !== Char.Less) return readIri(start);
      return readPunctuation(start, "<<(", Token.OpenTriple, 2, Token.OpenReified);
    case Char.Quote:
    case Char.Apostrophe:
      return readString(start);
    case Char.Underscore:
      return readLabel(start);
    case Char.Dot:
      return Settings.isLineSyntax ? readJoint(start, Token.Dot) : readNumber(start);
    case Char.Plus:
    case Char.Minus:
      return readNumber(start);
    case Char.At:
      return settle(Token.Tag, findRunEnd(start, Class.Tag));
    case Char.Hash:
      return readComment(gap, start);
    case Char.Semicolon:
      return settle(Token.Semicolon, start + 1);
    case Char.Comma:
      return readJoint(start, Token.Comma);
    case Char.Tilde:
      return readJoint(start, Token.Tilde);
    case Char.OpenBracket:
      return settle(Token.OpenBracket, start + 1);
    case Char.CloseBracket:
      return settle(Token.CloseBracket, start + 1);
    case Char.OpenParen:
      return readJoint(start, Token.OpenParen);
    case Char.CloseBrace:
      return settle(Token.CloseBrace, start + 1);
    case Char.CloseParen:
      return readPunctuation(start, ")>>", Token.CloseTriple, 1, Token.CloseParen);
    case Char.OpenBrace:
      return readPunctuation(start, "{|", Token.OpenAnnotation, 1, Token.OpenBrace);
    case Char.Bar:
      return readPunctuation(start, "|}", Token.CloseAnnotation, 1, Token.Stray);
    case Char.Greater:
      return readPunctuation(start, ">>", Token.CloseReified, 1, Token.Stray);
    case Char.Caret:
      return readPunctuation(start, "^^", Token.Carets, 1, Token.Stray);
    default:
      break;
  }
  if (isLineEnd(first)) {
    extendGap(gap, start + 1);
    return settle(Token.LineEnd, start + 1);
  }
  if (isOf(first, Class.Name) || first === Char.Colon) return readName(start);
  if ((first === Char.Question || first === Char.Dollar) && Settings.has(ReadOption.Variables)) {
    const token = settle(Token.Variable, findRunEnd(start, Class.Name));
    return wantsValue(token) ? decodeLabel(token, start + 1, Window.cursor) : token;
  }
  return settle(Token.Stray, start + 1);
}

/** Reads the token at `start`, which white space from `gap` precedes. */
export function readTerminal(gap: usize, start: usize): i32 {
  Window.cursor = start;
  if (Window.validEnd < start) revalidate();
  let token: i32 = Window.closed ? Token.End : Token.Starved;
  if (start < Window.end) token = isByteOrderMark(start) ? readByteOrderMark(start) : readByFirstByte(gap, start);
  if (token === Token.Starved || token === Token.End) extendGap(gap, start);
  return token;
}
