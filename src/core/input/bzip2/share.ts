// Decodes the blocks that begin in one share of some bzip2 data, without the data before it. Only shards use this.
//
// A share cannot walk from the start, so it searches for its *entry*: the first block in it that passes its checksum,
// and is followed by another block or by the end of a stream. From there it follows the chain of blocks. It goes on to
// the first block past its end, and fails unless that is the entry which a later share will find. So the walks of all
// the shares join into the walk of the whole, and whatever a search has passed over, an earlier share has met.

import binary from "assemblyscript:bzip2";
import { moduleOf } from "../../runtime/module.js";
import { CompressionError } from "../compression.js";
import type { Chunks } from "../source.js";
import { type Bzip2Block, Bzip2Decoder, blockBuffer } from "./blocks.js";
import { BLOCK_MARK, bitsAt, combineChecksums, END_MARK, HEAD_BITS, MARK_BITS } from "./marks.js";
import { CORRUPT, EXCESS, type Lookahead, readBlock, readHeader, TRUNCATED, WRONG_CHECKSUM } from "./streams.js";
import { BitWindow } from "./window.js";

/** "BZh", with which each stream begins. */
const SIGNATURE = 0x42_5a68;
const SIGNATURE_BITS = 24;
/** How many bytes hold the end of a stream, wherever its padding puts it. */
export const ENDING_SIZE: number = HEAD_BITS / 8 + 1;

const FALSE_ENTRY = "a block holds what passes for another, just where a shard begins: use another number of shards";

/** Some of the content of a block. */
export interface BlockPiece {
  /** They last until the next piece is asked for. */
  readonly bytes: Uint8Array;
  /** The byte of the whole data in which the block begins. */
  readonly offset: number;
}

/** Damage, and the byte of the whole data at which the damaged part begins. */
export class Bzip2Damage extends CompressionError {
  readonly offset: number;

  constructor(problem: string, offset: number) {
    super("bzip2", problem);
    this.offset = offset;
  }
}

/** Throws unless the last `ENDING_SIZE` bytes of some data, whose whole has `size`, end a stream. */
export function requireEnding(last: Uint8Array, size: number): void {
  for (let position = 1; position <= 8; position++) if (bitsAt(last, position, MARK_BITS) === END_MARK) return;
  throw new Bzip2Damage(`${TRUNCATED}, or ${EXCESS}`, size);
}

/** Where the stream ends whose end mark is at `position`. */
function endOfStream(position: number): number {
  return 8 * Math.ceil((position + HEAD_BITS) / 8);
}

/** The walk over the blocks of one share. Its positions count bits from the start of the share. */
export class Bzip2Share {
  readonly #window: BitWindow;
  readonly #decoder = new Bzip2Decoder(moduleOf("bzip2", binary));
  readonly #start: number;
  readonly #limit: number;
  /** The largest size of a block and the checksum so far, if the header of this stream has been seen. */
  #stream: { readonly largest: number; checksum: number } | undefined;
  /** Whether the walk has arrived at the entry of a later share. */
  #hasJoined = false;

  /** The share is the bytes from `start` to `end`. The source begins at `start`, and goes on to the end of the data. */
  constructor(source: Chunks, start: number, end: number) {
    this.#window = new BitWindow(source);
    this.#start = start;
    this.#limit = 8 * (end - start);
  }

