// Applies `blankNodePrefix` as N3.js does: to a document's own labels, while `[]` and the like stay unique in the
// program. The reader has one prefix for both, so two documents' anonymous nodes would merge.
//
// To tell them apart, the reader is first given a line with a high label. It then generates only labels of a reserved
// range that it never leaves to a document (see `assembly/reader/labels.ts`).

import type { Chunk } from "../core/internal.js";
import { freshNumber } from "./factory.js";

/** One statement, in ASCII. */
export const PREAMBLE = "_:b999999999999999 <a:> <a:> .\n";

const GENERATED = /^b1\d{15}$/;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** The labels of one document that is read after `PREAMBLE`. */
export class PrefixedLabels {
  readonly #prefix: string;
  readonly #scope = `n3-${freshNumber()}-`;
  /** How much of a byte order mark has come, for as long as nothing else has. */
  #marked = 0;

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  rename(label: string): string {
    return GENERATED.test(label) ? this.#scope + Number(label.slice("b1".length)) : this.#prefix + label;
  }

  /** A chunk without the document's byte order mark, which the reader would not expect after the preamble. */
  unmarked(chunk: Chunk): Chunk {
    if (this.#marked === BYTE_ORDER_MARK.length || chunk.length === 0) return chunk;
    let start = 0;
    if (typeof chunk === "string") start = Number(chunk.startsWith("\ufeff"));
    else while (start < chunk.length && chunk[start] === BYTE_ORDER_MARK[this.#marked + start]) start++;
    this.#marked = typeof chunk === "string" || start < chunk.length ? BYTE_ORDER_MARK.length : this.#marked + start;
    return chunk.slice(start);
  }
}
