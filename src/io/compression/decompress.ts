// Looks at the first bytes of an origin, and undoes its compression.

import { detectCompression, peek } from "../../core/internal/input.js";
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
  const chunks =
    compression === "bzip2"
      ? (await import("./bzip2-pool.js")).decompressBzip2(origin.chunks, jobs)
      : (await import("./decompressors.js")).decompress(origin.name, compression, origin.chunks);
  const close = (): void => {
    chunks.cancel();
    origin.close();
  };
  return { ...origin, chunks, file: undefined, close };
}
