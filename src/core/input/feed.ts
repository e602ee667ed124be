// Holds a caller's chunks, and gives them out a piece at a time, as UTF-8, into a reader's window.

import { Recoding } from "../../../assembly/layout.js";
import type { SessionExports } from "../runtime/exports.js";
import { type Instance, UNIT_SIZE, utf8Encoder } from "../runtime/instance.js";
import { compressedError, detectCompression } from "./compression.js";
import { headOf, startOf } from "./detection.js";
import { concat, detectEncoding, encodingName, recodingTable, type Transcoder, transcoderFor } from "./transcoder.js";

/** A piece of a document. */
export type Chunk = string | Uint8Array;

/**
 * Fills `target` with the next bytes of a document, and returns how many there were: 0 at its end, and `undefined` if
 * they must be waited for.
 */
export type Pull = (target: Uint8Array) => number | undefined;

/** Opens a source once more. With `last`, it gives only so many last bytes, as they are stored. */
export type Reopen = (last?: number) => { next(): Promise<Chunk | undefined>; cancel(): void };

/** Tells from the first bytes how to decode a document, or returns `undefined` if they are too few. */
export type Sniffer = (
  head: Uint8Array,
  isEnded: boolean,
) => [encoding: string, transcoder?: Transcoder | undefined] | undefined;

/** Where UTF-8 is put to be read: in an instance, or in a parser that offers the same means. */
export interface InputWindow extends Pick<Instance, "bytes" | "view"> {
  readonly core: Pick<SessionExports, "reserveInput" | "commitInput" | "closeInput"> & { recodeInput?: unknown };
}

/** Small enough to stay in the cache while it is read, and to fit the window. */
export const PIECE_SIZE = 256 * 1024;
const TEXT_PIECE_SIZE = 64 * 1024;
/** Room for a table, the start of a character and a piece. */
const RECODED_SIZE = 65 * 1024;

const EMPTY = /* @__PURE__ */ new Uint8Array();
const LONE_SURROGATE = /\p{Cs}/u;
/** Goes in for a lone surrogate, which an encoder would hide: as long as one, and one malformed sequence. */
const MALFORMED = [0xf4, 0x8f, 0xbf];

/** What all feeds pull into before they have a window, so that a small document takes only its own size. */
let scratch: Uint8Array | undefined;

function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

function encodeText(text: string, target: Uint8Array): number {
  if (text.isWellFormed()) return utf8Encoder.encodeInto(text, target).written;
  let length = 0;
  for (const [index, part] of text.split(LONE_SURROGATE).entries()) {
    if (index > 0) target.set(MALFORMED, length);
    if (index > 0) length += MALFORMED.length;
    length += utf8Encoder.encodeInto(part, target.subarray(length)).written;
  }
  return length;
}

export class Feed {
  /** What the input is decoded from, once that is known: an encoding, or `"string"`. */
  encoding: string | undefined;
  /** How many bytes of input have been used. Text counts as UTF-8. */
  consumed = 0;
  isEnded = false;
  /** Whether reading is asynchronous, so that a source may wait for a promise. */
  canWait = false;
  /** Where more bytes come from when those pushed are used up. They are read straight into the window. */
  pull: Pull | undefined;
  /** The whole input, or what opens it once more, if it can be read twice. */
  declare again: Chunk | Reopen | undefined;
  /** For a syntax whose documents name their own encoding. */
  sniff: Sniffer | undefined;
  readonly #assumed: string;
  #transcode: Transcoder | undefined;
  /** Set while WebAssembly can do the work of `#transcode`. */
  #table: Uint8Array | undefined;
  /** The start of a character, which WebAssembly has left until the rest comes. */
  #partial: Uint8Array = EMPTY;
  #bytes: Uint8Array = EMPTY;
  #text = "";

  constructor(encoding: string | undefined) {
    this.#assumed = encoding === undefined ? "utf-8" : encodingName(encoding);
  }

  /** Takes a chunk, which must not change until `fill` has returned false. */
  push(chunk: Chunk): void {
    if (typeof chunk === "string") {
      if (chunk !== "") this.encoding ??= this.#bytes.length > 0 ? this.#assumed : "string";
      this.#text += chunk;
    } else if (ArrayBuffer.isView(chunk)) {
      this.#bytes = concat(this.#bytes, new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength));
    } else {
      throw new TypeError("A chunk of a document must be a string or a Uint8Array");
    }
  }

