// Finds where JSON ends by its brackets alone, in text that may be wrong and may come in pieces.

import { Char } from "./characters.js";

export class Skimmer {
  #depth: number;
  #isInString = false;
  #isEscaped = false;

  /** `depth` is the number of brackets that are open. */
  constructor(depth = 0) {
    this.#depth = depth;
  }

  /**
   * The index of the first bracket that leaves none open, or of a comma within just `commaDepth` of them; or -1 if
   * there is none before `end`, and it can then be called again. A line break ends a string, so that one lost quote
   * does not hide all the rest.
   */
  find(text: string, start: number, end: number, commaDepth = 0): number {
    let depth = this.#depth;
    let isInString = this.#isInString;
    let at = this.#isEscaped ? start + 1 : start;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (isInString) {
        if (code === Char.Backslash) at++;
        else if (code === Char.Quote || code === Char.LineFeed) isInString = false;
      } else if (code === Char.Quote) {
        isInString = true;
      } else if (code === Char.OpenBrace || code === Char.OpenBracket) {
        depth++;
      } else if (
        code === Char.CloseBrace || code === Char.CloseBracket
          ? --depth <= 0
          : code === Char.Comma && depth === commaDepth
      ) {
        break;
      }
    }
    this.#depth = depth;
    this.#isInString = isInString;
    this.#isEscaped = at > end;
    return at < end ? at : -1;
  }
}
