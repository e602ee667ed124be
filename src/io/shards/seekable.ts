// A file that can be read from any place, as a shard needs; and the opening of a local one.

import { statSync } from "node:fs";
import type { Chunks } from "../../core/internal/input.js";
import { rangeChunks } from "../open/file-chunks.js";
import { FileError } from "../open/file-error.js";
import { isUnchanged } from "../open/file-state.js";
import type { Origin } from "../open/origin.js";
import type { Shard } from "../threads/jobs.js";
import { identityOf, type OpenFile, type Range } from "../threads/ranges.js";
import { shardName } from "./shard.js";

/** A local or remote file, as it was when it was opened. */
export interface Seekable extends Pick<Origin, "name" | "path" | "close"> {
  /** The base IRI. */
  readonly url: string | undefined;
  readonly mediaType?: string | undefined;
  readonly size: number;
  /** The first bytes. */
  readonly head: Uint8Array;
  readonly local?: LocalFile | undefined;
  /** The bytes from the start of a range to the end of the file. Those past the range are fetched only as they are used. */
  read(range: Range): Chunks;
  /** Fails if the file has changed. */
  confirm(): Promise<void>;
}

export interface LocalFile {
  readonly file: OpenFile;
  /** The error for the file, if it has changed. */
  change(): FileError | undefined;
  /** Throws that error. */
  requireUnchanged(): void;
}

/** The origin, if it is a regular file. */
export function seekableOf({ name, path, chunks, file, stats, close }: Origin, shard: Shard): Seekable | undefined {
  if (!file || !stats) return undefined;
  const { descriptor, size, head } = file;
  const change = (): FileError | undefined =>
    isUnchanged(stats, statSync(path, { throwIfNoEntry: false }))
      ? undefined
      : new FileError("read", name, new Error(`the file has changed while ${shardName(shard)} was read`));
  const requireUnchanged = (): void => {
    const error = change();
    if (error) throw error;
  };
  const readings: Chunks[] = [];
  return {
    ...{ name, path, size, head, url: chunks.url },
    local: { file: { ...file, name, identity: identityOf(descriptor) }, change, requireUnchanged },
    read: ({ start }) => readings[readings.push(rangeChunks(name, descriptor, start, size)) - 1] as Chunks,
    confirm: async () => requireUnchanged(),
    close(): void {
      for (const reading of readings) reading.cancel();
      close();
    },
  };
}
