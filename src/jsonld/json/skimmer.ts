// Finds where JSON ends by its brackets alone, in bytes that may be wrong and may come in pieces.

import { Char } from "./characters.js";

const MARKS = new Uint8Array(0x100);
for (const character of '"\\\n,[]{}') MARKS[character.charCodeAt(0)] = 1;

export class Skimmer {
  readonly #commaDepth: number;
  #depth: number;
  #isInString = false;
  #isEscaped = false;

  /** `depth` is the number of brackets that are open. A comma counts as an end within just `commaDepth` of them. */
  constructor(depth = 0, commaDepth = 0) {
    this.#depth = depth;
    this.#commaDepth = commaDepth;
  }

  /**
   * The index of the first bracket that leaves none open, of a comma that is an end, or with `stopsAtLines` of a line
   * feed; or -1 if there is none before `end`. It can be called again to go on. A line feed ends a string, so that one
   * lost quote does not hide all the rest.
   */
  find(bytes: Uint8Array, start: number, end: number, stopsAtLines = false): number {
    let depth = this.#depth;
    let isInString = this.#isInString;
    let at = this.#isEscaped ? start + 1 : start;
    for (; at < end; at++) {
      const code = bytes[at] as number;
      if (MARKS[code] === 0) continue;
      if (code === Char.LineFeed) {
        isInString = false;
        if (stopsAtLines) break;
      } else if (code === Char.Quote) {
        isInString = !isInString;
      } else if (isInString) {
        if (code === Char.Backslash) at++;
      } else if (code === Char.OpenBrace || code === Char.OpenBracket) {
        depth++;
      } else if (code === Char.Comma ? depth === this.#commaDepth : code !== Char.Backslash && --depth <= 0) {
        break;
      }
    }
    this.#depth = depth;
    this.#isInString = isInString;
    this.#isEscaped = at > end;
    return at < end ? at : -1;
  }
}
