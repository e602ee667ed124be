// Writes literals, IRIs and labels as XML. Each function returns false for text that TypeScript must look at.

import { Bytes } from "../companion/bytes";
import { schemeLength } from "../companion/scheme";
import { Span } from "../companion/span";
import { CASE_BIT, Char } from "../text/char";
import { XmlWriteOption } from "./protocol";
import { Writer } from "./writer";

const VECTOR: usize = 16;
/** The first byte of U+FFFE and U+FFFF, which XML cannot hold. */
const NONCHARACTER_LEAD = 0xef;
const FIRST_NONCHARACTER = 0xfffe;

// References, as the little-endian words that spell them.
/** `&amp;` */
const AMPERSAND: u64 = 0x3b706d6126;
/** `&lt;` */
const LESS: u32 = 0x3b746c26;
/** `&gt;` */
const GREATER: u32 = 0x3b746726;
/** `&quot;` */
const QUOTE: u64 = 0x3b746f757126;
/** `&#x` */
const NUMERIC: u64 = 0x782326;

/**
 * Writes the first `length` bytes of a little-endian word.
 * @inline
 */
export function putWord(output: Bytes, word: u64, length: usize): void {
  store<u64>(output.reserve(length), word);
  output.length += length;
}

function putNumericReference(output: Bytes, code: u32): void {
  putWord(output, NUMERIC, 3);
  for (let shift = <i32>(31 - clz(code)) & ~3; shift >= 0; shift -= 4) {
    const digit = (code >> shift) & 0xf;
    output.push<u8>(<u8>(digit < 10 ? Char.Zero + digit : Char.UpperA + digit - 10));
  }
  output.push<u8>(<u8>Char.Semicolon);
}

/** Writes the character at which a scan has stopped. Returns its length, or 0 if it cannot be written. */
function putStop(writer: Writer, at: usize, isAttribute: bool): usize {
  const output = writer.output;
  const byte = <u32>load<u8>(at);
  if (byte >= <u32>Char.NonAscii) {
    const length = <usize>clz(~(byte << 24));
    let code = byte & (0x7f >> <u32>length);
    for (let index: usize = 1; index < length; index++) code = (code << 6) | (<u32>load<u8>(at + index) & 0x3f);
    if ((code & ~1) === FIRST_NONCHARACTER) return 0;
    if (writer.has(XmlWriteOption.Ascii)) putNumericReference(output, code);
    else output.append(at, length);
    return length;
  }
  if (byte === Char.Ampersand) putWord(output, AMPERSAND, 5);
  else if (byte === Char.Quote) putWord(output, QUOTE, 6);
  else if (isAttribute) return 0;
  else if (byte === Char.Less) output.push<u32>(LESS);
  else if (byte === Char.Greater) output.push<u32>(GREATER);
  else if (byte === Char.Return) putNumericReference(output, byte);
  else if (byte === Char.Tab) output.push<u8>(<u8>byte);
  else return 0;
  return 1;
}

/** @inline */
function equalTo(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}

/**
 * Copies text and escapes it, as character data or as an IRI or a label in double quotes.
 * @inline
 */
function putEscaped(writer: Writer, start: usize, length: usize, isAttribute: bool): bool {
  const output = writer.output;
  const end = start + length;
  const isAscii = writer.has(XmlWriteOption.Ascii);
  const lead = i8x16.splat(<i8>(isAscii ? Char.NonAscii : NONCHARACTER_LEAD));
  const leadBits = i8x16.splat(<i8>(isAscii ? Char.NonAscii : 0xff));
  let at = start;
  let to = output.reserve(length);
  while (true) {
    const bytes = v128.load(at);
    v128.store(to, bytes);
    const own = isAttribute
      ? v128.or(i8x16.le_u(bytes, i8x16.splat(<i8>Char.Space)), equalTo(bytes, Char.Quote))
      : v128.andnot(i8x16.lt_u(bytes, i8x16.splat(<i8>Char.Space)), equalTo(bytes, Char.LineFeed));
    // `<` and `>` differ in one bit.
    const brackets = equalTo(v128.or(bytes, i8x16.splat(<i8>(Char.Less ^ Char.Greater))), Char.Greater);
    const others = v128.or(equalTo(bytes, Char.Ampersand), i8x16.eq(v128.and(bytes, leadBits), lead));
    const stops = i8x16.bitmask(v128.or(v128.or(own, brackets), others));
    if (stops === 0 && end - at > VECTOR) {
      at += VECTOR;
      to += VECTOR;
      continue;
    }
    const plain = min<usize>(<usize>ctz(stops), end - at);
    at += plain;
    output.commit(to + plain);
    if (at === end) return true;
    const taken = putStop(writer, at, isAttribute);
    at += taken;
    if (taken === 0 || at > end) return false;
    to = output.reserve(end - at);
  }
}

export function putLiteral(writer: Writer, literal: Span): bool {
  return putEscaped(writer, literal.start, literal.length, false);
}

function putValue(writer: Writer, start: usize, length: usize): bool {
  return putEscaped(writer, start, length, true);
}

/** @inline */
function isLetter(byte: u32): bool {
  return <u32>((byte | CASE_BIT) - Char.LowerA) < 26;
}

/** @inline */
function isDigit(byte: u32): bool {
  return <u32>(byte - Char.Zero) < 10;
}

export function putReference(writer: Writer, iri: Span): bool {
  const before = writer.output.length;
  // This checks the whole IRI, though a part may then take its place.
  if (!putValue(writer, iri.start, iri.length)) return false;
  const isAbsolute = schemeLength(iri.start, iri.length) > 0;
  if (isAbsolute && !writer.anchors.hasBase) return true;
  if (!isAbsolute && !writer.has(XmlWriteOption.KeepsRelative)) return false;
  const reference = isAbsolute ? writer.anchors.relativize(iri) : writer.anchors.shorten(iri);
  writer.output.length = before;
  return putValue(writer, reference.start, reference.length);
}

/** Whether a label is valid and all ASCII. */
function isPlainLabel(start: usize, end: usize): bool {
  for (let at = start; at < end; at++) {
    const byte = <u32>load<u8>(at);
    if (isLetter(byte) || isDigit(byte) || byte === Char.Underscore) continue;
    if (at === start || (byte !== Char.Minus && (byte !== Char.Dot || at === end - 1))) return false;
  }
  return start < end;
}

/** Writes the `rdf:nodeID` that is read as this label, as `nodeIdOf` in `src/xml/syntax.ts` gives it. */
export function putNodeId(writer: Writer, label: Span): bool {
  const start = label.start;
  let end = start + label.length;
  if (!writer.isChecked && !isPlainLabel(start, end)) return false;
  let first = start;
  while (first < end && load<u8>(first) === Char.Underscore) first++;
  if (first < end && isDigit(<u32>load<u8>(first))) writer.output.push<u8>(<u8>Char.Underscore);
  let last = end - 1;
  while (last > start && load<u8>(last) === Char.Underscore) last--;
  if (load<u8>(last) === Char.Dot) end--;
  return putValue(writer, start, end - start);
}
