// Decompresses bzip2 data: streams end to end, each a header, blocks, and a checksum of their checksums.
//
// Only this walk from the start decides where a block is, and what is wrong. A search for marks merely suggests when
// a block has arrived, or what another thread might decode, so a mark that occurs by chance only costs time.

import { Limit, Verdict } from "../../../../assembly/bzip2/layout.js";
import type { Chunks } from "../source.js";
import { type Bzip2Block, type Bzip2Decoder, blockBuffer } from "./blocks.js";
import { BLOCK_MARK, combineChecksums, END_MARK, HEAD_BITS, MARK_BITS } from "./marks.js";
import { BitWindow } from "./window.js";

/** The level is a digit, and gives the size of a block in these. */
const LEVEL_SIZE = 100_000;
const HEADER_BITS = 32;
/** After so many false marks in one block, each try waits for twice the input, so that time stays linear. */
const PROMPT_TRIES = 3;

/** Gives the block at `window.used`, if it has been decoded elsewhere. It lasts until the next call. */
export type Lookahead = (window: BitWindow, decoder: Bzip2Decoder) => Promise<Bzip2Block | undefined>;

export const TRUNCATED = "it is truncated";
export const CORRUPT = "a block is corrupt";
export const EXCESS = "other data follows it";
export const WRONG_CHECKSUM = "its checksum is wrong";
/** Only bzip2 before 0.9.5 wrote such blocks. */
const RANDOMISED = "a block is randomised: decompress it with bzip2";

/** Returns the largest size of a block, or what is wrong. */
export async function readHeader(window: BitWindow): Promise<number | string> {
  const isWhole = await window.reach(window.used + HEADER_BITS);
  const header = String.fromCharCode(...window.view(window.used).subarray(0, HEADER_BITS / 8));
  if (!/^BZh[1-9]/.test(header + "BZh9".slice(header.length))) {
    return window.used > 0 ? EXCESS : "it is corrupt";
  }
  if (!isWhole) return TRUNCATED;
  window.used += HEADER_BITS;
  return LEVEL_SIZE * Number(header[3]);
}

/** Decodes the block at `window.used`, as soon as a mark after it has arrived; or says what is wrong. */
export async function readBlock(
  window: BitWindow,
  decoder: Bzip2Decoder,
  buffer: ArrayBuffer,
): Promise<Bzip2Block | string> {
  const start = window.used;
  for (let from = start + HEAD_BITS, tries = 0, hasMore = true; ; ) {
    const mark = window.findMark(from);
    if (mark === undefined && hasMore && window.end - start <= 8 * Limit.Input) {
      from = Math.max(from, window.end - HEAD_BITS);
      hasMore = await window.extend();
      continue;
    }
    const block = decoder.decode(window.view(start, mark), start % 8, buffer);
    if (typeof block === "object") return block;
    if (block === Verdict.Randomised) return RANDOMISED;
    if (block === Verdict.Corrupt) return CORRUPT;
    if (mark === undefined) return TRUNCATED;
    from = ++tries > PROMPT_TRIES ? 2 * mark - start : mark + 1;
  }
}

/**
 * Yields only what has passed its checksum, in pieces that last until the next is asked for. Returns what is wrong with
 * the data, if anything.
 */
export async function* decodeStreams(
  source: Chunks,
  decoder: Bzip2Decoder,
  count: (bytes: number) => void,
  lookahead?: Lookahead,
): AsyncGenerator<Uint8Array, string | undefined> {
  const window = new BitWindow(source);
  const buffer = blockBuffer();
  do {
    const largest = await readHeader(window);
    if (typeof largest === "string") return largest;
    for (let combined = 0; ; ) {
      if (!(await window.reach(window.used + HEAD_BITS))) return TRUNCATED;
      const mark = window.bits(window.used, MARK_BITS);
      const checksum = window.bits(window.used + MARK_BITS, 32);
      if (mark === END_MARK && checksum === combined) break;
      if (mark !== BLOCK_MARK) return mark === END_MARK ? WRONG_CHECKSUM : CORRUPT;
      const block = (await lookahead?.(window, decoder)) ?? (await readBlock(window, decoder, buffer));
      if (typeof block === "string") return block;
      if (block.size > largest) return CORRUPT;
      combined = combineChecksums(combined, checksum);
      window.used += block.bits;
      count(Math.floor(window.used / 8));
      yield* decoder.contentOf(block);
    }
    window.used = 8 * Math.ceil((window.used + HEAD_BITS) / 8);
    count(window.used / 8);
  } while (await window.reach(window.used + 8));
  return undefined;
}
