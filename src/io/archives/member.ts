// What the readers of all kinds of archive take and give.

import { visible } from "../../core/internal/errors.js";
import { type Chunks, ignore } from "../../core/internal/input.js";
import { FileError } from "../open/file-error.js";

export interface Archive {
  readonly name: string;
  /** The archive's bytes, with any compression of the whole undone. */
  readonly chunks: Chunks;
  /** The same bytes, if they are a regular file. The caller closes it. */
  readonly file?: { readonly descriptor: number; readonly size: number } | undefined;
}

export interface Member {
  /** As the archive spells it, so it may be absolute or hold `..`. */
  readonly path: string;
  readonly size: number | undefined;
  readonly chunks: Chunks;
}

/** Is told of what an archive holds besides files and folders. */
export interface ArchiveListener {
  /** A hard or symbolic link, which is not followed. */
  onLink?(path: string, target: string | undefined): void;
  /** Bytes after the end of a tar that are neither padding nor another tar. */
  onExcess?(): void;
}

/** The error for an archive that cannot be read, which names the member if the problem is in one. */
export function archiveError({ name }: Archive, problem: string, member?: string): FileError {
  const subject = member === undefined ? "the archive" : `its member ${visible(member)}`;
  return new FileError("read", name, new Error(`${subject} ${problem}`));
}

/** The archive's next bytes, which last until the next call. */
export async function nextBytes({ chunks }: Archive): Promise<Uint8Array | undefined> {
  const chunk = await chunks.next();
  return typeof chunk === "string" ? Buffer.from(chunk) : chunk;
}

/** Yields one member, and then ends its content. A read that is under way finishes first, and its failure is thrown. */
export async function* offer(path: string, size: number, content: AsyncGenerator<Uint8Array>): AsyncGenerator<Member> {
  let lastRead: Promise<Uint8Array | undefined> = Promise.resolve(undefined);
  const chunks: Chunks = {
    totalBytes: size,
    next(): Promise<Uint8Array | undefined> {
      lastRead = lastRead.then(async () => (await content.next()).value);
      return lastRead;
    },
    cancel: () => void content.return(undefined).catch(ignore),
  };
  try {
    yield { path, size, chunks };
  } finally {
    chunks.cancel();
  }
  await lastRead;
}
