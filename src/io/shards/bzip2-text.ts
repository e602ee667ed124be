// The text of a file in bzip2, from a share on.

import { Bzip2Damage, Bzip2Share, ENDING_SIZE, requireEnding } from "../../core/internal/bzip2.js";
import { type Chunks, PIECE_SIZE } from "../../core/internal/input.js";
import { poolFor } from "../compression/bzip2-pool.js";
import { originOf, readWhole } from "../open/origin.js";
import type { Range } from "../threads/ranges.js";
import type { Seekable } from "./seekable.js";
import type { Piece, ShareText } from "./streamed-lines.js";

/**
 * The same chunks, all read into one buffer if they can be pulled. A shard may end before the first collection of
 * garbage, so each new buffer would be fresh memory, which is slow to touch.
 */
function inOneBuffer(source: Chunks): Chunks {
  const buffer = Buffer.allocUnsafe(PIECE_SIZE);
  const next: Chunks["next"] = async () => {
    const length = source.pull?.(buffer);
    if (length === undefined) return source.next();
    return length > 0 ? buffer.subarray(0, length) : undefined;
  };
  return { next, cancel: (reason) => source.cancel(reason) };
}

/** The share's own blocks are decoded on `jobs` threads. */
export function bzip2Text(file: Seekable, share: Range, jobs: number): ShareText {
  /** For each piece so far, where it begins in the text, and where its block begins in the file. */
  const positions: number[] = [];
  const offsets: number[] = [];
  let damage: number | undefined;

  async function checkEnding(): Promise<void> {
    const chunks = file.read({ start: Math.max(0, file.size - ENDING_SIZE), end: file.size });
    requireEnding(await readWhole(originOf(file.name, chunks)), file.size);
  }

  async function* pieces(): AsyncGenerator<Piece> {
    const size = share.end - share.start;
    const pool = poolFor(size, jobs, 8 * size);
    const source = inOneBuffer(file.read(share));
    let position = 0;
    try {
      for await (const piece of new Bzip2Share(source, share.start, share.end).pieces(pool?.take.bind(pool))) {
        positions.push(position);
        offsets.push(piece.offset);
        position += piece.bytes.length;
        yield piece;
      }
      // A last shard in which no block begins has not walked to the end.
      if (offsets.length === 0 && share.end === file.size) await checkEnding();
    } catch (error) {
      if (error instanceof Bzip2Damage) damage = error.offset;
      throw error;
    } finally {
      pool?.stop();
      source.cancel();
    }
  }

  return {
    pieces: pieces(),
    offsetOf: (position) => offsets[positions.findLastIndex((start) => start <= position)] ?? share.start,
    landmark: "in the bzip2 block at",
    get damage(): number | undefined {
      return damage;
    },
  };
}
