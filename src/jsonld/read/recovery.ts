// Finds where lax reading goes on after JSON that is not well formed.

import { Char, skipSpace } from "../json/characters.js";
import { STARVED, type Text } from "../json/parser.js";
import { Skimmer } from "../json/skimmer.js";

/** The end of the text, if the document ends there. */
function endOf({ text, isEnded }: Text): number {
  if (isEnded) return text.length - 1;
  throw STARVED;
}

/** Whether the line at `start` could be a whole document, and is not followed by what would make it part of one. */
function standsAlone(source: Text, start: number): boolean {
  const { text } = source;
  const lineEnd = text.indexOf("\n", start);
  if (lineEnd < 0) return endOf(source) > start;
  const next = skipSpace(text, lineEnd);
  if (next === text.length - 1) endOf(source);
  return text.slice(start, lineEnd).trimEnd().endsWith("}") && !",]}".includes(text[next] as string);
}

/** The start of the next line that is a document. `isLines` says that the file is known to have one on each. */
export function nextDocument(source: Text, start: number, isLines: boolean): number {
  const { text } = source;
  for (let at = text.indexOf("\n", start); at >= 0; at = text.indexOf("\n", at + 1)) {
    if (isLines || (text.charCodeAt(at + 1) === Char.OpenBrace && standsAlone(source, at + 1))) return at + 1;
  }
  return endOf(source);
}

/**
 * Where a member of an array ends, of which `open` brackets are before `start`. That is at the comma or the bracket
 * that follows it, or, as its own brackets may be wrong, at a line that begins with `{` in the same `column`.
 */
export function endOfMember(source: Text, start: number, open: number, column: number | undefined): number {
  const { text } = source;
  const skimmer = new Skimmer(open + 1);
  for (let at = start; at < text.length - 1; ) {
    const lineEnd = text.indexOf("\n", at) + 1 || text.length - 1;
    const stop = skimmer.find(text, at, lineEnd, 1);
    if (stop >= 0) return stop;
    at = skipSpace(text, lineEnd);
    const isAligned = column !== undefined && at - text.lastIndexOf("\n", at) === column;
    if (isAligned && text.charCodeAt(at) === Char.OpenBrace) return at;
  }
  return endOf(source);
}
