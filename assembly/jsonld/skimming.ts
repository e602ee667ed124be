// Passes over text that is not parsed: counts its lines, or follows its brackets. The text is in `Area.Piece`.

import { Char } from "../text/char";
import { Area, State } from "./layout";
import { byteAt, matches, put } from "./state";

/** Counts the carriage returns in `length` bytes, and the line feeds that follow none. `previous` is the byte before. */
export function countLines(length: i32, previous: i32): i32 {
  const end = Area.Piece + length;
  store<u8>(Area.Piece - 1, <u8>previous);
  v128.store(end, i8x16.splat(0));
  let count = 0;
  for (let at: i32 = Area.Piece; at < end; at += 16) {
    const bytes = v128.load(at);
    const feeds = v128.andnot(matches(bytes, Char.LineFeed), matches(v128.load(at - 1), Char.Return));
    count += popcnt(i8x16.bitmask(v128.or(feeds, matches(bytes, Char.Return))));
  }
  return count;
}

/**
 * The end of the string at `start`, or 0 if a line feed or `end` comes first.
 * @inline
 */
function skimString(start: i32, end: i32): i32 {
  let at = start + 1;
  while (at < end) {
    const bytes = v128.load(at);
    const delimiters = v128.or(matches(bytes, Char.Quote), matches(bytes, Char.Backslash));
    const stops = i8x16.bitmask(v128.or(delimiters, matches(bytes, Char.LineFeed)));
    if (stops === 0) {
      at += 16;
      continue;
    }
    at += ctz(stops);
    if (at >= end || byteAt(at) === Char.LineFeed) break;
    if (byteAt(at) === Char.Quote) return at + 1;
    at += 2;
  }
  return 0;
}

/**
 * Passes whole strings and brackets in `length` bytes, which begin outside a string and within `open` brackets. Stops
 * before a slash, a string that does not end on its line, the last bracket to close, or a comma within just `commaDepth`.
 * Returns how many bytes it has passed, and leaves in `State.Depth` how many brackets are open there.
 */
export function skim(length: i32, open: i32, commaDepth: i32): i32 {
  const end = Area.Piece + length;
  let depth = open;
  let at: i32 = Area.Piece;
  while (at < end) {
    const bytes = v128.load(at);
    // With this bit set, a square bracket is a brace.
    const folded = v128.or(bytes, i8x16.splat(<i8>Char.Space));
    const brackets = v128.or(matches(folded, Char.OpenBrace), matches(folded, Char.CloseBrace));
    let marks = v128.or(brackets, v128.or(matches(bytes, Char.Quote), matches(bytes, Char.Slash)));
    if (depth === commaDepth) marks = v128.or(marks, matches(bytes, Char.Comma));
    const stops = i8x16.bitmask(marks);
    at += ctz(stops | 0x10000);
    if (stops === 0 || at >= end) continue;
    const code = byteAt(at);
    let next = at + 1;
    if (code === Char.Quote) next = skimString(at, end);
    else if (code === Char.OpenBrace || code === Char.OpenBracket) depth++;
    else if (code === Char.Slash || code === Char.Comma || depth <= 1) next = 0;
    else depth--;
    if (next === 0) break;
    at = next;
  }
  put(State.Depth, depth);
  return min(at, end) - Area.Piece;
}
