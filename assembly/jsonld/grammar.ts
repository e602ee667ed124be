// The grammar of JSON: turns the slice into a tape of tokens, and stops where it cannot go on.
//
// A scan keeps nothing from the one before. The caller says what is expected, and what kind of container is open.

import { CASE_BIT, Char } from "../text/char";
import { Area, Expect, Limit, State, Stop, Token, TokenField } from "./layout";
import { numberOf } from "./names";
import { byteAt, get, kindOf, matches, put, set } from "./state";
import { scanString } from "./strings";

/** The bytes of `@context`, as one number. */
const CONTEXT: u64 = 0x747865746e6f6340;

/** @inline */
export function skipSpace(start: i32): i32 {
  if (byteAt(start) > Char.Space) return start;
  let at = start;
  let stops: u32;
  do {
    const bytes = v128.load(at);
    const blanks = v128.or(matches(bytes, Char.Space), matches(bytes, Char.Tab));
    const lineEnds = v128.or(matches(bytes, Char.LineFeed), matches(bytes, Char.Return));
    stops = i8x16.bitmask(v128.or(blanks, lineEnds)) ^ 0xffff;
    at += 16;
  } while (stops === 0);
  return at - 16 + ctz(stops);
}

/** Returns the end of the letters, digits and signs at `start`, or 0 if there are none or they may be cut off. */
function scanWord(start: i32): i32 {
  let at = start;
  for (; ; at++) {
    const code = byteAt(at);
    const isSign = code === Char.Dot || code === Char.Plus || code === Char.Minus || code === Char.Underscore;
    if (!isSign && <u32>(code - Char.Zero) > 9 && <u32>((code | CASE_BIT) - Char.LowerA) > 25) break;
  }
  return at === start || byteAt(at) === Char.Null ? 0 : at;
}

/**
 * Scans from `start`, within a container of the kind `outer`, or with `Token.None` for one value. Returns the end of the
 * tape, and leaves in `State` where it has stopped, why, and what it expects there.
 */
export function scan(start: i32, first: Expect, outer: Token): i32 {
  let at = start;
  let expected: i32 = first;
  let container: i32 = outer;
  let token: i32 = Area.Tape;
  let tapeEnd: i32 = Area.Tape + Limit.Tokens * TokenField.Size;
  // The innermost bracket that this scan has opened. Until it closes, its link is the one around it.
  let open: i32 = 0;
  let depth = 0;
  let deepest = 0;
  let stop: i32 = Stop.Irregular;
  while (true) {
    if (expected === Expect.Separator && container === Token.None) {
      stop = Stop.Ended;
      break;
    }
    if (token >= tapeEnd) {
      stop = Stop.Paused;
      break;
    }
    at = skipSpace(at);
    const code = byteAt(at);
    if (expected === Expect.Separator && code === Char.Comma) {
      expected = container === Token.Object ? Expect.Key : Expect.Item;
      at++;
      continue;
    }
    let end = at + 1;
    if (expected === Expect.Colon) {
      if (code !== Char.Colon) break;
      expected = Expect.Value;
      at = end;
      continue;
    }
    const isKey = expected === Expect.Key || expected === Expect.FirstKey;
    if (code === Char.Quote && isKey) {
      end = scanString(at, token, Token.Key);
      if (end === 0) break;
      // A name has one number only if it has one spelling.
      set(token, TokenField.Link, get(token, TokenField.Type) & Token.Escaped ? 0 : numberOf(at + 1, end - 1));
      if (load<u64>(at, 1) === CONTEXT) tapeEnd = min<i32>(tapeEnd, token + 2 * TokenField.Size);
      expected = Expect.Colon;
    } else if (code === (container === Token.Object ? Char.CloseBrace : Char.CloseBracket)) {
      if (expected !== Expect.Separator && expected !== Expect.FirstKey && expected !== Expect.FirstItem) break;
      set(token, TokenField.Type, Token.Close);
      expected = Expect.Separator;
      if (open === 0) {
        container = Token.None;
      } else {
        const around = get(open, TokenField.Link);
        set(open, TokenField.Link, token + TokenField.Size);
        open = around;
        container = open === 0 ? outer : kindOf(open);
        depth--;
      }
    } else if (isKey || expected === Expect.Separator) {
      break;
    } else if (code === Char.Quote) {
      end = scanString(at, token, Token.String);
      if (end === 0) break;
      expected = Expect.Separator;
    } else if (code === Char.OpenBrace || code === Char.OpenBracket) {
      container = code === Char.OpenBrace ? Token.Object : Token.Array;
      expected = code === Char.OpenBrace ? Expect.FirstKey : Expect.FirstItem;
      set(token, TokenField.Type, container);
      set(token, TokenField.Link, open);
      open = token;
      deepest = max(deepest, ++depth);
    } else {
      end = scanWord(at);
      if (end === 0) break;
      set(token, TokenField.Type, Token.Word);
      expected = Expect.Separator;
    }
    set(token, TokenField.Start, at);
    set(token, TokenField.End, end);
    token += TokenField.Size;
    at = end;
  }
  put(State.Cursor, at);
  put(State.Stop, stop);
  put(State.Expected, expected);
  put(State.Deepest, deepest);
  return token;
}
