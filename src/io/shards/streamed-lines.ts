// The lines of a shard that cannot count the lines before it: one in bzip2, or at a URL.
//
// As in a plain local file, a shard has the lines whose preceding line end is in its own text. Unless it is the first,
// its chunks begin with that line end, so that no reader takes their first bytes for a byte order mark.

import { ParseError, type ParseErrorDetails } from "ridley";
import { describeFault, type Fault, faultsOfErrors } from "../../core/internal/errors.js";
import { contentChunks } from "../../core/internal/input.js";
import type { Shard } from "../threads/jobs.js";
import { indexOfLineEnd, type Range } from "../threads/ranges.js";
import type { Seekable } from "./seekable.js";
import { type ShardLines, shardName, shareOf } from "./shard.js";

/** Some text, which lasts until the next is asked for. */
export interface Piece {
  readonly bytes: Uint8Array;
  /** Where it comes from in the file. It is the shard's own text if that is within the share. */
  readonly offset: number;
}

/** The text of a file from a share on, and how to place errors in it. */
export interface ShareText {
  readonly pieces: AsyncIterable<Piece>;
  /** The offset in the file for one in the text that has been given. */
  offsetOf(position: number): number;
  /** What lies at such an offset, in the words that come before "byte 12". */
  readonly landmark: string;
  /** The offset of the damage that has ended the pieces, if any has. */
  readonly damage?: number | undefined;
}

/** The text of a file with no compression. */
export function plainText(file: Seekable, share: Range): ShareText {
  async function* pieces(): AsyncGenerator<Piece> {
    const chunks = file.read(share);
    let offset = share.start;
    try {
      for (let bytes = await chunks.next(); bytes instanceof Uint8Array; bytes = await chunks.next()) {
        const own = Math.max(0, share.end - offset);
        if (own > 0) yield { bytes: bytes.subarray(0, own), offset };
        if (own < bytes.length) yield { bytes: bytes.subarray(own), offset: offset + own };
        offset += bytes.length;
      }
    } finally {
      chunks.cancel();
    }
  }
  return { pieces: pieces(), offsetOf: (position) => share.start + position, landmark: "at" };
}

export function streamedLines(file: Seekable, shard: Shard, text: ShareText): ShardLines {
  const share = shareOf(file.size, shard);
  const isPart = share.start > 0;
  /** How much of the text belongs to a line of an earlier shard. */
  let skipped = 0;

  async function* lines(count: (bytes: number) => void): AsyncGenerator<Uint8Array> {
    if (share.start === share.end && file.size > 0) return;
    let hasBegun = !isPart;
    for await (const { bytes, offset } of text.pieces) {
      count(Math.min(offset, share.end) - share.start);
      if (offset >= share.end) {
        if (!hasBegun) break;
        const last = indexOfLineEnd(bytes);
        yield last < 0 ? bytes : bytes.subarray(0, last + 1);
        if (last >= 0) break;
        continue;
      }
      const first = hasBegun ? 0 : indexOfLineEnd(bytes);
      hasBegun = first >= 0;
      skipped += hasBegun ? first : bytes.length;
      if (hasBegun) yield bytes.subarray(first);
    }
    count(share.end - share.start);
    await file.confirm();
  }

  const placed = (details: ParseErrorDetails, offset: number, landmark: string): ParseErrorDetails => {
    const place = `${shardName(shard)}, ${landmark} byte ${offset} of the file`;
    const reason = `${details.reason} (${place}; the line is counted within the shard)`;
    return { ...details, reason, offset, line: Math.max(1, details.line - Number(isPart)) };
  };
  const relocate = (fault: Fault): Fault => {
    const place = text.offsetOf(skipped + fault.offset);
    const { code, reason, hint, line, offset } = placed(describeFault(fault), place, text.landmark);
    return { ...fault, line, offset, wording: { ...fault.wording, code, reason, hint } };
  };
  const explain = (error: unknown): unknown => {
    const change = file.local?.change();
    const isDamage = error instanceof ParseError && error.code === "compression" && !faultsOfErrors.has(error);
    if (change || !isDamage || text.damage === undefined) return change ?? error;
    return new ParseError(placed(error, text.damage, "at"));
  };

  const source = { next: async (): Promise<undefined> => undefined, cancel: file.close, url: file.url };
  const chunks = contentChunks({ ...source, totalBytes: share.end - share.start }, lines);
  return { chunks, shard: { extras: { isPart, relocate }, explain } };
}
