// Finds where a token ends. A search can pause at any byte and go on, so a long token is scanned once in any chunks.
//
// Each `take` function returns whether the whole token is in the window, and then the cursor is at its end. If not,
// more input is needed, or a fault has ended the document.

import { Problem } from "../faults";
import { byteAt, spells } from "../memory/bytes";
import { Settings } from "../reader/settings";
import { Window } from "../reader/window";
import { Char } from "../text/characters";
import { skipTo } from "../text/vectors";
import { Document } from "./document";
import { Wanted, XmlProblem } from "./faults";
import { fail, mention, specify } from "./report";

export class Search {
  /** How much of the current token has been searched. It is 0 unless the search has paused. */
  static done: usize = 0;
  /** The quotation mark that is open there, or 0. */
  static quote: i32 = 0;
}

/**
 * Whether a token that has been read without a search may stand: it is valid UTF-8, and within the limit.
 * @inline
 */
export function isSound(end: usize): bool {
  return end <= Window.validEnd && end - Document.kept <= Settings.maxToken;
}

/** The next of two bytes, or the end of the window. */
function find(start: usize, first: i32, second: i32): usize {
  for (let cursor = start; cursor < Window.end; cursor++) {
    cursor = skipTo(cursor, first, second);
    if (byteAt(cursor) === first || byteAt(cursor) === second) return cursor;
  }
  return Window.end;
}

function settle(end: usize, isWhole: bool, wanted: i32): bool {
  const start = Document.token;
  if (end - Document.kept > Settings.maxToken) return fail(Problem.TooLong, Document.kept);
  if (isWhole) {
    Search.done = Search.quote = 0;
    Window.cursor = end;
  } else if (Window.closed) {
    specify(wanted);
    if (!Document.hasRoot) mention(start, end);
    fail(XmlProblem.CutShort, start, start, end);
  } else {
    Search.done = end - start;
  }
  return isWhole;
}

/** Character data, up to the next `<` or the end of the document. */
export function takeText(): bool {
  const end = find(Document.token + Search.done, Char.Less, Char.Less);
  return settle(end, end < Window.end || Window.closed, Wanted.EndTag);
}

/** A reference to a parameter entity. */
export function takeReference(): bool {
  const last = find(Document.token + Search.done, Char.Semicolon, Char.Greater);
  return settle(min(last + 1, Window.end), last < Window.end, Wanted.Semicolon);
}

/**
 * A tag or a declaration, up to a `>` outside quotes, or the `[` of a DOCTYPE. A `<` ends it too, where none may stand,
 * so that a missing quote does not take the rest of the document.
 */
export function takeTag(isDeclaration: bool): bool {
  let cursor = Document.token + max<usize>(Search.done, 1);
  let quote = Search.quote;
  while (true) {
    if (quote !== 0) cursor = find(cursor, quote, isDeclaration ? quote : Char.Less);
    if (cursor >= Window.end) break;
    const byte = byteAt(cursor++);
    if (byte === Char.Less || byte === Char.Greater || (byte === Char.OpenBracket && isDeclaration)) {
      return settle(cursor, true, Wanted.Close);
    }
    if (byte === Char.Quote || byte === Char.Apostrophe) quote = quote === 0 ? byte : 0;
  }
  Search.quote = quote;
  return settle(cursor, false, Wanted.Close);
}

/** A comment, a CDATA section or an instruction, whose opener has so many bytes. The `closer` ends in `>`. */
export function takeDelimited(opener: usize, closer: string, wanted: i32): bool {
  const length = <usize>closer.length;
  let cursor = Document.token + max(Search.done, opener + length - 1);
  while (true) {
    cursor = find(cursor, Char.Greater, Char.Greater);
    if (cursor === Window.end) return settle(cursor, false, wanted);
    cursor++;
    if (spells(cursor - length, length, closer)) return settle(cursor, true, wanted);
  }
}
