// Looks at the first bytes of an origin, and undoes its compression.

import { type Chunks, detectCompression, peek } from "../../core/internal/input.js";
import { compressionOfPath } from "../open/extensions.js";
import type { Origin } from "../open/origin.js";

/** The first bytes, as many as `suffices` asks for if there are so many, and the origin to go on with. */
export async function lookAhead(
  origin: Origin,
  suffices: (head: Uint8Array) => boolean,
): Promise<[Uint8Array, Origin]> {
  if (origin.file) return [origin.file.head, origin];
  const [head, chunks] = await peek(origin.chunks, suffices);
  return [head, { ...origin, chunks }];
}

/** The same origin, or its content if it is compressed. */
export async function decompressed(packed: Origin, jobs?: number): Promise<Origin> {
  const [head, origin] = await lookAhead(packed, (bytes) => detectCompression(bytes) !== undefined);
  // A file that ends within its magic number, as a failed download may, is compressed if its name says so.
  const compression = detectCompression(head) ?? compressionOfPath(origin.path) ?? "none";
  if (compression === "none") return origin;
  let undo: (source: Chunks) => Chunks;
  if (compression === "bzip2") {
    const { decompressBzip2 } = await import("./bzip2-pool.js");
    undo = (source) => decompressBzip2(source, jobs);
  } else {
    const { decompress } = await import("./decompressors.js");
    undo = (source) => decompress(origin.name, compression, source);
  }
  const chunks = undo(origin.chunks);
  const opened = [chunks];
  const { again } = origin.chunks;
  chunks.again = again && ((last) => (last ? again(last) : (opened[opened.push(undo(again())) - 1] as Chunks)));
  const close = (): void => {
    for (const reading of opened) reading.cancel();
    origin.close();
  };
  return { ...origin, chunks, file: undefined, close };
}
