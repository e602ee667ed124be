// Gives the members of a zip or tar archive one by one, as streams. Nothing is unpacked to disk.

import type { Archive, ArchiveListener, Member } from "./member.js";

/**
 * The regular files of an archive, in its order. Each may be read whole, in part or not at all, but only until the
 * next is asked for. Damage is a `FileError`, from the generator or from the member's chunks. The archive's `chunks`
 * are cancelled at the end if they were read.
 */
export async function* archiveMembers(
  kind: "zip" | "tar",
  source: Archive,
  listener: ArchiveListener = {},
): AsyncGenerator<Member> {
  if (kind === "zip") yield* (await import("./zip.js")).zipMembers(source, listener);
  else yield* (await import("./tar.js")).tarMembers(source, listener);
}
