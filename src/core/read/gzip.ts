// Decompresses a source if it is gzipped, with the host's `DecompressionStream`.
//
// Browsers refuse anything after the first member of an archive, so each member gets a stream of its own. A member
// ends where the next one's magic number follows the size that the member has decompressed to.

import { CompressionError, detectCompression } from "./compression.js";
import { nextTask } from "./pacing.js";
import { type Chunks, ignore, peek } from "./source.js";
import { concat } from "./transcoder.js";

/** Data can grow a thousandfold, and all that a piece gives is held at once. */
const PIECE_SIZE = 32 * 1024;
const MEMBER_MAGIC = [0x1f, 0x8b, 0x08];
/** A header, an empty block and a trailer. */
const SHORTEST_MEMBER = 20;

/** The first place after the start that has the magic number, or as much of it as `bytes` has room for. */
function findMagic(bytes: Uint8Array): number {
  let at = 0;
  do at = bytes.indexOf(MEMBER_MAGIC[0] as number, at + 1);
  while (at >= 0 && MEMBER_MAGIC.some((byte, index) => (bytes[at + index] ?? byte) !== byte));
  return at < 0 ? bytes.length : at;
}

class Member {
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #writer: WritableStreamDefaultWriter<BufferSource>;
  #reading: Promise<ReadableStreamReadResult<Uint8Array>> | undefined;
  #written = 0;
  #produced = 0;
  /** The last four bytes written, as a little-endian number. */
  #tail = 0;

  constructor() {
    const { readable, writable } = new DecompressionStream("gzip");
    this.#reader = readable.getReader();
    this.#writer = writable.getWriter();
  }

  get mayEnd(): boolean {
    return this.#written >= SHORTEST_MEMBER && this.#tail === this.#produced % 2 ** 32;
  }

  write(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
    this.#written += bytes.length;
    for (const byte of bytes.subarray(-4)) this.#tail = ((this.#tail >>> 8) | (byte << 24)) >>> 0;
    // A copy, as the source may reuse its chunk.
    return this.drain(this.#writer.write(new Uint8Array(bytes)).then(ignore, ignore));
  }

  end(): AsyncGenerator<Uint8Array> {
    this.#writer.close().catch(ignore);
    return this.drain();
  }

  cancel(): void {
    this.#reader.cancel().catch(ignore);
  }

  /** Yields the output until it ends, or until there is none at hand and `until` has settled. */
  async *drain(until?: Promise<void>): AsyncGenerator<Uint8Array> {
    while (true) {
      this.#reading ??= this.#reader.read();
      const result = await (until ? Promise.race([this.#reading, until]) : this.#reading).catch((cause: unknown) => {
        throw new CompressionError("gzip", "it is truncated or corrupt", { cause });
      });
      if (!result) return;
      if (result.done && until) throw new CompressionError("gzip", "other data follows it");
      if (result.done) return;
      this.#reading = undefined;
      this.#produced += result.value.length;
      yield result.value;
    }
  }
}

async function* gunzip(chunks: Chunks, count: (bytes: number) => void): AsyncGenerator<Uint8Array> {
  let member = new Member();
  let rest: Uint8Array = new Uint8Array();
  try {
    for (let chunk = await chunks.next(); chunk !== undefined; chunk = await chunks.next()) {
      if (typeof chunk === "string") throw new TypeError("The chunks of gzip data must all be bytes");
      for (rest = concat(rest, chunk); rest.length >= MEMBER_MAGIC.length; ) {
        if (MEMBER_MAGIC.every((byte, index) => rest[index] === byte)) {
          if (!member.mayEnd) yield* member.drain(nextTask());
          if (member.mayEnd) {
            yield* member.end();
            member = new Member();
          }
        }
        const piece = rest.subarray(0, findMagic(rest.subarray(0, PIECE_SIZE)));
        rest = rest.subarray(piece.length);
        count(piece.length);
        yield* member.write(piece);
      }
      rest = Uint8Array.from(rest);
    }
    count(rest.length);
    if (rest.length > 0) yield* member.write(rest);
    yield* member.end();
  } finally {
    member.cancel();
  }
}

/** The same chunks, or their content if they are gzip data. */
export function gunzipIfNeeded(source: Chunks): Chunks {
  let pieces: AsyncGenerator<Uint8Array> | undefined;
  const result = {
    totalBytes: source.totalBytes,
    url: source.url,
    bytes: undefined as number | undefined,
    cancel(reason?: unknown): void {
      source.cancel(reason);
      pieces?.return(undefined).catch(ignore);
    },
    async next(): ReturnType<Chunks["next"]> {
      const [head, chunks] = await peek(source, (bytes) => detectCompression(bytes) !== undefined);
      result.next = chunks.next;
      if (detectCompression(head) === "gzip") {
        const content = gunzip(chunks, (bytes) => {
          result.bytes = (result.bytes ?? 0) + bytes;
        });
        pieces = content;
        result.next = async () => (await content.next()).value;
      }
      return result.next();
    },
  };
  return result;
}
