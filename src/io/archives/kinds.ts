// Knows an archive by its first bytes. Browsers run this too.

import { headOf, startsWith } from "../../core/internal/input.js";
import { utf8Encoder } from "../../core/internal/runtime.js";
import { extensionOfPath } from "../open/extensions.js";

/** Each is also an extension. */
export const ARCHIVE_KINDS = ["zip", "tar"] as const;

/** A zip begins with a member, with its end if it is empty, or with the mark of one that could have been split. */
const ZIP_STARTS = ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08"].map((start) => [...utf8Encoder.encode(start)]);
const TAR_MAGIC_START = 257;
const TAR_MAGIC_END = 265;
const TAR_CHECKSUM_START = 148;
const TAR_CHECKSUM_SIZE = 8;
/** The size of a header, and the unit of all else in a tar. */
export const TAR_BLOCK_SIZE = 512;
const SPACE = 0x20;

/** What the bytes would give as their checksum if they were the header of a tar, or NaN. */
function statedChecksum(head: Uint8Array): number {
  const field = head.subarray(TAR_CHECKSUM_START, TAR_CHECKSUM_START + TAR_CHECKSUM_SIZE);
  return Number.parseInt(/^ *([0-7]+)[ \0]*$/.exec(String.fromCharCode(...field))?.[1] ?? "", 8);
}

/** Whether the bytes begin with a tar's header. Its checksum counts its own field as spaces; old programs summed signed bytes. */
export function hasTarChecksum(head: Uint8Array): boolean {
  const stated = head.length < TAR_BLOCK_SIZE ? Number.NaN : statedChecksum(head);
  if (Number.isNaN(stated)) return false;
  const block = new Uint8Array(head.subarray(0, TAR_BLOCK_SIZE));
  block.fill(SPACE, TAR_CHECKSUM_START, TAR_CHECKSUM_START + TAR_CHECKSUM_SIZE);
  return [block, new Int8Array(block.buffer)].some((bytes) => [...bytes].reduce((sum, byte) => sum + byte) === stated);
}

/** A tar begins with a file's name. Text on a pipe is not kept waiting once it has a character that names lack. */
export function canTellArchive(head: Uint8Array): boolean {
  if (head.length >= TAR_BLOCK_SIZE || /^[^\0]*[<"\n\r]/.test(headOf(head, "", TAR_MAGIC_END))) return true;
  return head.length >= TAR_MAGIC_END && Number.isNaN(statedChecksum(head));
}

export function archiveKindOf(head: Uint8Array, path: string): (typeof ARCHIVE_KINDS)[number] | undefined {
  if (ZIP_STARTS.some((start) => startsWith(head, start))) return "zip";
  if (/^ustar *\0/.test(headOf(head.subarray(TAR_MAGIC_START), "", TAR_MAGIC_END - TAR_MAGIC_START))) return "tar";
  // A V7 header and a volume label have no magic number, and a failed download may have lost it. None is text.
  if (canTellArchive(head) && !head.includes(0)) return undefined;
  if (hasTarChecksum(head)) return "tar";
  return ARCHIVE_KINDS.find((extension) => extension === extensionOfPath(path));
}
