// Decompresses gzip data with the host's `DecompressionStream`, or Node's zlib.
//
// Browsers refuse anything after the first member of an archive, so each member gets a stream of its own. A member
// ends where the next one's magic number follows the size that the member has decompressed to.

import { holding } from "../runtime/holding.js";
import { nodeModule } from "../runtime/host.js";
import { nextTask } from "../runtime/pacing.js";
import { CompressionError } from "./compression.js";
import { type Chunks, ignore } from "./source.js";
import { concat } from "./transcoder.js";

/** Data can grow a thousandfold, and all that a piece gives is held at once. */
const PIECE_SIZE = 32 * 1024;
const MEMBER_MAGIC = [0x1f, 0x8b, 0x08];
/** A header, an empty block and a trailer. */
const SHORTEST_MEMBER = 20;
const TRAILER_SIZE = 8;

/** The first place after the start that has the magic number, or as much of it as `bytes` has room for. */
function findMagic(bytes: Uint8Array): number {
  let at = 0;
  do at = bytes.indexOf(MEMBER_MAGIC[0] as number, at + 1);
  while (at >= 0 && MEMBER_MAGIC.some((byte, index) => (bytes[at + index] ?? byte) !== byte));
  return at < 0 ? bytes.length : at;
}

/**
 * Node's streams acknowledge a write before they give its output, so the end of a member can be missed. Its zlib then
 * reads on into the next, but from Node 24 its `DecompressionStream` refuses to.
 */
function openGunzip(): DecompressionStream {
  // Deno's copy of zlib drops the output before a failure.
  const zlib = !("Deno" in globalThis) && nodeModule<{ createGunzip(): unknown }>("zlib");
  const streams = nodeModule<{ Duplex: { toWeb(stream: unknown): DecompressionStream } }>("stream");
  return zlib && streams ? streams.Duplex.toWeb(zlib.createGunzip()) : new DecompressionStream("gzip");
}

class Member {
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #writer: WritableStreamDefaultWriter<BufferSource>;
  readonly #output: Uint8Array[] = [];
  readonly #collected: Promise<void>;
  #error: CompressionError | undefined;
  #isClosed = false;
  #written = 0;
  #produced = 0;
  /** The last four bytes written, as a little-endian number. */
  #tail = 0;

  constructor() {
    const { readable, writable } = openGunzip();
    this.#reader = readable.getReader();
    this.#writer = writable.getWriter();
    this.#collected = this.#collect();
  }

  get mayEnd(): boolean {
    return this.#written >= SHORTEST_MEMBER && this.#tail === this.#produced % 2 ** 32;
  }

  async *write(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
    this.#written += bytes.length;
    for (const byte of bytes.subarray(-4)) this.#tail = ((this.#tail >>> 8) | (byte << 24)) >>> 0;
    // A copy, as the source may reuse its chunk.
    await holding(this, this.#writer.write(new Uint8Array(bytes)).catch(ignore));
    yield* this.#take();
  }

  /** The last bytes go in singly, as a host drops the output of a write that fails. */
  async *end(last: Iterable<number> = []): AsyncGenerator<Uint8Array> {
    for (const byte of last) this.#writer.write(Uint8Array.of(byte)).catch(ignore);
    this.#isClosed = true;
    this.#writer.close().catch(ignore);
    await holding(this, this.#collected);
    yield* this.#take();
  }

  cancel(): void {
    this.#reader.cancel().catch(ignore);
  }

  /** Takes output as soon as there is any, as a stream that fails drops what it has queued. */
  async #collect(): Promise<void> {
    try {
      for (let result = await this.#reader.read(); !result.done; result = await this.#reader.read()) {
        this.#produced += result.value.length;
        this.#output.push(result.value);
      }
      if (!this.#isClosed) this.#error = new CompressionError("gzip", "other data follows it");
    } catch (cause) {
      this.#error = new CompressionError("gzip", "it is truncated or corrupt", { cause });
    }
  }

  *#take(): Generator<Uint8Array> {
    while (this.#output.length > 0) yield this.#output.shift() as Uint8Array;
    if (this.#error) throw this.#error;
  }
}

export async function* gunzip(chunks: Chunks, count: (bytes: number) => void): AsyncGenerator<Uint8Array> {
  let member = new Member();
  let rest: Uint8Array = new Uint8Array();
  let used = 0;
  try {
    for (let chunk = await chunks.next(); chunk !== undefined; chunk = await chunks.next()) {
      if (typeof chunk === "string") throw new TypeError("The chunks of gzip data must all be bytes");
      for (rest = concat(rest, chunk); rest.length > TRAILER_SIZE; ) {
        if (MEMBER_MAGIC.every((byte, index) => rest[index] === byte)) {
          if (!member.mayEnd) await nextTask();
          if (member.mayEnd) {
            yield* member.end();
            member = new Member();
          }
        }
        const piece = rest.subarray(0, findMagic(rest.subarray(0, Math.min(PIECE_SIZE, rest.length - TRAILER_SIZE))));
        rest = rest.subarray(piece.length);
        used += piece.length;
        count(used);
        yield* member.write(piece);
      }
      rest = Uint8Array.from(rest);
    }
    count(used + rest.length);
    yield* member.end(rest);
  } finally {
    member.cancel();
  }
}
