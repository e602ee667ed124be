// Node's own zstd, which it has from 22.15, and what that lacks: it takes a cut frame for a whole one, and drops what
// follows the end of a frame in the same write.

import type { Transform } from "node:stream";
import zlib from "node:zlib";

interface ZstdOptions {
  chunkSize: number;
  params: Record<number, number>;
}

interface Zstd {
  createZstdDecompress(options: ZstdOptions): Transform;
  zstdCompress(bytes: Uint8Array, options: ZstdOptions, done: (error: Error | null, result: Buffer) => void): void;
  constants: Record<"ZSTD_d_windowLogMax" | "ZSTD_c_compressionLevel" | "ZSTD_c_checksumFlag", number>;
}

export const nodeZstd: Zstd | undefined = "createZstdDecompress" in zlib ? (zlib as unknown as Zstd) : undefined;

const FRAME_MAGIC = 0xfd2f_b528;
/** Without its last four bits, which may be any. */
const SKIPPABLE_MAGIC = 0x184_d2a5;
const REPEATED_BYTE_BLOCK = 1;

/** A number of so many bytes to read, a count of bytes to pass over, or a place between frames. */
type Step = { read: number } | { skip: number } | "boundary";

/** The layout of RFC 8878, as far as it tells where frames end. It returns at anything that is not a frame. */
function* walkFrames(): Generator<Step, void, number> {
  for (;;) {
    const magic = yield { read: 4 };
    if (magic >>> 4 === SKIPPABLE_MAGIC) {
      yield { skip: yield { read: 4 } };
    } else if (magic === FRAME_MAGIC) {
      const descriptor = yield { read: 1 };
      const isSingleSegment = (descriptor >> 5) & 1;
      const contentSize = descriptor >> 6 ? 1 << (descriptor >> 6) : isSingleSegment;
      const dictionaryId = (1 << (descriptor & 3)) >> 1;
      yield { skip: 1 - isSingleSegment + dictionaryId + contentSize };
      for (let block = 0; (block & 1) === 0; ) {
        block = yield { read: 3 };
        yield { skip: ((block >> 1) & 3) === REPEATED_BYTE_BLOCK ? 1 : block >> 3 };
      }
      // The flag of the checksum happens to be its size.
      yield { skip: descriptor & 4 };
    } else {
      return;
    }
    yield "boundary";
  }
}

/** Follows zstd data as it goes by, and cuts it where frames end. */
export class FrameCutter {
  /** Whether the data so far is whole frames. */
  isWhole = false;
  /** Whether something other than a frame has been met. Nothing more is then given out. */
  hasExcess = false;
  readonly #steps = walkFrames();
  #step = this.#steps.next().value;
  /** How many bytes of the step have gone by, and the number that they make. */
  #done = 0;
  #value = 0;

  *cut(bytes: Uint8Array): Generator<Uint8Array> {
    let start = 0;
    for (let at = 0; this.#step; this.#advance()) {
      const step = this.#step;
      if (step === "boundary") {
        this.isWhole = true;
        yield bytes.subarray(start, at);
        start = at;
        continue;
      }
      const size = "read" in step ? step.read : step.skip;
      const length = Math.min(size - this.#done, bytes.length - at);
      for (let index = 0; "read" in step && index < length; index++) {
        this.#value += (bytes[at + index] as number) * 256 ** (this.#done + index);
      }
      at += length;
      this.#done += length;
      this.isWhole &&= length === 0;
      if (this.#done === size) continue;
      if (at > start) yield bytes.subarray(start);
      return;
    }
    this.hasExcess = true;
  }

  #advance(): void {
    this.#step = this.#steps.next(this.#value).value;
    this.#done = this.#value = 0;
  }
}
