// Reads at any place in an open file: finds its line ends, and how many lines come before a place.

import { constants, fstatSync, openSync, readSync } from "node:fs";
import type { Fault } from "../../core/internal/errors.js";
import { withFile } from "../open/file-error.js";

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SEARCH_SIZE = 4096;
const COUNT_SIZE = 1024 * 1024;

/** An open regular file. */
export interface OpenFile {
  readonly name: string;
  readonly descriptor: number;
  readonly identity: string;
  readonly size: number;
  readonly head: Uint8Array;
}

/**
 * A run of whole lines. Unless it is the first of its file, it starts with the line end that the run before it ends
 * with, so that no reader takes its first bytes for a byte order mark or a magic number.
 */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** What tells an open file from every other. */
export function identityOf(descriptor: number): string {
  const { dev, ino, birthtimeMs } = fstatSync(descriptor);
  return `${dev} ${ino} ${birthtimeMs}`;
}

/** The file as a worker can read it, if it can. In Deno each thread has descriptors of its own, so it is opened again. */
export function reopened(file: OpenFile): OpenFile | undefined {
  for (const open of [
    (): number => file.descriptor,
    (): number => openSync(file.name, constants.O_RDONLY | constants.O_NONBLOCK),
  ]) {
    try {
      const descriptor = open();
      if (identityOf(descriptor) === file.identity) return { ...file, descriptor };
    } catch {
      // The leader needs no worker.
    }
  }
  return undefined;
}

export function readAt({ name, descriptor }: OpenFile, buffer: Buffer, position: number): Buffer {
  return buffer.subarray(
    0,
    withFile("read", name, () => readSync(descriptor, buffer, 0, buffer.length, position)),
  );
}

/** The index of the first line feed or carriage return, or -1. */
export function indexOfLineEnd(bytes: Uint8Array): number {
  const feed = bytes.indexOf(LINE_FEED);
  const earlier = (feed < 0 ? bytes : bytes.subarray(0, feed)).indexOf(RETURN);
  return earlier < 0 ? feed : earlier;
}

/** The offset of the first line end from `position` on, or the size of the file. */
export function findLineEnd(file: OpenFile, position: number): number {
  const buffer = Buffer.allocUnsafe(SEARCH_SIZE);
  for (let start = position; start < file.size; start += SEARCH_SIZE) {
    const found = indexOfLineEnd(readAt(file, buffer, start));
    if (found >= 0) return Math.min(start + found, file.size);
  }
  return file.size;
}

/** The lines whose preceding line end, or the start of the file, is at an offset from `from` up to `to`. */
export function linesBetween(file: OpenFile, from: number, to: number): Range {
  // Offset 0 is the start of the file, so a line end there is left to the first range.
  const start = from === 0 ? 0 : findLineEnd(file, from);
  const last = to === 0 ? -1 : findLineEnd(file, Math.max(to, start));
  return { start, end: Math.min(last + 1, file.size) };
}

/** The number of the line that holds the byte at `offset`. A line holds its own line end. */
function lineAt(file: OpenFile, offset: number): number {
  const buffer = Buffer.allocUnsafe(COUNT_SIZE + 1);
  let line = 1;
  for (let start = 0; start < offset; start += COUNT_SIZE) {
    const bytes = readAt(file, buffer, start);
    const end = Math.min(COUNT_SIZE, offset - start);
    for (let at = bytes.indexOf(LINE_FEED); at >= 0 && at < end; at = bytes.indexOf(LINE_FEED, at + 1)) line++;
    for (let at = bytes.indexOf(RETURN); at >= 0 && at < end; at = bytes.indexOf(RETURN, at + 1)) {
      if (bytes[at + 1] !== LINE_FEED) line++;
    }
  }
  return line;
}

/** Moves the faults of a range to their places in the file. `lines` is how many of `whole` come before the range. */
export function relocator(file: OpenFile, whole: Range): (local: Fault, range?: Range, lines?: number) => Fault {
  /** The lines before a shard are counted only if it has a fault. */
  let linesBeforeShard: number | undefined;
  return (local, { start } = whole, lines = 0) => {
    linesBeforeShard ??= lineAt(file, whole.start) - 1;
    return { ...local, line: linesBeforeShard + lines + local.line, offset: start + local.offset };
  };
}
