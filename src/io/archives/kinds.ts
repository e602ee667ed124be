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

/** A tar begins with a file's name. Text on a pipe is not kept waiting once it has a character that names lack. */
export function canTellArchive(head: Uint8Array): boolean {
  return head.length >= TAR_MAGIC_END || /^[^\0]*[<"\n\r]/.test(headOf(head, "", TAR_MAGIC_END));
}

export function archiveKindOf(head: Uint8Array, path: string): (typeof ARCHIVE_KINDS)[number] | undefined {
  if (ZIP_STARTS.some((start) => startsWith(head, start))) return "zip";
  if (/^ustar *\0/.test(headOf(head.subarray(TAR_MAGIC_START), "", TAR_MAGIC_END - TAR_MAGIC_START))) return "tar";
  // An old tar has no magic number, and a failed download may have lost it. Neither is text.
  if (canTellArchive(head) && !head.includes(0)) return undefined;
  return ARCHIVE_KINDS.find((extension) => extension === extensionOfPath(path));
}
