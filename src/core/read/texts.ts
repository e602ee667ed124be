// Makes the strings of a block's new terms. None shares anything with another, so that a caller who keeps a term keeps
// no more.

import { BlockWord } from "../../../assembly/layout.js";
import { nativeBuffer, type Slicer } from "../runtime/buffer.js";
import { newDecoder } from "../runtime/host.js";
import { type Instance, utf8Decoder } from "../runtime/instance.js";

/** The memory that holds a decoded block: an instance's, or a copy that another thread has made. */
export type BlockMemory = Pick<Instance, "bytes" | "slicer" | "words" | "integers" | "terms">;

/** Gives the texts of the block's two areas in order. Lengths are in UTF-16 code units. */
export interface Texts {
  /** Starts on the block whose summary is at the word `summary`. */
  open(memory: BlockMemory, summary: number): void;
  ascii(length: number): string;
  wide(length: number): string;
  close(): void;
}

/** V8 copies a shorter substring. A longer one is a view that keeps the whole of its parent alive. */
const SHORTEST_VIEW = 13;

/** Decodes each area in one call, and copies each text out of it. */
class DecodedTexts implements Texts {
  /** Takes the result of a read whose purpose is its side effect, so that the read is not optimised away. */
  touched = 0;
  #utf16: TextDecoder | undefined;
  #ascii = "";
  #asciiEnd = 0;
  #wide = "";
  #wideEnd = 0;

  open({ bytes, words }: BlockMemory, summary: number): void {
    const wide = bytes.subarray(words[summary + BlockWord.Wide], words[summary + BlockWord.WideEnd]);
    const ascii = bytes.subarray(words[summary + BlockWord.Ascii], words[summary + BlockWord.AsciiEnd]);
    this.#ascii = utf8Decoder.decode(ascii);
    this.#asciiEnd = this.#wideEnd = 0;
    if (wide.length === 0) return;
    this.#utf16 ??= newDecoder("utf-16le", { ignoreBOM: true });
    this.#wide = this.#utf16.decode(wide);
  }

  ascii(length: number): string {
    this.#asciiEnd += length;
    return this.#copy(this.#ascii, this.#asciiEnd - length, this.#asciiEnd);
  }

  wide(length: number): string {
    this.#wideEnd += length;
    return this.#copy(this.#wide, this.#wideEnd - length, this.#wideEnd);
  }

  close(): void {
    this.#ascii = this.#wide = "";
  }

  #copy(text: string, start: number, end: number): string {
    if (end - start < SHORTEST_VIEW) return text.substring(start, end);
    // Reading from a concatenation makes the engine copy its two parts into one new string.
    const copy = text[start] + text.substring(start + 1, end);
    this.touched = copy.charCodeAt(1);
    return copy;
  }
}

/** Copies each text straight out of the memory, which leaves the collector less to do. */
class SlicedTexts implements Texts {
  #memory: Slicer | undefined;
  #asciiEnd = 0;
  #wideEnd = 0;

  open({ slicer, words }: BlockMemory, summary: number): void {
    this.#memory = slicer;
    this.#asciiEnd = words[summary + BlockWord.Ascii] as number;
    this.#wideEnd = words[summary + BlockWord.Wide] as number;
  }

  ascii(length: number): string {
    this.#asciiEnd += length;
    return (this.#memory as Slicer).latin1Slice(this.#asciiEnd - length, this.#asciiEnd);
  }

  wide(length: number): string {
    this.#wideEnd += 2 * length;
    return (this.#memory as Slicer).ucs2Slice(this.#wideEnd - 2 * length, this.#wideEnd);
  }

  close(): void {
    this.#memory = undefined;
  }
}

export function hostTexts(): Texts {
  return nativeBuffer() ? new SlicedTexts() : new DecodedTexts();
}
