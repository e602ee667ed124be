// Checks the characters of a whole token, and decodes its line ends and references. Under lax reading, it repairs
// what has one meaning.

import { Outcome, Problem } from "../faults";
import { Kind, Mark } from "../layout";
import { Buffer } from "../memory/buffer";
import { byteAt, copyBytes, spells } from "../memory/bytes";
import { Side } from "../memory/records";
import { Term } from "../memory/term";
import { Window } from "../reader/window";
import { Char, hexValue } from "../text/characters";
import {
  Decoded,
  decode,
  encode,
  FIRST_ASTRAL,
  FIRST_LOW_SURROGATE,
  FIRST_SURROGATE,
  isSurrogate,
  LAST_CODE_POINT,
  MALFORMED,
} from "../text/utf8";
import { atMost, equalTo, hasStringStop, NONCHARACTER_LEAD } from "../text/vectors";
import { Document, declareEncoding } from "./document";
import { Entities, Entity, enterEntity, findEntity, leaveEntity, placeOf } from "./entities";
import { Declared, Wanted, XmlProblem } from "./faults";
import { skipNcName } from "./names";
import { advise, fail, repair, specify } from "./report";

/** What a span is. References count from `Text` on. */
export enum Span {
  /** A CDATA section or an instruction. */
  Verbatim,
  Comment,
  Text,
  AttributeValue,
  EntityValue,
}

const NEXT_LINE = 0x85;
const LINE_SEPARATOR = 0x2028;
/** The first character after the controls that follow ASCII. */
const NO_BREAK_SPACE = 0xa0;
/** The letters that the first byte of an accented letter in UTF-8 is, if it is read as Latin-1. */
const A_CIRCUMFLEX = 0xc2;
const A_TILDE = 0xc3;

export class Text {
  /** What the last span has been decoded to. */
  static decoded: Buffer = changetype<Buffer>(0);
}

// Whether each kind of repair has been reported in this span.
let hasBadBytes = false;
let hasBadReference = false;
/** The character of the last reference that `skipCharacterReference` has skipped. */
let referred = 0;

function put(code: i32): void {
  Text.decoded.commit(encode(Text.decoded.reserve(4), code));
}

/** Char ::= #x9 | #xA | #xD | [#x20-#xD7FF] | [#xE000-#xFFFD] | [#x10000-#x10FFFF] */
function isCharacter(code: i32): bool {
  if (code < Char.Space) return code === Char.Tab || code === Char.LineFeed || code === Char.Return;
  return code <= LAST_CODE_POINT && !isSurrogate(code) && (code | 1) !== 0xffff;
}

/** CharRef ::= '&#' [0-9]+ ';' | '&#x' [0-9a-fA-F]+ ';'. Returns its end, or 0 if there is none at `at`. */
function skipCharacterReference(at: usize): usize {
  if (byteAt(at) !== Char.Ampersand || byteAt(at + 1) !== Char.Hash) return 0;
  const radix = byteAt(at + 2) === Char.LowerX ? 16 : 10;
  const digits = at + (radix === 16 ? 3 : 2);
  let cursor = digits;
  for (referred = 0; <u32>hexValue(byteAt(cursor)) < <u32>radix; cursor++) {
    referred = min(referred * radix + hexValue(byteAt(cursor)), LAST_CODE_POINT + 1);
  }
  return cursor > digits && byteAt(cursor) === Char.Semicolon ? cursor + 1 : 0;
}

/** A pair of surrogates is repaired to the character that it encodes. */
function decodeCharacterReference(at: usize): usize {
  let end = skipCharacterReference(at);
  if (end === 0) return <usize>fail(XmlProblem.CharacterReference, placeOf(at), at, at + 2);
  let code = referred;
  if (!isCharacter(code) && !(Document.isXml11 && code > 0 && code < Char.Space)) {
    if (!hasBadReference && !repair(XmlProblem.CharacterReference, placeOf(at), at, end)) return 0;
    hasBadReference = true;
    const pairEnd = skipCharacterReference(end);
    const high = code - FIRST_SURROGATE;
    const low = referred - FIRST_LOW_SURROGATE;
    const isPair = pairEnd !== 0 && <u32>(high | low) < 0x400;
    code = isPair ? FIRST_ASTRAL + (high << 10) + low : Char.Replacement;
    if (isPair) end = pairEnd;
  }
  put(code);
  return end;
}

function predefined(start: usize, length: usize): i32 {
  if (spells(start, length, "lt")) return Char.Less;
  if (spells(start, length, "gt")) return Char.Greater;
  if (spells(start, length, "amp")) return Char.Ampersand;
  if (spells(start, length, "quot")) return Char.Quote;
  return spells(start, length, "apos") ? Char.Apostrophe : 0;
}

function expand(at: usize, end: usize, span: i32): bool {
  const entity = findEntity(at + 1, end - 1);
  if (entity === null) return fail(XmlProblem.UndeclaredEntity, placeOf(at), at + 1, end - 1);
  if (entity.type >= Entity.External) {
    const problem = entity.type === Entity.External ? XmlProblem.ExternalEntity : XmlProblem.UncertainEntity;
    return fail(problem, placeOf(at), at + 1, end - 1);
  }
  if (!enterEntity(entity, at, end) || !append(entity.start, entity.end - 1, span)) return false;
  leaveEntity(entity);
  return true;
}

