// Reads one token of XML, and hands it to the grammar.
//
// Text and tags of the common forms are read at once. Any other token, or one that reaches the end of the window, is
// read in two steps: a search for its end, and then one pass that checks it. Each function returns false if more input
// is needed, or the document has ended.

import { Kind, Mark, ReadOption, TermField } from "../layout";
import { byteAt, sameBytes, spells } from "../memory/bytes";
import { Term } from "../memory/term";
import { locate } from "../reader/position";
import { Settings } from "../reader/settings";
import { Window } from "../reader/window";
import { Char, Class, isOf, skipClass } from "../text/characters";
import { decode, MALFORMED } from "../text/utf8";
import { equalTo, isNoncharacter, stringStops } from "../text/vectors";
import { skipSpaces } from "./content";
import { closeSubset, readDeclaration, readDoctype, readParameter } from "./doctype";
import { Document } from "./document";
import { Elements, mentionElement, pushElement } from "./elements";
import { isSound, Search, takeDelimited, takeReference, takeTag, takeText } from "./extents";
import { Wanted, XmlProblem } from "./faults";
import { addText, endElement, startElement } from "./grammar";
import { readComment, readInstruction } from "./markup";
import { skipName } from "./names";
import { fail, malformed, specify } from "./report";
import { noteSurrounding } from "./skipped";
import { ELEMENT, scanStartTag, Tag } from "./tag";
import { decodeSpan, keepDecoded, Span } from "./text";

const TEXT = changetype<Term>(memory.data(TermField.Size, 16));

const BYTE_ORDER_MARK = 0xfeff;
const MARK_SIZE: usize = 3;
/** So much of the text outside the root is waited for, to tell what kind of document it is. */
const SAMPLE_SIZE: usize = 100;

/** The offset of the first character, which follows any byte order mark. */
let firstOffset: u64 = 0;

/** Returns false if the first character has yet to arrive. */
export function skipByteOrderMark(): bool {
  if (Window.offsetOf(Window.cursor) !== 0) return true;
  if (Window.awaits(Window.cursor + MARK_SIZE - 1)) return false;
  if (decode(Window.cursor) !== BYTE_ORDER_MARK) return true;
  firstOffset = <u64>MARK_SIZE;
  Window.cursor += MARK_SIZE;
  locate(Window.cursor).column = 1;
  return true;
}

function endDocument(): bool {
  if (Elements.depth > 0 || !Document.hasRoot) {
    specify(Elements.depth > 0 ? Wanted.EndTag : Document.isInSubset ? Wanted.DoctypeEnd : Wanted.Root);
    if (Elements.depth > 0) mentionElement(0);
    fail(XmlProblem.CutShort, Window.end);
  }
  Document.isEnded = true;
  return false;
}

/** @inline */
function textStops(bytes: v128): u32 {
  const markup = v128.or(equalTo(bytes, Char.Less), equalTo(bytes, Char.Ampersand));
  return stringStops(bytes) | i8x16.bitmask(v128.or(markup, equalTo(bytes, Char.CloseBracket)));
}

/** Whether XML takes a byte at which the scan of text has stopped as it is. */
function isPlainStop(at: usize): bool {
  const byte = byteAt(at);
  if (byte < Char.Space) return byte === Char.LineFeed || byte === Char.Tab;
  if (byte === Char.CloseBracket) return byteAt(at + 1) !== Char.CloseBracket;
  return byte !== Char.Ampersand && !isNoncharacter(at);
}

/**
 * Sets `TEXT` and returns its end, if the text needs no decoding and a `<` follows it. Otherwise returns 0.
 * @inline
 */
function scanPlainText(start: usize): usize {
  let type: i32 = Kind.Literal;
  let cursor = start;
  while (true) {
    const stops = textStops(v128.load(cursor)) | (textStops(v128.load(cursor, 16)) << 16);
    cursor += ctz(stops);
    if (stops === 0) continue;
    if (byteAt(cursor) === Char.Less) break;
    if (!isPlainStop(cursor++)) return 0;
    type = Kind.Literal | Mark.Unsafe;
  }
  TEXT.set(type, start, cursor - start);
  return cursor;
}

/** Keeps a part of the DOCTYPE that `isRead`, as skipped text may use its entities. */
function noteDoctype(isRead: bool): bool {
  if (isRead && Settings.has(ReadOption.Skipped)) noteSurrounding();
  return isRead;
}

function readOutsideRoot(start: usize): bool {
  if (Document.isInSubset) {
    if (byteAt(start) === Char.Percent) return takeReference() && noteDoctype(readParameter(start) !== 0);
    if (byteAt(start) === Char.CloseBracket) return takeTag(false) && noteDoctype(closeSubset(start));
  }
  if (Window.awaits(start + SAMPLE_SIZE)) return false;
  if (Document.isInSubset || decode(start) === MALFORMED) return malformed(Wanted.Declaration, start);
  specify(i32(Document.hasRoot));
  return fail(XmlProblem.OutsideRoot, start, start, min(start + SAMPLE_SIZE, Window.end));
}

