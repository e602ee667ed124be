// The bytes that have come and are not yet read, as UTF-8, and the text and the carets of places in them.

import type { Caret } from "ridley";
import { concat, type Feed, type InputWindow } from "../../core/internal/input.js";
import { nativeBuffer, newDecoder, type Slicer, utf8Decoder } from "../../core/internal/runtime.js";
import { Char } from "./characters.js";
import { advance, type Mark } from "./locator.js";

/** NULs after the last byte, as many as a scan can look ahead. */
const PADDING = 4;
/** How many bytes are made into text at once, for strings to be cut from. */
const VIEW_SIZE = 16 * 1024;
const EXCERPT_SIZE = 300;
const LINE_END = /[\r\n]/;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
/** A buffer is slow to make, so a small one is passed from each document to the next. */
const SPARE_SIZE = 32 * 1024;

interface Storage {
  readonly bytes: Uint8Array;
  readonly slicer: Slicer | undefined;
}

function allocate(size: number): Storage {
  const buffer = new ArrayBuffer(size);
  return { bytes: new Uint8Array(buffer), slicer: nativeBuffer()?.from(buffer) };
}

const EMPTY = allocate(PADDING);
let spare: Storage | undefined;
let editions = 0;
let singleBytes: TextDecoder | undefined;

export class TextWindow implements InputWindow {
  bytes: Uint8Array = EMPTY.bytes;
  length = 0;
  isEnded = false;
  /** A number that changes whenever the bytes do, and that no other window has. */
  edition = ++editions;
  readonly core = this;
  readonly #feed: Feed;
  #storage = EMPTY;
  #mark: Mark = { line: 1, column: 1, offset: 0, index: 0, previous: 0 };
  /** A character for each byte from `#viewStart` on. Only those that are ASCII are right. */
  #view = "";
  #viewStart = 0;
  /** Where the annex begins and ends, if there is one. */
  #annex: { readonly mark: Mark; readonly end: number } | undefined;

  /** The last bytes that were dropped, as many as an excerpt can show. */
  #behind: Uint8Array = new Uint8Array();
  readonly #hasWholeExcerpts: boolean;

  /** With `hasWholeExcerpts`, a fault waits for the rest of its excerpt, so that it is the same for any chunks. */
  constructor(feed: Feed, hasWholeExcerpts = false) {
    this.#feed = feed;
    this.#hasWholeExcerpts = hasWholeExcerpts;
  }

  /** What bytes that are not UTF-8 stand for. */
  get badText(): string {
    const { encoding } = this.#feed;
    if (encoding === undefined || encoding === "string") return "Unicode text, found a lone surrogate";
    return `${encoding.toUpperCase()}, found bytes that it does not define`;
  }

