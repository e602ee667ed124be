// Finds where a token ends, without judging what is in it. Each search can stop at the end of the window and go on
// from there, so a long token is searched once, however many chunks it comes in.

import { byteAt } from "../memory/bytes";
import { Char, Class, isLineEnd, isOf, skipClass } from "../text/characters";
import { Numeral, skipNumeral } from "../text/numbers";
import { skipTo } from "../text/vectors";
import { Window } from "./window";

/** What a search returns when it needs more input. No token ends at this address. */
export const UNFINISHED: usize = 0;

/** The state of a search, relative to the start of its token, as the window may move. */
export class Search {
  /** How many bytes have been searched. 0 between tokens. */
  static done: usize = 0;
  /** Where the local part of a prefixed name starts, or 0 before the colon. */
  static local: usize = 0;
  /** Whether the closing delimiter was found. */
  static closed: bool = false;
}

function resume(start: usize, skipped: usize): usize {
  return start + max(Search.done, skipped);
}

function pause(start: usize, cursor: usize): usize {
  Search.done = cursor - start;
  return UNFINISHED;
}

/** Ends a token at `cursor`, unless more input could still continue it. */
function endAt(start: usize, cursor: usize): usize {
  Search.closed = false;
  return Window.awaits(cursor) ? pause(start, cursor) : cursor;
}

function closeAt(end: usize): usize {
  Search.closed = true;
  return end;
}

/** Up to `>`. An IRI that lacks it ends with its line, or before the space that precedes the next `<`. */
export function findIriEnd(start: usize): usize {
  let cursor = resume(start, 1) - 1;
  while (true) {
    cursor = skipTo(cursor + 1, Char.Greater, Char.Less);
    const byte = byteAt(cursor);
    if (cursor >= Window.end || isLineEnd(byte)) return endAt(start, cursor);
    if (byte === Char.Greater) return closeAt(cursor + 1);
    if (byte === Char.Less && isOf(byteAt(cursor - 1), Class.Space)) return endAt(start, cursor - 1);
  }
}

/** Up to the closing quote or quotes. A short string that lacks it ends with its line. */
export function findStringEnd(start: usize, quotes: usize): usize {
  const quote = byteAt(start);
  let cursor = resume(start, quotes) - 1;
  while (true) {
    cursor = skipTo(cursor + 1, quote, Char.Backslash);
    const byte = byteAt(cursor);
    if (cursor >= Window.end || (quotes === 1 && isLineEnd(byte))) return endAt(start, cursor);
    if (byte === Char.Backslash) {
      if (Window.awaits(cursor + 1)) return pause(start, cursor);
      if (byteAt(cursor + 1) === quote || byteAt(cursor + 1) === Char.Backslash) cursor++;
    } else if (byte === quote) {
      if (Window.awaits(cursor + quotes - 1)) return pause(start, cursor);
      if (quotes === 1 || (byteAt(cursor + 1) === quote && byteAt(cursor + 2) === quote)) {
        return closeAt(cursor + quotes);
      }
    }
  }
}

/** Returns the next line end, or the end of the window. */
export function skipLine(start: usize): usize {
  let cursor = skipTo(start, Char.Null, Char.Null);
  while (cursor < Window.end && !isLineEnd(byteAt(cursor))) cursor = skipTo(cursor + 1, Char.Null, Char.Null);
  return cursor;
}

export function findCommentEnd(start: usize): usize {
  return endAt(start, skipLine(resume(start, 1)));
}

/** A sigil and a run of characters of one class: a language tag or a variable. */
export function findRunEnd(start: usize, classes: i32): usize {
  return endAt(start, skipClass(resume(start, 1), classes));
}

function skipDottedName(start: usize): usize {
  let cursor = start;
  while (isOf(byteAt(cursor), Class.Name) || byteAt(cursor) === Char.Dot) cursor++;
  return cursor;
}

/** `_:` and name characters, with any dots after them. */
export function findLabelEnd(start: usize): usize {
  return endAt(start, skipDottedName(resume(start, 2)));
}

/** A word, or a prefixed name, with any dots after it. Sets `Search.local`. */
export function findNameEnd(start: usize): usize {
  let cursor = resume(start, 0);
  if (Search.done === 0) Search.local = 0;
  if (Search.local === 0) {
    cursor = skipDottedName(cursor);
    if (byteAt(cursor) !== Char.Colon || (cursor > start && byteAt(cursor - 1) === Char.Dot)) {
      return endAt(start, cursor);
    }
    Search.local = ++cursor - start;
  }
  if (cursor === start + Search.local && (byteAt(cursor) === Char.Dot || byteAt(cursor) === Char.Minus)) return cursor;

  while (true) {
    cursor = skipDottedName(cursor);
    const byte = byteAt(cursor);
    if (byte === Char.Backslash) {
      if (Window.awaits(cursor + 1)) return pause(start, cursor);
      if (isOf(byteAt(cursor + 1), Class.Escapable)) cursor++;
    } else if (byte !== Char.Colon && byte !== Char.Percent) {
      return endAt(start, cursor);
    }
    cursor++;
  }
}

/** The longest number, which `Numeral.token` names. If there is none, the first character. */
export function findNumberEnd(start: usize): usize {
  if (Search.done === 0) Numeral.begin();
  const end = endAt(start, skipNumeral(resume(start, 0), Window.end));
  return end === UNFINISHED ? end : max(end - Numeral.excess, start + 1);
}
