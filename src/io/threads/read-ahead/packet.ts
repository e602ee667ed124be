// A packet: decoded blocks, copied out of one thread's core into shared memory, from which another thread makes quads.

import type { BlockMemory, Notice } from "../../../core/internal/reading.js";
import { BlockWord } from "../../../core/internal/records.js";
import { type Instance, nativeBuffer } from "../../../core/internal/runtime.js";
import { SharedBytes } from "../shared-bytes.js";

/** The room that a packet starts with, and how much of it is filled before it is sent. */
const CAPACITY = 1024 * 1024;
const FULL_SIZE = CAPACITY / 2;
const MOST_NOTICES = 500;
const WORD_SIZE = 4;
const PADDING = new Uint8Array(WORD_SIZE);

/** The numbers that describe each block of a packet. */
export enum BlockField {
  /** The address of its summary in the buffer. */
  Summary = 0,
  /** How many of the packet's notices belong to this block and those before it. */
  Notices = 1,
  /** If it finishes a piece of input, the bytes and the statements of the document so far. Otherwise -1. */
  Bytes = 2,
  Statements = 3,
  Count = 4,
}

export interface Packet {
  readonly buffer: SharedArrayBuffer;
  /** The fields of each block in turn. */
  readonly blocks: Float64Array;
  readonly notices: Notice[];
  /** Whether the document ends with it. */
  readonly isLast: boolean;
}

export function emptyBuffer(): SharedArrayBuffer {
  return new SharedArrayBuffer(CAPACITY);
}

/** A buffer for the next packet. One that has grown for a huge term is let go. */
export function recycled({ buffer }: Packet): SharedArrayBuffer {
  return buffer.byteLength === CAPACITY ? buffer : emptyBuffer();
}

export class PacketWriter {
  readonly #blocks: number[] = [];
  readonly #notices: Notice[] = [];
  readonly #bytes: SharedBytes;

  constructor(buffer: SharedArrayBuffer) {
    this.#bytes = new SharedBytes(buffer);
  }

  get isFull(): boolean {
    return this.#bytes.length >= FULL_SIZE || this.#notices.length >= MOST_NOTICES;
  }

  /** Decodes the instance's block, and adds it. `bytes` and `statements` are those of `BlockField`. */
  add(instance: Instance, notices: Notice[], bytes: number, statements: number): void {
    const start = instance.core.decodeBlock(false) >>> 2;
    const summary = instance.words.slice(start, start + BlockWord.Count);
    for (let word = 0; word < BlockWord.FirstTerm; word += 2) {
      const area = instance.bytes.subarray(summary[word], summary[word + 1]);
      const address = this.#append(area);
      summary[word] = address;
      summary[word + 1] = address + area.length;
    }
    this.#notices.push(...notices);
    this.#blocks.push(this.#append(new Uint8Array(summary.buffer)), this.#notices.length, bytes, statements);
  }

  finish(isLast: boolean): Packet {
    return { buffer: this.#bytes.buffer, blocks: Float64Array.from(this.#blocks), notices: this.#notices, isLast };
  }

  /** Returns the address of the copy, which is that of a word. */
  #append(area: Uint8Array): number {
    this.#bytes.append(PADDING.subarray(0, -this.#bytes.length & (WORD_SIZE - 1)));
    const start = this.#bytes.length;
    this.#bytes.append(area);
    return start;
  }
}

/** The memory of a packet, for the maker of terms. `terms` is the ring that the packets before it have filled. */
export function memoryOf({ buffer }: Packet, terms: BlockMemory["terms"]): BlockMemory {
  const slicer = nativeBuffer()?.from(buffer);
  // A buffer that has grown need not end with a whole word.
  const words = Math.floor(buffer.byteLength / WORD_SIZE);
  return {
    bytes: new Uint8Array(buffer),
    slicer,
    words: new Uint32Array(buffer, 0, words),
    integers: new Int32Array(buffer, 0, words),
    terms,
  };
}
