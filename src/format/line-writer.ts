// Gathers the formatted text as UTF-8, and knows how full its last line is.

import type { Style } from "./options.js";
import { Byte, beginsCharacter, type SourceToken } from "./tokens.js";

const FIRST_CAPACITY = 4096;
/** A loop copies a token up to this size faster than a call does. */
const SHORT_TOKEN = 48;
/** Deeper levels are indented no further, or the output would grow with the square of the depth. */
const DEEPEST_LEVEL = 32;

export class LineWriter {
  lineEnd = "\n";
  /** The level of indentation of the current line. */
  level = 0;
  readonly #style: Style;
  #bytes = new Uint8Array(FIRST_CAPACITY);
  #length = 0;
  /** How many of the bytes have been taken. Those of the current line are still kept, to be measured. */
  #taken = 0;
  #lineStart = 0;

  constructor(style: Style) {
    this.#style = style;
  }

  /** How many bytes `take` would give. */
  get size(): number {
    return this.#length - this.#taken;
  }

  /** The columns left on the current line. */
  get room(): number {
    const { width, tabWidth } = this.#style;
    let room = width;
    for (let at = this.#length - 1; width < Infinity && room > 0 && this.#isOnLine(at); at--) {
      const byte = this.#bytes[at] as number;
      if (beginsCharacter(byte)) room -= byte === Byte.Tab ? tabWidth : 1;
    }
    return room;
  }

  /** The columns that a new line has at `level`. */
  roomAt(level: number): number {
    const { indent, width, tabWidth } = this.#style;
    return width - Math.min(level, DEEPEST_LEVEL) * (indent === "\t" ? tabWidth : indent.length);
  }

  indentOf(level: number): string {
    return this.#style.indent.repeat(Math.min(level, DEEPEST_LEVEL));
  }

  /** White space that reaches as far as the current line does. */
  padding(): string {
    let padding = "";
    for (let at = this.#length - 1; this.#isOnLine(at); at--) {
      const byte = this.#bytes[at] as number;
      if (beginsCharacter(byte)) padding = (byte === Byte.Tab ? "\t" : " ") + padding;
    }
    return padding;
  }

  /** Begins a line, unless nothing has been written yet. */
  newLine(level: number, isAfterBlankLine: boolean): void {
    if (this.#length > 0) this.writeAscii(this.lineEnd);
    if (this.#length > 0 && isAfterBlankLine) this.writeAscii(this.lineEnd);
    this.#lineStart = this.#length;
    this.level = level;
    this.writeAscii(this.#style.indent, Math.min(level, DEEPEST_LEVEL));
  }

  writeAscii(text: string, times = 1): void {
    const bytes = this.#reserve(times * text.length);
    let length = this.#length;
    for (let time = 0; time < times; time++) {
      for (let index = 0; index < text.length; index++) bytes[length++] = text.charCodeAt(index);
    }
    this.#length = length;
  }

  space(): void {
    this.#reserve(1)[this.#length++] = Byte.Space;
  }

  write({ source, start, end }: SourceToken): void {
    const bytes = this.#reserve(end - start);
    if (end - start > SHORT_TOKEN) bytes.set(source.subarray(start, end), this.#length);
    else for (let from = start, to = this.#length; from < end; ) bytes[to++] = source[from++] as number;
    this.#length += end - start;
  }

  /** A copy of what has been written since the last call. */
  take(): Uint8Array {
    const piece = this.#bytes.slice(this.#taken, this.#length);
    if (this.#lineStart > 0) this.#bytes.copyWithin(0, this.#lineStart, this.#length);
    this.#taken = this.#length -= this.#lineStart;
    this.#lineStart = 0;
    return piece;
  }

  /** A long string may have begun the line. */
  #isOnLine(at: number): boolean {
    return at >= this.#lineStart && this.#bytes[at] !== Byte.LineFeed && this.#bytes[at] !== Byte.Return;
  }

  #reserve(size: number): Uint8Array {
    if (this.#length + size > this.#bytes.length) {
      const larger = new Uint8Array(this.#length + size + this.#bytes.length);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
