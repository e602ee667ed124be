// Has the core read a document, and passes on the tokens that its grammar takes.

import type { ReadOptions } from "ridley";
import { BlockReader, type Notice, Taken } from "../core/internal/reading.js";
import {
  Event,
  Outcome,
  PlacedField,
  ReadOption,
  RecordField,
  type Sequel,
  TermField,
  Token,
} from "../core/internal/records.js";
import type { Instance } from "../core/internal/runtime.js";
import { DEFAULT_INDENT, LINE_ENDS } from "./options.js";
import { Byte, Gap, SourceToken, type TokenSink } from "./tokens.js";

export type TokenOptions = Pick<ReadOptions, "format" | "encoding" | "limits">;

const BITS = ReadOption.Tokens | ReadOption.Relative;
/** Output waits until the line end is known, so a document that has none in so many tokens is given LF. */
const TOKENS_BEFORE_LINE_END = 4096;
/** How far before a token its white space is looked at. The core keeps more than this, wherever a chunk ends. */
const LONGEST_LOOK_BACK = 200;
/** Making an array is slow, so the source of many blocks is copied into one of this size. */
const STORE_SIZE = 64 * 1024;

function wordAt(words: Int32Array, address: number): number {
  return words[address >>> 2] as number;
}

function isToken(words: Int32Array, record: number): boolean {
  return wordAt(words, record + RecordField.Event) === Event.Token;
}

function startOf(words: Int32Array, record: number): number {
  return wordAt(words, record + RecordField.Object + TermField.Start);
}

function lengthOf(words: Int32Array, record: number): number {
  return wordAt(words, record + RecordField.Object + TermField.Length);
}

function countLineEnds(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === Byte.Return || (byte === Byte.LineFeed && bytes[at - 1] !== Byte.Return)) count++;
  }
  return count;
}

function isBlank(byte: number | undefined): boolean {
  return byte === Byte.Space || byte === Byte.Tab;
}

function lineEndBefore(bytes: Uint8Array, start: number): string | undefined {
  for (let at = start - 1; at >= start - LONGEST_LOOK_BACK; at--) {
    if (bytes[at] === Byte.LineFeed && bytes[at - 1] === Byte.Return) return LINE_ENDS.crlf;
    if (!isBlank(bytes[at])) return LINE_ENDS.lf;
  }
  return undefined;
}

/** The CRs that a needless conversion has put before the last line end, as in CR CR LF. The core counts each as a line. */
function strayReturnsBefore(bytes: Uint8Array, start: number): number {
  const limit = start - LONGEST_LOOK_BACK;
  let at = start - 1;
  while (at > limit && isBlank(bytes[at])) at--;
  if (bytes[at] !== Byte.LineFeed) return 0;
  let returns = 0;
  while (--at > limit && bytes[at] === Byte.Return) returns++;
  return Math.max(0, returns - 1);
}

export class TokenReader<Item = never> extends BlockReader<Item> {
  /** The document's own line end, once that is known. One within a string does not count. */
  lineEnd: string | undefined;
  readonly #sink: TokenSink;
  #store = new Uint8Array();
  #stored = 0;
  #count = 0;
  /** The line on which the last token ended. */
  #line = 0;
  /** The column of the last token, if it is a comment at the end of a line or continues one. */
  #commentColumn = 0;
  readonly #tabWidth: number;
  /** The columns that the tabs of the current line have added to its characters. */
  #tabColumns = 0;
  #indent = 0;
  #indentTabs = 0;

  constructor(sink: TokenSink, options: TokenOptions, tabWidth = DEFAULT_INDENT) {
    super();
    this.#tabWidth = tabWidth;
    this.#sink = sink;
    this.open(options, { bits: BITS });
  }

  protected override take(instance: Instance, _into: Item[], notices: readonly Notice[]): Taken {
    // The sink expects valid syntax, so it gets nothing of the block in which reading fails.
    const fails = notices.some((notice) => notice.event === Event.Fault && notice.fault.outcome === Outcome.Stopped);
    if (!fails) this.#takeBlock(instance);
    return Taken.More;
  }

