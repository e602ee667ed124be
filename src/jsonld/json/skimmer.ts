// Finds where JSON ends by its brackets alone, in bytes that may be wrong and may come in pieces.

import { State, theBinary } from "./binary.js";
import { Char } from "./characters.js";
import { brokenStringEnd, commentEnd, NO_SLIP, UNDECIDED } from "./slips.js";

const MARKS = new Uint8Array(0x100);
for (const character of '"\\\n,[]{}/') MARKS[character.charCodeAt(0)] = 1;
const STRING_MARKS = new Uint8Array(0x100);
for (const character of '"\\\n') STRING_MARKS[character.charCodeAt(0)] = 1;

/** After so many bytes, the binary takes over until it meets something that it leaves to this file. */
const LONG_RUN = 1024;

export class Skimmer {
  /** Where the next call goes on, counted from the `end` of the last. Bytes that it goes back to must be kept. */
  carry = 0;
  readonly #commaDepth: number;
  #depth: number;
  #isInString = false;

  /** `depth` is the number of brackets that are open. A comma counts as an end within just `commaDepth` of them. */
  constructor(depth = 0, commaDepth = 0) {
    this.#depth = depth;
    this.#commaDepth = commaDepth;
  }

  /**
   * The index of the first bracket that leaves none open, of a comma that is an end, or with `stopsAtLines` of a line
   * feed; or -1 if there is none before `end`. It can be called again to go on, unless `isLast` says that the input
   * ends there. A line feed ends a string that seems to have lost its quote, which would otherwise hide all the rest.
   */
  find(bytes: Uint8Array, start: number, end: number, isLast = false, stopsAtLines = false): number {
    let depth = this.#depth;
    let isInString = this.#isInString;
    let found = -1;
    let at = start + this.carry;
    for (let handover = stopsAtLines ? end : at + LONG_RUN; at < end; at++) {
      if (at >= handover && !isInString) {
        const binary = theBinary();
        at += binary.exports.skim(binary.loadPiece(bytes, at, end), depth, this.#commaDepth);
        depth = binary.get(State.Depth);
        handover = at + LONG_RUN;
        if (at === end) break;
      }
      if (isInString) while (at < end - 1 && STRING_MARKS[bytes[at] as number] === 0) at++;
      const code = bytes[at] as number;
      if (MARKS[code] === 0) continue;
      if (code === Char.Quote) {
        isInString = !isInString;
        continue;
      }
      if (code === Char.LineFeed) {
        const quote = isInString ? brokenStringEnd(bytes, at, end, isLast) : NO_SLIP;
        if (quote === UNDECIDED) break;
        isInString = false;
        if (quote !== NO_SLIP) at = quote;
        else if (stopsAtLines) found = at;
      } else if (isInString) {
        if (code === Char.Backslash) at++;
      } else if (code === Char.Slash) {
        // After a lost quote, the `//` of an IRI seems to be outside a string.
        const isInIri = bytes[at - 1] === Char.Colon && bytes[at - 2] !== Char.Quote;
        const after = isInIri ? NO_SLIP : commentEnd(bytes, at, end, isLast);
        if (after === UNDECIDED) break;
        if (after !== NO_SLIP) at = after - 1;
      } else if (code === Char.OpenBrace || code === Char.OpenBracket) {
        depth++;
      } else if (code === Char.Comma ? depth === this.#commaDepth : code !== Char.Backslash && --depth <= 0) {
        found = at;
      }
      if (found >= 0) break;
    }
    this.#depth = depth;
    this.#isInString = isInString;
    this.carry = found < 0 ? at - end : 0;
    return found;
  }
}

/** Whether the last bytes of an input close an array and then an object, and the array begins before them. */
export function endsInLongArray(bytes: Uint8Array): boolean {
  let at = bytes.length - 1;
  for (const closer of [Char.CloseBrace, Char.CloseBracket]) {
    while ((bytes[at] as number) <= Char.Space) at--;
    if (bytes[at--] !== closer) return false;
  }
  let isInString = false;
  for (let depth = 1; at >= 0; at--) {
    const code = bytes[at] as number;
    if (MARKS[code] === 0) continue;
    // Going backwards, a quote within a string is told from its first by the backslash before it.
    if (code === Char.Quote) isInString = !isInString || bytes[at - 1] === Char.Backslash;
    else if (isInString) continue;
    else if (code === Char.CloseBrace || code === Char.CloseBracket) depth++;
    else if ((code === Char.OpenBrace || code === Char.OpenBracket) && --depth === 0) return false;
  }
  return true;
}
