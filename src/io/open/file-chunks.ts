// Reads a part of an open regular file.

import { readSync } from "node:fs";
import { type Chunks, PIECE_SIZE } from "../../core/internal/input.js";
import { withFile } from "./file-error.js";

/** The most that is read again so that a piece ends with a line. */
const LONGEST_HELD = 4096;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;

/** A buffer that was not given out, as so little was read into it that a copy was given instead. */
let spare: Buffer | undefined;

/** The length of the bytes up to their last line end, if that is near; or else `length`. */
function wholeLines(bytes: Uint8Array, length: number): number {
  for (let end = length; end > Math.max(0, length - LONGEST_HELD); end--) {
    if (bytes[end - 1] === LINE_FEED || bytes[end - 1] === RETURN) return end;
  }
  return length;
}

/** The bytes of an open file from `start` to `end`. Reading blocks, which is fastest, and `pull` makes no copy. */
export function rangeChunks(
  name: string,
  descriptor: number,
  start: number,
  end: number,
  blockSize = PIECE_SIZE,
): Chunks {
  let position = start;
  const pull = (target: Uint8Array): number => {
    const wanted = Math.min(target.length, blockSize, end - position);
    const read = withFile("read", name, () => readSync(descriptor, target, 0, wanted, position));
    // A message quotes as much of a line as has arrived, so half a line is left for the next read.
    const length = read === wanted ? wholeLines(target, read) : read;
    position += length;
    return length;
  };
  const next = async (): ReturnType<Chunks["next"]> => {
    const chunk = spare ?? Buffer.allocUnsafe(PIECE_SIZE);
    const length = pull(chunk);
    spare = length < PIECE_SIZE / 2 ? chunk : undefined;
    if (length === 0) return undefined;
    return spare ? Buffer.from(chunk.subarray(0, length)) : chunk.subarray(0, length);
  };
  // The descriptor may be closed next, and its number used again.
  const cancel = (): void => {
    position = end = 0;
  };
  return { pull, next, cancel };
}

/** The bytes of a file that has been read whole. */
export function heldChunks(whole: Uint8Array): Chunks {
  let position = 0;
  const take = (most: number): Uint8Array => {
    const piece = position === 0 && most >= whole.length ? whole : whole.subarray(position, position + most);
    position += piece.length;
    return piece;
  };
  return {
    pull(target): number {
      if (position === whole.length) return 0;
      const piece = take(target.length);
      target.set(piece);
      return piece.length;
    },
    next: async () => (position < whole.length ? take(whole.length) : undefined),
    cancel(): void {
      position = whole.length;
    },
  };
}