  #takeBlock({ core, bytes, integers: words, doubles }: Instance): void {
    let first = core.recordsStart();
    let last = core.recordsEnd() - RecordField.Size;
    while (first <= last && !isToken(words, first)) first += RecordField.Size;
    while (first <= last && !isToken(words, last)) last -= RecordField.Size;
    if (first > last) return;

    // The tokens lie in order in the input window, so one copy holds them all.
    const origin = startOf(words, first);
    const offset = this.#keep(bytes.subarray(origin >>> 0, (startOf(words, last) + lengthOf(words, last)) >>> 0));
    const source = this.#store;
    for (let record = first; record <= last; record += RecordField.Size) {
      if (!isToken(words, record)) continue;
      const kind: Token = wordAt(words, record + RecordField.Flags);
      const sequel: Sequel = wordAt(words, record + PlacedField.Sequel);
      const start = (startOf(words, record) - origin + offset) | 0;
      const line = doubles[(record + PlacedField.Line) >>> 3] as number;
      const address = startOf(words, record) >>> 0;
      const column = doubles[(record + PlacedField.Column) >>> 3] as number;
      let lineEnds = line - this.#line;
      if (lineEnds > 1 && this.#line > 0) lineEnds -= strayReturnsBefore(bytes, address);
      const gap = lineEnds === 0 ? Gap.SameLine : lineEnds === 1 ? Gap.NewLine : Gap.BlankLine;
      const token = new SourceToken(kind, sequel, source, start, start + lengthOf(words, record), gap);
      if (this.lineEnd === undefined) this.#seekLineEnd(token, bytes, address);
      this.#locate(token, bytes, address, column - 1);
      this.#line = kind === Token.LongString ? line + countLineEnds(source, start, token.end) : line;
      if (this.#line !== line) this.#tabColumns = 0;
      if (kind === Token.Comment) this.#alignComment(token, column);
      else this.#commentColumn = 0;
      this.#sink.add(token);
    }
  }

  /** Measures the white space before a token, which has so many `characters` before it on its line. */
  #locate(token: SourceToken, bytes: Uint8Array, address: number, characters: number): void {
    const beginsLine = token.gap !== Gap.SameLine;
    if (beginsLine) this.#tabColumns = 0;
    const most = characters < LONGEST_LOOK_BACK ? characters | 0 : LONGEST_LOOK_BACK;
    let blanks = 0;
    while (blanks < most && isBlank(bytes[address - blanks - 1])) blanks++;
    const from = characters - blanks + this.#tabColumns;
    let column = from;
    let tabs = 0;
    for (let at = address - blanks; at < address; at++) {
      const isTab = bytes[at] === Byte.Tab;
      if (isTab) tabs++;
      column += isTab ? this.#tabWidth - (column % this.#tabWidth) : 1;
    }
    this.#tabColumns = column - characters;
    if (beginsLine) {
      this.#indent = column | 0;
      this.#indentTabs = tabs;
    } else {
      token.pad = (column - from) | 0;
      token.padTabs = tabs;
    }
    token.column = column | 0;
    token.indent = this.#indent;
    token.indentTabs = this.#indentTabs;
  }

  /** Copies some source into the store, and returns where it is there. */
  #keep(bytes: Uint8Array): number {
    if (this.#stored + bytes.length > this.#store.length) {
      this.#store = new Uint8Array(Math.max(bytes.length, Math.min(2 * this.#store.length, STORE_SIZE)));
      this.#stored = 0;
    }
    this.#store.set(bytes, this.#stored);
    this.#stored += bytes.length;
    return this.#stored - bytes.length;
  }

  #seekLineEnd({ kind, gap }: SourceToken, bytes: Uint8Array, start: number): void {
    if (gap > (this.#count === 0 ? Gap.NewLine : Gap.SameLine)) this.lineEnd = lineEndBefore(bytes, start);
    if (++this.#count >= TOKENS_BEFORE_LINE_END || kind === Token.End) this.lineEnd ??= LINE_ENDS.lf;
  }

  #alignComment(comment: SourceToken, column: number): void {
    comment.continuesComment = comment.gap === Gap.NewLine && column === this.#commentColumn;
    this.#commentColumn = comment.gap === Gap.SameLine || comment.continuesComment ? column : 0;
  }
}
