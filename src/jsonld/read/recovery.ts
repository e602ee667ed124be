// Finds where lax reading goes on after JSON that is not well formed.

import { Char, skipSpace } from "../json/characters.js";
import { STARVED } from "../json/scalars.js";
import { Skimmer } from "../json/skimmer.js";
import type { TextWindow } from "../json/window.js";

const CONTINUATIONS: readonly number[] = [Char.Comma, Char.CloseBracket, Char.CloseBrace];

/** The end of the bytes at hand, if the document ends there. */
function endOf({ length, isEnded }: TextWindow): number {
  if (isEnded) return length;
  throw STARVED;
}

/** The start of the next line, or the end of the bytes at hand. */
function nextLine({ bytes, length }: TextWindow, at: number): number {
  const distance = bytes.subarray(at, length).indexOf(Char.LineFeed);
  return distance < 0 ? length : at + distance + 1;
}

/** Whether the line at `start` could be a whole document, and is not followed by what would make it part of one. */
function standsAlone(window: TextWindow, start: number): boolean {
  const { bytes } = window;
  let last = nextLine(window, start) - 1;
  const next = skipSpace(bytes, last + 1);
  if (next === window.length) endOf(window);
  while ((bytes[last] as number) <= Char.Space) last--;
  return bytes[last] === Char.CloseBrace && !CONTINUATIONS.includes(bytes[next] as number);
}

/** The start of the next line that is a document. `isLines` says that the file is known to have one on each. */
export function nextDocument(window: TextWindow, start: number, isLines: boolean): number {
  for (let at = nextLine(window, start); at < window.length; at = nextLine(window, at)) {
    if (isLines || (window.bytes[at] === Char.OpenBrace && standsAlone(window, at))) return at;
  }
  return endOf(window);
}

/**
 * Where a member of an array ends, of which `open` brackets are before `start`. That is at the comma or the bracket
 * that follows it, or, as its own brackets may be wrong, at a line that begins with `{` in the same `column`.
 */
export function endOfMember(window: TextWindow, start: number, open: number, column: number | undefined): number {
  const { bytes } = window;
  const skimmer = new Skimmer(open + 1, 1);
  for (let at = start; at < window.length; ) {
    const stop = skimmer.find(bytes, at, window.length, true);
    if (stop < 0) break;
    if (bytes[stop] !== Char.LineFeed) return stop;
    at = stop + 1;
    while (bytes[at] === Char.Space || bytes[at] === Char.Tab) at++;
    if (at - stop === column && bytes[at] === Char.OpenBrace) return at;
  }
  return endOf(window);
}
