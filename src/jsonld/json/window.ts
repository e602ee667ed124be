// The text that has come and is not yet read, and the lines and columns of places in it.

import type { Caret } from "ridley";
import { type Chunk, nativeBuffer, utf8Encoder } from "../../core/internal.js";
import { Char } from "./characters.js";
import { Decoder } from "./decoder.js";
import type { Text } from "./parser.js";

const LINE_BREAK = /\r\n?|\n/g;
const PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;
const BYTE_ORDER_MARK_SIZE = 3;

/** A caret, its index in the text, and whether a carriage return precedes it. */
interface Mark extends Caret {
  readonly index: number;
  readonly isAfterReturn: boolean;
}

function utf8Length(text: string): number {
  return nativeBuffer()?.byteLength(text) ?? utf8Encoder.encode(text).length;
}

/** The mark that is `passed` further on. Line breaks are counted in bulk, as most text needs no caret. */
function advance(mark: Mark, passed: string): Mark {
  if (passed === "") return mark;
  let { line } = mark;
  let lineStart = 0;
  if (passed.includes("\r")) {
    for (LINE_BREAK.lastIndex = 0; LINE_BREAK.test(passed); line++) lineStart = LINE_BREAK.lastIndex;
  } else {
    for (let at = passed.indexOf("\n"); at >= 0; at = passed.indexOf("\n", lineStart), line++) lineStart = at + 1;
  }
  if (mark.isAfterReturn && passed.charCodeAt(0) === Char.LineFeed) line--;
  const columns = passed.slice(lineStart).replace(PAIRS, " ").length;
  return {
    line,
    column: (lineStart > 0 ? 1 : mark.column) + columns,
    offset: mark.offset + utf8Length(passed),
    index: mark.index + passed.length,
    isAfterReturn: passed.endsWith("\r"),
  };
}

export class TextWindow implements Text {
  text = "\0";
  isEnded = false;
  /** The length of the pieces that are not yet part of `text`. */
  pendingLength = 0;
  readonly #decoder: Decoder;
  #pending: string[] = [];
  #mark: Mark = { line: 1, column: 1, offset: 0, index: 0, isAfterReturn: false };
  #hasText = false;

  constructor(encoding: string | undefined) {
    this.#decoder = new Decoder(encoding);
  }

  get length(): number {
    return this.text.length - 1;
  }

  get badText(): string {
    const { encoding } = this.#decoder;
    if (encoding === undefined) return "Unicode text, found a lone surrogate";
    return `${encoding.toUpperCase()}, found bytes that it does not define`;
  }

  get pending(): readonly string[] {
    return this.#pending;
  }

  /** Puts a chunk, or the end, among the pending pieces. */
  add(chunk: Chunk | undefined): void {
    let piece = typeof chunk === "string" ? chunk : this.#decoder.decode(chunk);
    this.isEnded = chunk === undefined;
    if (piece === "") return;
    if (!this.#hasText && piece.startsWith("\ufeff")) {
      piece = piece.slice(1);
      this.#mark = { ...this.#mark, offset: BYTE_ORDER_MARK_SIZE };
    }
    this.#hasText = true;
    this.#pending.push(piece);
    this.pendingLength += piece.length;
  }

  /** Drops the text before `start`, which becomes index 0, and takes in the pending pieces. */
  shift(start: number): void {
    this.#mark = { ...this.#markAt(start), index: 0 };
    // Joining gives a flat string, which is faster to scan than a sum.
    this.text = [this.text.slice(start, -1), ...this.#pending, "\0"].join("");
    this.#pending = [];
    this.pendingLength = 0;
  }

  /** The carets at some indexes, none before `start`. No later call may have an earlier `start`. */
  locate(start: number, indexes: readonly number[]): Map<number, Caret> {
    const carets = new Map<number, Caret>();
    this.#mark = this.#markAt(start);
    let mark = this.#mark;
    for (const index of Int32Array.from(indexes).sort()) {
      mark = advance(mark, this.text.slice(mark.index, index));
      carets.set(index, { line: mark.line, column: mark.column, offset: mark.offset });
    }
    return carets;
  }

  locateEnd(): Caret {
    const { line, column, offset } = this.#pending.reduce(advance, this.#markAt(this.length));
    return { line, column, offset };
  }

  #markAt(index: number): Mark {
    return advance(this.#mark, this.text.slice(this.#mark.index, index));
  }
}
