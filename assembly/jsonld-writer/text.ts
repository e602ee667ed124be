// The output: JSON's strings, punctuation and white space.

import { Bytes } from "../companion/bytes";
import { allocateCleared } from "../companion/heap";
import { Span } from "../companion/span";
import { Mark } from "../layout";
import { Char } from "../text/char";
import { Phrase, PhraseField } from "./protocol";

const VECTOR: usize = 16;
const UNIT_ESCAPE_SIZE: usize = 6;

/** Writes `\uXXXX`, and returns its end. */
function putUnit(at: usize, unit: u32): usize {
  store<u16>(at, Char.Backslash | (Char.LowerU << 8));
  for (let place: u32 = 0; place < 4; place++) {
    const digit = (unit >> (12 - 4 * place)) & 0xf;
    store<u8>(at + place, digit < 10 ? Char.Zero + digit : Char.LowerA + digit - 10, 2);
  }
  return at + UNIT_ESCAPE_SIZE;
}

/** Appends `source` to `target`, with an escape for each character after the tilde. */
export function escapeToAscii(target: Bytes, source: Bytes): void {
  const end = source.end;
  for (let from = source.start; from < end; ) {
    let at = target.reserve(2 * VECTOR);
    const bytes = v128.load(from);
    const stops = i8x16.bitmask(i8x16.ge_u(bytes, i8x16.splat(<i8>Char.Delete)));
    const plain = min(<usize>ctz(stops | (1 << (<i32>VECTOR))), end - from);
    v128.store(at, bytes);
    at += plain;
    from += plain;
    if (plain < VECTOR && from < end) {
      let code = <u32>load<u8>(from++);
      const length = clz(~(code << 24));
      code &= 0x7f >> length;
      for (let index: u32 = 1; index < length; index++) code = (code << 6) | (load<u8>(from++) & 0x3f);
      if (code > 0xffff) at = putUnit(at, 0xd800 + ((code - 0x10000) >> 10));
      at = putUnit(at, code > 0xffff ? 0xdc00 + (code & 0x3ff) : code);
    }
    target.commit(at);
  }
}

/** The table of phrases follows it. */
@unmanaged
export class Text {
  bytes: Bytes = changetype<Bytes>(0);

  static create(): Text {
    const text = changetype<Text>(allocateCleared(offsetof<Text>() + Phrase.Count * PhraseField.Size));
    text.bytes = Bytes.create();
    return text;
  }

  @inline phraseAt(phrase: i32): usize {
    return changetype<usize>(this) + offsetof<Text>() + phrase * PhraseField.Size;
  }

  @inline lengthOf(phrase: i32): usize {
    return <usize>load<u8>(this.phraseAt(phrase), PhraseField.Length);
  }

  @inline isPhrase(term: Span, phrase: i32): bool {
    return term.spells(this.phraseAt(phrase), this.lengthOf(phrase));
  }

  /** The phrase must not be an IRI, as those are longer than two vectors. */
  @inline put(phrase: i32): void {
    const bytes = this.bytes;
    const at = bytes.reserve(2 * VECTOR);
    v128.store(at, v128.load(this.phraseAt(phrase)));
    v128.store(at, v128.load(this.phraseAt(phrase), 16), 16);
    bytes.length += this.lengthOf(phrase);
  }

  @inline putByte(byte: i32): void {
    this.bytes.push<u8>(<u8>byte);
  }

  @inline putSpan(span: Span): void {
    this.bytes.append(span.start, span.length);
  }

  /** Starts a line, after a comma if `hasComma`. */
  @inline breakLine(indent: usize, hasComma: bool = false): void {
    const bytes = this.bytes;
    let at = bytes.reserve(indent + 2);
    store<u8>(at, Char.Comma);
    at += <usize>hasComma;
    store<u8>(at++, Char.LineFeed);
    for (let done: usize = 0; done < indent; done += VECTOR) v128.store(at + done, i8x16.splat(<i8>Char.Space));
    bytes.commit(at + indent);
  }

  /** Writes part of a term of that `type`, as the inside of a string. */
  @inline putContent(type: i32, start: usize, length: usize): void {
    if (type & Mark.Unsafe) this.putEscaped(start, start + length);
    else this.bytes.append(start, length);
  }

  @inline putString(term: Span): void {
    this.putByte(Char.Quote);
    this.putContent(term.type, term.start, term.length);
    this.putByte(Char.Quote);
  }

  /** Escapes as `JSON.stringify` does. */
  private putEscaped(start: usize, end: usize): void {
    const target = this.bytes;
    for (let from = start; from < end; ) {
      let at = target.reserve(VECTOR + UNIT_ESCAPE_SIZE);
      const bytes = v128.load(from);
      const delimiters = v128.or(
        i8x16.eq(bytes, i8x16.splat(<i8>Char.Quote)),
        i8x16.eq(bytes, i8x16.splat(<i8>Char.Backslash)),
      );
      const stops = i8x16.bitmask(v128.or(delimiters, i8x16.lt_u(bytes, i8x16.splat(<i8>Char.Space))));
      v128.store(at, bytes);
      // A constant step lets the next load begin before this one has its answer.
      if (stops === 0 && from + VECTOR <= end) {
        from += VECTOR;
        target.length += VECTOR;
        continue;
      }
      const plain = min(<usize>ctz(stops), end - from);
      at += plain;
      from += plain;
      if (from < end) at = this.putEscape(at, <i32>load<u8>(from++));
      target.commit(at);
    }
  }

  private putEscape(at: usize, byte: i32): usize {
    let letter = byte;
    if (byte < Char.Space) {
      letter = byte > Char.Return ? Char.LowerU : <i32>load<u8>(this.phraseAt(Phrase.EscapeLetters) + byte);
    }
    if (letter === Char.LowerU) return putUnit(at, byte);
    store<u16>(at, Char.Backslash | (letter << 8));
    return at + 2;
  }
}
