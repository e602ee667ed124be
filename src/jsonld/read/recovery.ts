// Finds where lax reading goes on after JSON that is not well formed.

import { utf8Encoder } from "../../core/internal/runtime.js";
import { Flaw } from "../flaw.js";
import { Char, skipSpace } from "../json/characters.js";
import { STARVED } from "../json/scalars.js";
import { Skimmer } from "../json/skimmer.js";
import type { TextWindow } from "../json/window.js";
import { colonOfKey, joinedDocuments, nextToken, unclosedGraph } from "./damage.js";

const CONTINUATIONS: readonly number[] = [Char.Comma, Char.CloseBracket, Char.CloseBrace];
const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})(?: |$)/m;
/** In the text of a member that is never closed, these show that the next line belongs to another array. */
const OTHER_ARRAY = /"@graph"\s*:\s*\[[^\]]*$|\[\s*$/;

/** How the members of an array are laid out. */
export interface Layout {
  /** The column in which a line begins with a member, if that is known. */
  readonly column: number | undefined;
  /** A line that begins to the left of this column is outside the array. It is 0 if that is not known. */
  readonly margin: number;
  /** Whether other members may follow the array's object, which must not be taken for its own. */
  readonly isNested: boolean;
}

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
  const { bytes } = window;
  let trustsLines = isLines;
  for (let at = nextLine(window, start); at < window.length; at = nextLine(window, at)) {
    let last = at - 1;
    while (last > start && (bytes[last] as number) <= Char.Space) last--;
    // A document of many lines has begun here.
    if (bytes[last] === Char.OpenBracket || bytes[last] === Char.OpenBrace) trustsLines = false;
    if (trustsLines || (bytes[at] === Char.OpenBrace && standsAlone(window, at))) return at;
  }
  return endOf(window);
}

/**
 * Where a member of an array ends, of which `open` brackets are before `start`. That is at the comma or the bracket
 * that follows it, or, as its own brackets may be wrong, where the layout shows the next member or the array's end.
 */
export function endOfMember(window: TextWindow, start: number, open: number, layout: Layout): number {
  const { bytes, length, isEnded } = window;
  let skimmer = new Skimmer(open + 1, 1);
  for (let at = start; at < length; ) {
    const stop = skimmer.find(bytes, at, length, isEnded, true);
    if (stop < 0) break;
    at = stop + 1;
    if (bytes[stop] === Char.CloseBracket) return stop;
    // After a lost opening bracket, the member's own keys and its brace seem to be in the array.
    if (bytes[stop] === Char.Comma && colonOfKey(window, nextToken(window, at)) < 0) return stop;
    if (bytes[stop] === Char.CloseBrace) {
      if (layout.isNested && layout.margin <= 1) throw unclosedGraph(stop);
      skimmer = new Skimmer(1, 1);
    }
    if (bytes[stop] !== Char.LineFeed) continue;
    while (bytes[at] === Char.Space || bytes[at] === Char.Tab) at++;
    const code = bytes[at];
    if (at - stop === layout.column && code === Char.OpenBrace) {
      if (OTHER_ARRAY.test(window.text(start, at))) throw joinedDocuments(start);
      return at;
    }
    if (at - stop >= layout.margin) continue;
    if (code === Char.CloseBracket) return at;
    if (layout.isNested && (code === Char.OpenBrace || code === Char.CloseBrace)) throw unclosedGraph(at);
  }
  return endOf(window);
}

/** Throws if skipped text has a merge conflict, whose two sides may open different graphs or contexts. */
export function refuseConflict(window: TextWindow, start: number, end: number): void {
  const text = window.text(start, end);
  const index = CONFLICT_MARKER.exec(text)?.index;
  if (index === undefined) return;
  const at = start + utf8Encoder.encode(text.slice(0, index)).length;
  const reason = "expected JSON, found the marker of a merge conflict";
  throw new Flaw("unexpected-token", reason, at, "resolve the conflict first", true);
}
