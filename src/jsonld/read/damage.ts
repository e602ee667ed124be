// Tells from the text after a member that it is not what it seems: it has lost a line, or is an appended document.

import { Keyword } from "../context/context.js";
import { Flaw } from "../flaw.js";
import { Char, skipSpace } from "../json/characters.js";
import { STARVED } from "../json/scalars.js";
import { commentEnd, NO_SLIP, UNDECIDED } from "../json/slips.js";
import { entryOf, type Json, JsonKind } from "../json/tree.js";
import type { TextWindow } from "../json/window.js";

export const LOST_LINE = "a line with an opening bracket may be missing before this";

/** The index of the next token, or the length of the window if the input has no more. */
export function nextToken({ bytes, length, isEnded }: TextWindow, start: number): number {
  for (let at = skipSpace(bytes, start); ; ) {
    const end = bytes[at] === Char.Slash ? commentEnd(bytes, at, length, isEnded) : NO_SLIP;
    if (end === UNDECIDED || (at === length && !isEnded)) throw STARVED;
    if (end === NO_SLIP) return at;
    at = skipSpace(bytes, end);
  }
}

/** The index of the colon, if the token at `start` is a key; or else -1. */
export function colonOfKey(window: TextWindow, start: number): number {
  const { bytes, length } = window;
  if (bytes[start] !== Char.Quote) return -1;
  let at = start + 1;
  while (at < length && bytes[at] !== Char.Quote && bytes[at] !== Char.LineFeed)
    at += bytes[at] === Char.Backslash ? 2 : 1;
  if (at >= length && !window.isEnded) throw STARVED;
  if (bytes[at] !== Char.Quote) return -1;
  at = nextToken(window, at + 1);
  return bytes[at] === Char.Colon ? at : -1;
}

/** Where the text from `next`, the token after a member of an array, goes on as an object would; or else -1. */
export function strayInArray(window: TextWindow, next: number): number {
  const code = window.bytes[next];
  if (code === Char.CloseBrace || code === Char.Colon) return next;
  return colonOfKey(window, code === Char.Comma ? nextToken(window, next + 1) : next);
}

/** Where the text after a document goes on as if within one; or else -1. With `isLine`, only its own line counts. */
export function strayAtTop(window: TextWindow, end: number, isLine: boolean): number {
  const { bytes } = window;
  let at = end;
  while (bytes[at] === Char.Space || bytes[at] === Char.Tab) at++;
  if (isLine && (bytes[at] === Char.LineFeed || bytes[at] === Char.Return)) return -1;
  at = nextToken(window, at);
  return bytes[at] === Char.Comma || bytes[at] === Char.CloseBrace || bytes[at] === Char.CloseBracket ? at : -1;
}

/** Whether a value has the form of a whole document rather than of a node: an array, or a graph with no name. */
export function isContainer(json: Json): boolean {
  const isNamed = entryOf(json, "@id") ?? entryOf(json, "id");
  return json.kind === JsonKind.Array || (entryOf(json, "@graph") !== undefined && !isNamed);
}

/** Whether the bracket before `end` is on a line that has only brackets, and that begins to the left of `column`. */
export function closesLeftOf({ bytes }: TextWindow, end: number, column: number): boolean {
  let first = end - 1;
  while (bytes[first - 1] === Char.CloseBracket) first--;
  let at = first;
  while (bytes[at - 1] === Char.Space || bytes[at - 1] === Char.Tab) at--;
  return bytes[at - 1] === Char.LineFeed && first - at + 1 < column;
}

/** Of the entries that a later one has replaced, an `@id` that names another node. It shows that two were merged. */
export function mergedId(shadowed: readonly Json[]): Flaw | undefined {
  for (const { name, parent, text } of shadowed) {
    const last = entryOf(parent as Json, name.text);
    // The entries of a folded object are gone, and its keys were never looked up.
    const isId = last?.key ? last.key.keyword === Keyword.Id : name.text === "@id" || name.text === "id";
    if (!isId || last?.text === text) continue;
    const reason = "expected one @id in a node, found two";
    return new Flaw("unexpected-token", reason, last?.nameStart ?? parent?.start, LOST_LINE);
  }
  return undefined;
}

/** The fault that ends even lax reading, as statements may have been given a graph or a context that is not theirs. */
export function beyondRepair(what: string, at: number, hint: string): Flaw {
  const reason = `${what}, so discard the statements already read: they may be in the wrong graph or context`;
  return new Flaw("unexpected-token", reason, at, hint, true);
}

export function joinedDocuments(at: number): Flaw {
  const hint = "a document may be cut short, with another after it: read them apart";
  return beyondRepair("another document seems to begin within an array that is never closed", at, hint);
}

export function unclosedGraph(at: number): Flaw {
  return beyondRepair("the end of a graph or an array cannot be found", at, "a bracket is missing or extra");
}