function readAnyText(start: usize): bool {
  if (start === Window.end) return Window.closed && endDocument();
  if (Elements.depth === 0) return readOutsideRoot(start);
  if (!takeText()) return false;
  if (Window.cursor === Window.end) return endDocument();
  if (!decodeSpan(start, Window.cursor, Span.Text)) return false;
  keepDecoded(TEXT);
  addText(TEXT);
  return true;
}

/** @inline */
function readText(start: usize): bool {
  const end = Search.done === 0 && Document.anchor !== 0 && !Document.isWary ? scanPlainText(start) : 0;
  if (end === 0 || !isSound(end)) return readAnyText(start);
  Window.cursor = end;
  addText(TEXT);
  return true;
}

function readAnyStartTag(start: usize): bool {
  return takeTag(false) && (scanStartTag(start) !== 0 || malformed(Tag.wanted, Tag.flaw));
}

function beginRoot(start: usize): bool {
  if (Document.isInSubset) return malformed(Wanted.Declaration, start);
  if (Document.hasRoot) {
    specify(i32(true));
    return fail(XmlProblem.OutsideRoot, start, start, ELEMENT.end);
  }
  Document.hasRoot = true;
  return true;
}

/** @inline */
function readStartTag(start: usize): bool {
  const end = Search.done === 0 ? scanStartTag(start) : 0;
  if (end !== 0 && isSound(end)) Window.cursor = end;
  else if (!readAnyStartTag(start)) return false;
  if ((Elements.depth === 0 && !beginRoot(start)) || !pushElement(Window.cursor <= Window.validEnd)) return false;
  startElement();
  if (Tag.isEmpty && !Document.isEnded) endElement();
  return true;
}

/** ETag ::= '</' Name S? '>' */
function checkEndTag(start: usize): bool {
  const name = start + "</".length;
  const nameEnd = skipName(name);
  const close = skipClass(nameEnd, Class.Space);
  if (nameEnd === name) return malformed(Wanted.Name, name);
  if (byteAt(close) !== Char.Greater) return malformed(Wanted.Close, close);
  if (Elements.depth === 0) return fail(XmlProblem.Misplaced, start, start, close + 1);
  if (nameEnd - name === Elements.nameLength && sameBytes(name, Elements.nameStart, nameEnd - name)) return true;
  mentionElement(0);
  return fail(XmlProblem.EndTag, start, name, nameEnd);
}

/** @inline */
function readEndTag(start: usize): bool {
  const length = Elements.depth > 0 ? Elements.nameLength : 0;
  const close = start + "</".length + length;
  const isLikely = length !== 0 && Search.done === 0 && close > start && isSound(close + 1);
  if (isLikely && byteAt(close) === Char.Greater && sameBytes(close - length, Elements.nameStart, length)) {
    Window.cursor = close + 1;
  } else if (!takeTag(false) || !checkEndTag(start)) {
    return false;
  }
  endElement();
  return true;
}

/** CDSect ::= '<![CDATA[' Char* ']]>' */
function readSection(start: usize): bool {
  const text = start + "<![CDATA[".length;
  if (Elements.depth === 0) return fail(XmlProblem.Misplaced, start, start, text);
  if (!takeDelimited(text - start, "]]>", Wanted.SectionEnd)) return false;
  if (!decodeSpan(text, Window.cursor - "]]>".length, Span.Verbatim)) return false;
  keepDecoded(TEXT);
  addText(TEXT);
  return true;
}

/** Whether the input has `opener` at `start`, or may yet have. */
function mayBegin(start: usize, opener: string): bool {
  const length = min<usize>(opener.length, Window.end - start);
  for (let index: usize = 0; index < length; index++) {
    if (byteAt(start + index) !== opener.charCodeAt(<i32>index)) return false;
  }
  return true;
}

/** What begins with `<!` or `<?`. */
function readMarkup(start: usize): bool {
  if (byteAt(start + 1) === Char.Question) {
    if (!takeDelimited("<?".length, "?>", Wanted.InstructionEnd)) return false;
    return readInstruction(start, Window.cursor, Window.offsetOf(start) === firstOffset);
  }
  if (spells(start, "<!--".length, "<!--")) {
    return takeDelimited("<!--".length, "-->", Wanted.CommentEnd) && readComment(start, Window.cursor);
  }
  if (spells(start, "<![CDATA[".length, "<![CDATA[")) return readSection(start);
  if (mayBegin(start, "<!--") || mayBegin(start, "<![CDATA[")) return Window.closed && endDocument();
  if (!takeTag(true)) return false;
  if (Document.isInSubset) return noteDoctype(readDeclaration(start) !== 0);
  if (spells(start, "<!DOCTYPE".length, "<!DOCTYPE")) return noteDoctype(readDoctype(start));
  return malformed(Wanted.Markup, start + 2);
}

/** @inline */
export function readToken(): bool {
  let start = Window.cursor;
  if (Document.anchor === 0 && isOf(byteAt(start), Class.Space)) {
    start = skipSpaces(start, Window.end);
    Window.cursor = start;
  }
  Document.token = start;
  if (byteAt(start) !== Char.Less) return readText(start);
  const second = byteAt(start + 1);
  if (second === Char.Slash) return readEndTag(start);
  return second === Char.Exclamation || second === Char.Question ? readMarkup(start) : readStartTag(start);
}
