// Gathers the formatted text as UTF-8, and knows how full its last line is.

import { CommentRun } from "./comment-run.js";
import { Byte, beginsCharacter, FARTHEST_ALIGNMENT, type SourceToken } from "./tokens.js";

const FIRST_CAPACITY = 4096;
/** A loop copies a token up to this size faster than a call does. */
const SHORT_TOKEN = 48;
/** Deeper levels are indented no further, or the output would grow with the square of the depth. */
const DEEPEST_LEVEL = 32;

/** The start of a line: levels of indentation, and then spaces that align it under a term. */
export interface Indent {
  readonly levels: number;
  readonly spaces: number;
}

export const MARGIN: Indent = { levels: 0, spaces: 0 };

export function deeper(indent: Indent, levels: number, spaces = 0): Indent {
  return {
    levels: Math.min(indent.levels + levels, DEEPEST_LEVEL),
    spaces: Math.min(indent.spaces + spaces, FARTHEST_ALIGNMENT),
  };
}

export class LineWriter {
  /** That of the current line. */
  indent = MARGIN;
  /** The columns of one level. */
  readonly unitWidth: number;
  readonly #unit: string;
  readonly #tabWidth: number;
  readonly #lineEnd: string;
  #lines = 0;
  /** The last comments at the ends of lines. Their text is held back until their column is known. */
  #run: CommentRun | undefined;
  #bytes = new Uint8Array(FIRST_CAPACITY);
  #length = 0;
  /** How many of the bytes have been taken. Those of the current line are still kept, to be measured. */
  #taken = 0;
  #lineStart = 0;

  constructor(unit: string, tabWidth: number, lineEnd: string) {
    this.unitWidth = unit === "\t" ? tabWidth : unit.length;
    this.#unit = unit;
    this.#tabWidth = tabWidth;
    this.#lineEnd = lineEnd;
  }

  /** How many bytes `take` would give. */
  get size(): number {
    return (this.#run?.start ?? this.#length) - this.#taken;
  }

  /** The columns that the current line has so far. Anything well over `most` is infinite. */
  column(most: number): number {
    let start = this.#length;
    for (let characters = 0; this.#isOnLine(start - 1); ) {
      if (beginsCharacter(this.#bytes[--start] as number) && ++characters > most) return Infinity;
    }
    let column = 0;
    for (let at = start; at < this.#length; at++) {
      const byte = this.#bytes[at] as number;
      if (byte === Byte.Tab) column += this.#tabWidth - (column % this.#tabWidth);
      else if (beginsCharacter(byte)) column++;
    }
    return column;
  }

  columnOf({ levels, spaces }: Indent): number {
    return levels * this.unitWidth + spaces;
  }

  /** The indentation that would put a line under what is written next. */
  alignment(): Indent | undefined {
    const { levels } = this.indent;
    const spaces = this.column(FARTHEST_ALIGNMENT) - levels * this.unitWidth;
    return spaces >= 0 && spaces < Infinity ? { levels, spaces } : undefined;
  }

  charactersOf({ levels, spaces }: Indent): number {
    return levels * this.#unit.length + spaces;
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
  newLine(indent: Indent, isAfterBlankLine: boolean): void {
    if (this.#run?.isOverAt(this.#lines)) this.endRun();
    if (this.#lines > 0) this.writeAscii(this.#lineEnd, isAfterBlankLine ? 2 : 1);
    this.#lines++;
    this.#lineStart = this.#length;
    this.indent = indent;
    this.writeAscii(this.#unit, indent.levels);
    if (indent.spaces > 0) this.writeAscii(" ", indent.spaces);
  }

  /** Writes the space before a comment at the end of a line. It grows later, if the comment is in an aligned run. */
  spaceBefore(comment: SourceToken): void {
    if (this.#run?.admits(comment) === false) this.endRun();
    if (this.#run?.isFull) this.#run = this.#pad(this.#run).sequel();
    this.#run ??= new CommentRun(comment);
    this.#run.add(comment, this.#length, this.column(FARTHEST_ALIGNMENT), this.#lines);
    this.space();
  }

  /** Writes the `padding` of a line that goes on with the last comment, and moves if that does. */
  continueComment(padding: string): void {
    this.writeAscii(padding);
    this.#run?.addContinuation(this.#length, this.#lines);
  }

  /** Gives the comments that are held back their column. */
  endRun(): void {
    if (this.#run) this.#pad(this.#run);
    this.#run = undefined;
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
    const end = this.#taken + this.size;
    const piece = this.#bytes.slice(this.#taken, end);
    const dropped = Math.min(this.#lineStart, end);
    if (dropped > 0) this.#bytes.copyWithin(0, dropped, this.#length);
    this.#run?.shift(-dropped);
    this.#taken = end - dropped;
    this.#length -= dropped;
    this.#lineStart -= dropped;
    return piece;
  }

  #pad(run: CommentRun): CommentRun {
    const edits = run.edits();
    let growth = edits.reduce((sum, { text }) => sum + text.length - 1, 0);
    const bytes = this.#reserve(growth);
    let end = this.#length;
    this.#length += growth;
    for (const { at, text } of edits.reverse()) {
      bytes.copyWithin(at + 1 + growth, at + 1, end);
      growth -= text.length - 1;
      bytes.fill(text.charCodeAt(0), at + growth, at + growth + text.length);
      if (at < this.#lineStart) this.#lineStart += text.length - 1;
      end = at;
    }
    return run;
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