  /** Takes more input, or learns of the end. Returns false if there is neither yet. */
  fill(): boolean {
    if (!this.#feed.fill(this)) return false;
    // A small document is read in one go.
    while (this.#feed.isEnded && !this.isEnded && this.length < VIEW_SIZE) this.#feed.fill(this);
    return true;
  }

  reserveInput(more: number): number {
    const size = this.length + more + PADDING;
    if (size <= this.bytes.length) return this.length;
    const storage = size <= SPARE_SIZE ? (spare ?? allocate(SPARE_SIZE)) : allocate(2 * size);
    if (storage === spare) spare = undefined;
    if (this.length > 0) storage.bytes.set(this.bytes.subarray(0, this.length));
    this.#storage = storage;
    this.bytes = storage.bytes;
    this.#pad();
    return this.length;
  }

  view(start: number, length: number): Uint8Array {
    return this.bytes.subarray(start, start + length);
  }

  commitInput(length: number): void {
    const { bytes } = this;
    const isFirst = this.#mark.offset + this.length === 0;
    this.length += length;
    this.#removeAnnex();
    this.#pad();
    if (!isFirst || BYTE_ORDER_MARK.some((byte, index) => bytes[index] !== byte)) return;
    // As spaces it is passed, and it has no column.
    bytes.fill(Char.Space, 0, BYTE_ORDER_MARK.length);
    this.#mark = { ...this.#mark, index: BYTE_ORDER_MARK.length, offset: BYTE_ORDER_MARK.length };
  }

  closeInput(): void {
    this.isEnded = true;
  }

  /** How many bytes of the document come before an index. */
  offsetOf(index: number): number {
    return this.#mark.offset + index - this.#mark.index;
  }

  /** Puts bytes from further on in the document after those at hand, until these change. Returns their index. */
  annex(bytes: Uint8Array, caret: Caret): number {
    const index = this.reserveInput(PADDING + bytes.length) + PADDING;
    this.bytes.set(bytes, index);
    this.#annex = { mark: { ...caret, index, previous: 0 }, end: index + bytes.length };
    this.edition = ++editions;
    this.#view = "";
    return index;
  }

  /** The end of the bytes that an index is among: those at hand, or the annex. */
  endAfter(index: number): number {
    return index > this.length ? Math.max(index, this.#annex?.end ?? 0) : this.length;
  }

  /** Ends its use. */
  close(): void {
    if (this.bytes.length === SPARE_SIZE) spare = this.#storage;
    this.#storage = EMPTY;
    this.bytes = EMPTY.bytes;
  }

  /** A character for each byte, which is the text if all are ASCII. It may keep some kilobytes alive. */
  ascii(start: number, end: number): string {
    if (start < this.#viewStart || end > this.#viewStart + this.#view.length) {
      const { slicer } = this.#storage;
      const viewEnd = Math.max(end, Math.min(start + VIEW_SIZE, this.length));
      this.#view = slicer ? slicer.latin1Slice(start, viewEnd) : decodeSingleBytes(this.bytes.subarray(start, viewEnd));
      this.#viewStart = start;
    }
    return this.#view.slice(start - this.#viewStart, end - this.#viewStart);
  }

  /** The text of any bytes, as a string of its own. */
  text(start: number, end: number): string {
    return utf8Decoder.decode(this.bytes.subarray(start, end));
  }

  /** What is at hand of the line around an index, as much as a message can show. */
  around(index: number): [before: string, after: string] {
    const annex = index > this.length ? this.#annex : undefined;
    const before = annex
      ? this.text(Math.max(annex.mark.index, index - EXCERPT_SIZE), index)
      : utf8Decoder.decode(this.#bytesBefore(index));
    const after = this.text(index, Math.min(annex?.end ?? this.length, index + EXCERPT_SIZE));
    return [before.split(LINE_END).at(-1) as string, after.split(LINE_END, 1)[0] as string];
  }

  /** Whether a fault at an index must wait for more of its line. */
  awaitsLine(index: number): boolean {
    const { length } = this;
    if (!this.#hasWholeExcerpts || this.isEnded || index > length || index + EXCERPT_SIZE <= length) return false;
    return !LINE_END.test(this.ascii(index, length));
  }

  /** The carets at some indexes, none before `start`. No later call may have an earlier `start`. */
  locate(start: number, indexes: readonly number[]): Map<number, Caret> {
    const carets = new Map<number, Caret>();
    this.#mark = advance(this.bytes, this.#mark, start);
    let mark = this.#mark;
    for (const index of Int32Array.from(indexes).sort()) {
      if (index > this.length && mark.index <= this.length) mark = this.#annex?.mark ?? mark;
      mark = advance(this.bytes, mark, index);
      carets.set(index, { line: mark.line, column: mark.column, offset: mark.offset });
    }
    return carets;
  }

  locateEnd(): Caret {
    const { line, column, offset } = advance(this.bytes, this.#mark, this.length);
    return { line, column, offset };
  }

  /** Drops the bytes before `start`, which becomes index 0. */
  drop(start: number): void {
    if (start === 0) return;
    const mark = advance(this.bytes, this.#mark, start);
    this.#mark = { ...mark, index: mark.index - start };
    this.#behind = this.#bytesBefore(start);
    this.bytes.copyWithin(0, start, this.length);
    this.length -= start;
    this.#pad();
    this.#view = "";
    this.#viewStart = 0;
  }

  #bytesBefore(index: number): Uint8Array {
    return concat(this.#behind, this.bytes.subarray(Math.max(0, index - EXCERPT_SIZE), index)).slice(-EXCERPT_SIZE);
  }

  #removeAnnex(): void {
    if (this.#annex) this.#view = "";
    this.#annex = undefined;
  }

  #pad(): void {
    this.edition = ++editions;
    for (let index = 0; index < PADDING; index++) this.bytes[this.length + index] = 0;
  }
}

function decodeSingleBytes(bytes: Uint8Array): string {
  singleBytes ??= newDecoder("latin1");
  return singleBytes.decode(bytes);
}