  /** How the document begins, or `undefined` if that takes more input. Nothing is used up. */
  start(): string | undefined {
    const start = startOf(this.#bytes, this.#text, this.isEnded);
    if (start !== undefined) return start;
    // The caller may reuse the chunk.
    this.#bytes = this.#bytes.slice();
    return this.#pullChunk() ? this.start() : undefined;
  }

  /** Whether a zero comes so early that the bytes are not in the encoding assumed. Ask before any are used up. */
  get beginsWithZero(): boolean {
    return !this.#assumed.startsWith("utf-16") && headOf(this.#bytes, this.#text, 2).includes("\0");
  }

  /** Gives the core more input, or tells it of the end. Returns false if there is nothing to give yet. */
  fill(instance: InputWindow): boolean {
    const { core } = instance;
    if (this.encoding === undefined && !this.#detect()) return this.#pullChunk() && this.fill(instance);
    if (this.#table && core.recodeInput && this.#text === "") return this.#recode(instance as Instance, this.#table);
    if (this.#transcode && this.#text.length < TEXT_PIECE_SIZE) this.#text += this.#transcode(this.#takeBytes());

    const bytes = this.#transcode ? EMPTY : this.#takeBytes();
    const text = bytes.length > 0 ? "" : this.#takeText();
    if (bytes.length > 0) {
      const start = core.reserveInput(bytes.length) >>> 0;
      instance.bytes.set(bytes, start);
      core.commitInput(bytes.length);
    } else if (text.length > 0) {
      const size = UNIT_SIZE * text.length;
      const length = encodeText(text, instance.view(core.reserveInput(size), size));
      core.commitInput(length);
      if (!this.#transcode) this.consumed += length;
      // So a small document is one block.
      if (!this.#transcode && this.isEnded && this.#text === "") core.closeInput();
    } else if (this.pull && !this.isEnded && !this.#transcode) {
      const length = this.pull(instance.view(core.reserveInput(PIECE_SIZE), PIECE_SIZE));
      if (length === undefined) return false;
      core.commitInput(length);
      this.consumed += length;
      this.isEnded = length === 0;
    } else if (!this.isEnded) {
      return this.#bytes.length > 0 || this.#pullChunk();
    } else if (this.#transcode) {
      this.#text += this.#transcode();
      this.#transcode = undefined;
    } else {
      core.closeInput();
    }
    return true;
  }

  /** `fill` for an encoding that WebAssembly turns into UTF-8. */
  #recode(instance: Instance, table: Uint8Array): boolean {
    const { core } = instance;
    const partial = this.#partial;
    const bytes = this.#takeBytes(TEXT_PIECE_SIZE);
    if (bytes.length === 0 && this.isEnded) {
      this.#text = (this.#transcode as Transcoder)(partial);
      this.#table = undefined;
      return true;
    }
    core.reserveInput(UNIT_SIZE * RECODED_SIZE);
    const inbox = instance.view(core.reserveInbox(RECODED_SIZE), RECODED_SIZE);
    const start = Recoding.TableSize + partial.length;
    inbox.set(table);
    inbox.set(partial, Recoding.TableSize);
    inbox.set(bytes, start);
    const length = bytes.length || this.pull?.(inbox.subarray(start));
    if (length === undefined) return false;
    if (bytes.length === 0) {
      this.consumed += length;
      this.isEnded = length === 0;
    }
    this.#partial = inbox.slice(core.recodeInput(start + length), start + length);
    return true;
  }

  #pullChunk(): boolean {
    if (!this.pull) return false;
    scratch ??= new Uint8Array(PIECE_SIZE);
    const length = this.pull(scratch);
    if (length === undefined) return false;
    this.push(scratch.slice(0, length));
    this.isEnded = length === 0;
    return true;
  }

  /** Settles the encoding from the first bytes, and returns false if they are too few. */
  #detect(): boolean {
    const compression = detectCompression(this.#bytes);
    if (compression && compression !== "none") throw compressedError(compression);
    const [encoding, transcoder] = this.sniff
      ? ((compression || this.isEnded) && this.sniff(this.#bytes, this.isEnded)) || []
      : [compression && detectEncoding(this.#bytes, this.#assumed)];
    if (!encoding && !this.isEnded) {
      // The caller may reuse the chunk.
      this.#bytes = this.#bytes.slice();
      return false;
    }
    this.encoding = encoding ?? this.#assumed;
    this.#transcode = transcoder ?? transcoderFor(this.encoding);
    this.#table = this.#transcode && recodingTable(this.encoding, this.#transcode);
    return true;
  }

  #takeBytes(size: number = PIECE_SIZE): Uint8Array {
    const bytes = this.#bytes;
    const piece = bytes.length > size ? bytes.subarray(0, size) : bytes;
    this.#bytes = piece === bytes ? EMPTY : bytes.subarray(size);
    this.consumed += piece.length;
    return piece;
  }

  /** Leaves behind a last high surrogate, whose other half may be still to come. */
  #takeText(): string {
    const text = this.#text;
    let length = Math.min(text.length, TEXT_PIECE_SIZE);
    const isLast = length === text.length && this.isEnded && !this.#transcode;
    if (!isLast && isHighSurrogate(text.charCodeAt(length - 1))) length--;
    this.#text = text.slice(length);
    return text.slice(0, length);
  }
}
