// Adds to the set of nodes the usual lines of a list of subjects, which `src/patterns/subject-list.ts` describes.
//
// A usual line is complete, and begins with an absolute `<iri>` in ASCII with no escape. The fast path stops before any
// other line and reports nothing, as TypeScript reads that line again.

import { schemeLength } from "../companion/scheme";
import { Kind } from "../layout";
import { Char } from "../text/char";
import { KeyField } from "./key-layout";
import { Key } from "./keys";
import { addKeys } from "./subjects";

const VECTOR: usize = 16;
const BACKTICK = 0x60;

let lines: i32 = 0;

/** How many lines the last `addLines` has taken. */
export function linesAdded(): i32 {
  return lines;
}

/** @inline */
function equals(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(<i8>byte));
}

/** The first byte that does not stand for itself in an IRI or is not ASCII; or else an address at or past `end`. */
function plainEnd(start: usize, end: usize): usize {
  let at = start;
  for (; at < end; at += VECTOR) {
    const bytes = v128.load(at);
    // The comparisons are signed, so the bytes outside ASCII count as below a space.
    const low = i8x16.le_s(bytes, i8x16.splat(<i8>Char.Space));
    const high = v128.andnot(i8x16.ge_s(bytes, i8x16.splat(<i8>Char.OpenBrace)), equals(bytes, Char.Tilde));
    const brackets = v128.or(equals(bytes, Char.Less), equals(bytes, Char.Greater));
    const quotes = v128.or(equals(bytes, Char.Quote), equals(bytes, BACKTICK));
    const others = v128.or(equals(bytes, Char.Backslash), equals(bytes, Char.Caret));
    const stops = i8x16.bitmask(v128.or(v128.or(v128.or(low, high), brackets), v128.or(quotes, others)));
    if (stops !== 0) return at + <usize>ctz(stops);
  }
  return at;
}

/** The start of the next line, or an address past `end` if this one may go on there. */
function nextLine(start: usize, end: usize): usize {
  for (let at = start; at < end; at += VECTOR) {
    const bytes = v128.load(at);
    const stops = i8x16.bitmask(v128.or(equals(bytes, Char.LineFeed), equals(bytes, Char.Return)));
    if (stops === 0) continue;
    const stop = at + <usize>ctz(stops);
    if (load<u8>(stop) === Char.LineFeed) return stop + 1;
    return stop + 1 >= end || load<u8>(stop, 1) === Char.LineFeed ? stop + 2 : stop + 1;
  }
  return end + 1;
}

/** Adds the usual lines from `start`, and returns their end. The room from `end` to `limit` holds their keys meanwhile. */
export function addLines(start: usize, end: usize, limit: usize): usize {
  const first = changetype<Key>(end);
  let key = first;
  let line = start;
  for (lines = 0; line < end && load<u8>(line) === Char.Less; lines++) {
    const iri = line + 1;
    const close = plainEnd(iri, end);
    if (close >= end || load<u8>(close) !== Char.Greater || schemeLength(iri, close - iri) === 0) break;
    const next = nextLine(close, end);
    if (next > end || changetype<usize>(key) + KeyField.Text + (close - iri) > limit) break;
    key.length = close - iri;
    key.role = <u8>Kind.Iri;
    memory.copy(key.text, iri, key.length);
    key = key.next;
    line = next;
  }
  addKeys(first, changetype<usize>(key), 0, 1);
  return line;
}
