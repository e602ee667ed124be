// Undoes the compressions that the core can: gzip and bzip2.
//
// Neither is behind an `import()`, which bundlers refuse in a worker or a script that must be one file.

import binary from "assemblyscript:bzip2";
import { moduleOf } from "../runtime/module.js";
import { Bzip2Decoder } from "./bzip2/blocks.js";
import { decodeStreams, type Lookahead } from "./bzip2/streams.js";
import { CompressionError, detectCompression } from "./compression.js";
import { gunzip } from "./gzip.js";
import { type Chunks, ignore, peek } from "./source.js";

/** Is told how many bytes of the source have been used so far. */
type Count = (bytes: number) => void;

export async function* bunzip2(source: Chunks, count: Count, lookahead?: Lookahead): AsyncGenerator<Uint8Array> {
  const decoder = new Bzip2Decoder(moduleOf("bzip2", binary));
  const problem = yield* decodeStreams(source, decoder, count, lookahead);
  if (problem) throw new CompressionError("bzip2", problem);
}

/** The chunks that `decode` makes of a source. Cancelling them ends both. */
export function contentChunks(
  source: Chunks,
  decode: (count: Count) => AsyncGenerator<Uint8Array>,
): Chunks & { bytes: number | undefined } {
  const pieces = decode((bytes) => {
    chunks.bytes = bytes;
  });
  const chunks = {
    get totalBytes(): number | undefined {
      return source.totalBytes;
    },
    url: source.url,
    bytes: undefined as number | undefined,
    next: async (): Promise<Uint8Array | undefined> => (await pieces.next()).value,
    cancel(reason?: unknown): void {
      source.cancel(reason);
      pieces.return(undefined).catch(ignore);
    },
  };
  return chunks;
}

/** The same chunks, or their content if they are compressed. */
export function decompressIfNeeded(source: Chunks): Chunks {
  let decode: (count: Count) => AsyncGenerator<Uint8Array>;
  const result = contentChunks(source, async function* (count) {
    yield* decode(count);
  });
  const { again } = source;
  result.again = again && ((last) => decompressIfNeeded(again(last)));
  const nextOfContent = result.next;
  result.next = async (): ReturnType<Chunks["next"]> => {
    const [head, chunks] = await peek(source, (bytes) => detectCompression(bytes) !== undefined);
    const compression = detectCompression(head);
    decode = (count) => (compression === "gzip" ? gunzip : bunzip2)(chunks, count);
    result.next = compression === "gzip" || compression === "bzip2" ? nextOfContent : chunks.next;
    return result.next();
  };
  return result;
}
