// Looks at the first bytes of an origin, to undo its compression and to know an archive.

import { detectCompression, peek, startsWith } from "../core/internal.js";
import type { Origin } from "./origin.js";
import { compressionOfPath, extensionOfPath } from "./paths.js";

/** Each is also an extension. */
export const ARCHIVE_KINDS = ["zip", "tar"] as const;

/** A zip begins with a member, with its end if it is empty, or with the mark of one that could have been split. */
const ZIP_STARTS = ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08"].map((start) => [...Buffer.from(start)]);
const TAR_MAGIC_START = 257;
const TAR_MAGIC_END = 265;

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
      ? (await import("./compression/bzip2-pool.js")).decompressBzip2(origin.chunks, jobs)
      : (await import("./compression/decompressors.js")).decompress(origin.name, compression, origin.chunks);
  const close = (): void => {
    chunks.cancel();
    origin.close();
  };
  return { ...origin, chunks, file: undefined, close };
}

function latin1(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode(...bytes.subarray(start, end));
}

/** A tar begins with a file's name. Text on a pipe is not kept waiting once it has a character that names lack. */
export function canTellArchive(head: Uint8Array): boolean {
  const start = latin1(head, 0, TAR_MAGIC_END);
  return start.length === TAR_MAGIC_END || /^[^\0]*[<"\n\r]/.test(start);
}

export function archiveKindOf(head: Uint8Array, path: string): (typeof ARCHIVE_KINDS)[number] | undefined {
  if (ZIP_STARTS.some((start) => startsWith(head, start))) return "zip";
  if (/^ustar *\0/.test(latin1(head, TAR_MAGIC_START, TAR_MAGIC_END))) return "tar";
  // An old tar has no magic number, and a failed download may have lost it. Neither is text.
  const kind = ARCHIVE_KINDS.find((extension) => extension === extensionOfPath(path));
  return head.includes(0) || !canTellArchive(head) ? kind : undefined;
}