  /**
   * The content of the share's blocks, and then of those after it; or nothing, if it has no entry. The caller must go
   * on to the first piece from beyond the share, if there is one. Throws a `Bzip2Damage`.
   */
  async *pieces(lookahead?: Lookahead): AsyncGenerator<BlockPiece, void> {
    const [window, decoder, buffer] = [this.#window, this.#decoder, blockBuffer()];
    let entry: Bzip2Block | undefined;
    if (this.#start === 0) {
      await this.#beginStream();
    } else {
      entry = await this.#findEntry(0, this.#limit, buffer);
      if (!entry) return;
    }
    while (await this.#reachBlock()) {
      const position = window.used;
      const block = entry ?? (await lookahead?.(window, decoder)) ?? (await readBlock(window, decoder, buffer));
      entry = undefined;
      if (typeof block === "string") throw this.#damage(block, position);
      if (this.#stream) {
        if (block.size > this.#stream.largest) throw this.#damage(CORRUPT, position);
        this.#stream.checksum = combineChecksums(this.#stream.checksum, window.bits(position + MARK_BITS, 32));
      }
      if (position >= this.#limit && !this.#hasJoined) await this.#join(position + block.bits);
      await this.#advance(position + block.bits);
      const offset = this.#offsetOf(position);
      for (const bytes of decoder.contentOf(block)) yield { bytes, offset };
    }
  }

  #offsetOf(position: number): number {
    return this.#start + Math.floor(position / 8);
  }

  #damage(problem: string, position: number): Bzip2Damage {
    return new Bzip2Damage(problem, this.#offsetOf(position));
  }

  async #beginStream(): Promise<void> {
    const largest = await readHeader(this.#window);
    if (typeof largest === "string") throw this.#damage(largest, this.#window.used);
    this.#stream = { largest, checksum: 0 };
  }

  /** Passes the ends and headers of streams. Returns false at the end of the data. */
  async #reachBlock(): Promise<boolean> {
    const window = this.#window;
    for (;;) {
      const position = window.used;
      if (!(await window.reach(position + HEAD_BITS))) throw this.#damage(TRUNCATED, position);
      const mark = window.bits(position, MARK_BITS);
      if (mark === BLOCK_MARK) return true;
      if (mark !== END_MARK) throw this.#damage(CORRUPT, position);
      this.#checkStream(position);
      await this.#advance(endOfStream(position));
      if (!(await window.reach(window.used + 8))) return false;
      await this.#beginStream();
    }
  }

  /** Compares the checksum after an end mark, if all of its stream has been seen. */
  #checkStream(position: number): void {
    const stated = this.#window.bits(position + MARK_BITS, 32);
    if (this.#stream && this.#stream.checksum !== stated) throw this.#damage(WRONG_CHECKSUM, position);
  }

  /** Moves on to `end`, and makes sure that no later share would find an entry in what is passed. */
  async #advance(end: number): Promise<void> {
    const window = this.#window;
    if (end > this.#limit && !this.#hasJoined) {
      const from = Math.max(window.used + 1, this.#limit);
      if (await this.#findEntry(from, end)) throw this.#damage(FALSE_ENTRY, window.used);
    }
    window.used = end;
  }

  /** Makes sure that a later share takes for its entry the block which ends at `end`. */
  async #join(end: number): Promise<void> {
    const problem = await this.#problemAfterBlock(end);
    if (problem) throw this.#damage(problem, end);
    // The later share has not seen this stream's header, so it cannot check the stream if it ends here.
    if (this.#window.bits(end, MARK_BITS) === END_MARK) this.#checkStream(end);
    this.#hasJoined = true;
  }

  /** Why what comes at `position` cannot follow a block, if it cannot. */
  async #problemAfterBlock(position: number): Promise<string | undefined> {
    const window = this.#window;
    if (!(await window.reach(position + HEAD_BITS))) return TRUNCATED;
    const mark = window.bits(position, MARK_BITS);
    if (mark !== END_MARK) return mark === BLOCK_MARK ? undefined : CORRUPT;
    const next = endOfStream(position);
    await window.reach(next + SIGNATURE_BITS);
    return window.end === next || window.bits(next, SIGNATURE_BITS) === SIGNATURE ? undefined : EXCESS;
  }

  /** The first entry that begins from `start` up to `end`, at which the window is then left. */
  async #findEntry(start: number, end: number, buffer?: ArrayBuffer): Promise<Bzip2Block | undefined> {
    const window = this.#window;
    for (let from = start; from < end; ) {
      const mark = window.findMark(from);
      if (mark === undefined) {
        from = Math.max(from, window.end - HEAD_BITS + 1);
        window.used = Math.min(from, end);
        if (from < end && !(await window.extend())) break;
        continue;
      }
      from = mark + 1;
      if (mark >= end || window.bits(mark, MARK_BITS) !== BLOCK_MARK) continue;
      window.used = mark;
      const block = await readBlock(window, this.#decoder, buffer ?? blockBuffer());
      if (typeof block === "object" && !(await this.#problemAfterBlock(mark + block.bits))) return block;
    }
    return undefined;
  }
}
