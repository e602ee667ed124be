// The slips of hand-written JSON that lax reading repairs: comments, trailing commas, and raw breaks in strings.

import { Char, skipSpace } from "./characters.js";

/** The answer of a search that needs more bytes. */
export const UNDECIDED = -1;
/** The answer of a search that has found no such slip. */
export const NO_SLIP = 0;

/** A search gives up after this many bytes, so that one lost quote does not hold a whole dump in memory. */
const LONGEST_SLIP = 1 << 20;

const STRING_OR_COMMENT = /"[^"\\]*(?:\\.[^"\\]*)*"|\/\/[^\r\n]*|\/\*[\s\S]*?\*\//g;
const STRING_OR_LAST_COMMA = /("[^"\\]*(?:\\.[^"\\]*)*")|,(?=\s*[\]}])/g;

function giveUp(start: number, end: number, isLast: boolean): number {
  return isLast || end - start >= LONGEST_SLIP ? NO_SLIP : UNDECIDED;
}

/** Where the comment ends that the slash at `start` begins. `isLast` says that no bytes follow `end`. */
export function commentEnd(bytes: Uint8Array, start: number, end: number, isLast: boolean): number {
  const reach = Math.min(end, start + LONGEST_SLIP);
  if (start + 1 === end) return giveUp(start, end, isLast);
  if (bytes[start + 1] === Char.Slash) {
    for (let at = start + 2; at < reach; at++) if (bytes[at] === Char.LineFeed || bytes[at] === Char.Return) return at;
    return isLast && end - start < LONGEST_SLIP ? end : giveUp(start, end, isLast);
  }
  if (bytes[start + 1] !== Char.Star) return NO_SLIP;
  for (let at = start + 3; at < reach; at++) if (bytes[at] === Char.Slash && bytes[at - 1] === Char.Star) return at + 1;
  return giveUp(start, end, isLast);
}

/**
 * The index of the quote that closes a string which has a raw line break or tab at `start`. The next quote counts only
 * if what follows it can follow a value. Otherwise the string has more likely lost its own quote.
 */
export function brokenStringEnd(bytes: Uint8Array, start: number, end: number, isLast: boolean): number {
  const reach = Math.min(end, start + LONGEST_SLIP);
  let quote = start;
  while (quote < reach && bytes[quote] !== Char.Quote) quote += bytes[quote] === Char.Backslash ? 2 : 1;
  const next = quote < reach ? skipSpace(bytes, quote + 1) : reach;
  if (next >= reach) return giveUp(start, end, isLast);
  const code = bytes[next];
  if (code === Char.Comma || code === Char.CloseBrace || code === Char.CloseBracket) return quote;
  return code === Char.Slash && next > quote + 1 ? quote : NO_SLIP;
}

/** The source of a string, with its raw line breaks and tabs escaped. */
export function escapeBreaks(source: string): string {
  return source.replace(/[\t\n\r]/g, (character) => JSON.stringify(character).slice(1, -1));
}

/** Like `JSON.parse`, for text that the parser has accepted, and whose slips it has already reported. */
export function parseAccepted(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const plain = text.replace(STRING_OR_COMMENT, (found) => (found.startsWith('"') ? escapeBreaks(found) : " "));
    return JSON.parse(plain.replace(STRING_OR_LAST_COMMA, "$1"));
  }
}