/** EntityRef ::= '&' Name ';'. In the value of another entity, it waits until that is used. */
function decodeEntityReference(at: usize, span: i32): usize {
  const nameEnd = skipNcName(at + 1);
  if (nameEnd === at + 1 || byteAt(nameEnd) !== Char.Semicolon) {
    specify(Wanted.Semicolon);
    return <usize>fail(XmlProblem.Malformed, placeOf(at), at, nameEnd);
  }
  const character = predefined(at + 1, nameEnd - at - 1);
  if (span === Span.EntityValue) Text.decoded.append(at, nameEnd + 1 - at);
  else if (character !== 0) put(character);
  else if (!expand(at, nameEnd + 1, span)) return 0;
  return nameEnd + 1;
}

/** Warns once of a character that suggests UTF-8 or a Windows code page, in what is said to be ISO 8859. */
function doubtEncoding(code: i32, at: usize, end: usize): void {
  const next = decode(end);
  const isGarbled = (code === A_CIRCUMFLEX || code === A_TILDE) && next >= Char.NonAscii && next < 0xc0;
  if (!isGarbled && code >= NO_BREAK_SPACE) return;
  advise(XmlProblem.BeliedEncoding, Outcome.Kept, at, at, isGarbled ? end + Decoded.length : end);
  declareEncoding(Declared.Sound);
}

function decodeCharacter(at: usize, span: i32): usize {
  let code = decode(at);
  let end = at + Decoded.length;
  if (code === MALFORMED) {
    if (!hasBadBytes && !repair(Problem.InvalidUtf8, at, at, end)) return 0;
    hasBadBytes = true;
    code = Char.Replacement;
  } else if (Entities.depth === 0) {
    // What an entity holds has been through this, and may have come from references.
    if (!isCharacter(code)) return <usize>fail(XmlProblem.Character, at, at, end);
    if (code >= Char.NonAscii && Document.encoding === Declared.Doubtful) doubtEncoding(code, at, end);
    const isXml11 = Document.isXml11;
    if (code === Char.Return) {
      const next = decode(end);
      if (next === Char.LineFeed || (isXml11 && next === NEXT_LINE)) end += Decoded.length;
    }
    if (code === Char.Return || (isXml11 && (code === NEXT_LINE || code === LINE_SEPARATOR))) code = Char.LineFeed;
  }
  const isSpace = code === Char.Tab || code === Char.LineFeed || code === Char.Return;
  put(isSpace && span === Span.AttributeValue ? Char.Space : code);
  return end;
}

/** Decodes what begins with a byte at which the scan has stopped. Returns its end, or 0 at a fault. */
function decodeStop(at: usize, end: usize, span: i32): usize {
  const byte = byteAt(at);
  if (byte === Char.Ampersand && span >= Span.Text) {
    return byteAt(at + 1) === Char.Hash ? decodeCharacterReference(at) : decodeEntityReference(at, span);
  }
  if (byte === Char.Less && (span === Span.Text || span === Span.AttributeValue)) {
    return <usize>fail(XmlProblem.EntityMarkup, Entities.origin, Entities.origin + 1, Entities.originEnd - 1);
  }
  // XML allows no other percent sign here either, but one such as that of `%20` has only one meaning.
  if (byte === Char.Percent && skipNcName(at + 1) > at + 1 && byteAt(skipNcName(at + 1)) === Char.Semicolon) {
    return <usize>fail(XmlProblem.ParameterInValue, placeOf(at));
  }
  if (byte === Char.Minus && byteAt(at + 1) === Char.Minus) return <usize>fail(XmlProblem.Delimiter, at, at, at + 2);
  if (at + 3 <= end && Entities.depth === 0 && spells(at, 3, "]]>")) {
    return <usize>fail(XmlProblem.Delimiter, at, at, at + 3);
  }
  return decodeCharacter(at, span);
}

/** The byte that matters in one kind of span alone. */
function stopOf(span: i32): i32 {
  if (span === Span.Text) return Char.CloseBracket;
  return span === Span.Comment ? Char.Minus : span === Span.EntityValue ? Char.Percent : Char.Null;
}

function append(start: usize, end: usize, span: i32): bool {
  const output = Text.decoded;
  const own = stopOf(span);
  const isWary = Entities.depth === 0 && (end > Window.validEnd || Document.isWary);
  let cursor = start;
  while (cursor < end) {
    const bytes = v128.load(cursor);
    const markup = v128.or(equalTo(bytes, Char.Ampersand), equalTo(bytes, Char.Less));
    const rare = v128.or(equalTo(bytes, own), isWary ? bytes : equalTo(bytes, NONCHARACTER_LEAD));
    const stops = i8x16.bitmask(v128.or(v128.or(markup, rare), atMost(bytes, Char.Space - 1)));
    const run = min<usize>(ctz(stops | 0x10000), end - cursor);
    v128.store(output.reserve(16), bytes);
    output.length += run;
    cursor += run;
    if (run === 16 || cursor === end) continue;
    cursor = decodeStop(cursor, end, span);
    if (cursor === 0) return false;
  }
  return true;
}

/** Decodes a span to `Text.decoded`. Returns false if a fault has ended the document. */
export function decodeSpan(start: usize, end: usize, span: i32): bool {
  Text.decoded.length = 0;
  hasBadBytes = hasBadReference = false;
  return append(start, end, span);
}

/** Makes `term` a literal that has a copy of a span, and lives as long as the block. */
export function keepText(term: Term, start: usize, length: usize): void {
  const copy = Side.reserve(<u64>length);
  Side.keep(copyBytes(copy, start, length));
  term.set(hasStringStop(start, length) ? Kind.Literal | Mark.Unsafe : Kind.Literal, copy, length);
}

export function keepDecoded(term: Term): void {
  keepText(term, Text.decoded.start, Text.decoded.length);
}
