// The steps that make bytes last on a disk: writing all of them, flushing them, and overwriting a file in place.

import { closeSync, constants, fsync, fsyncSync, ftruncateSync, openSync, writeSync } from "node:fs";

/** In milliseconds, before a full pipe is tried again. */
const SHORTEST_PAUSE = 0.02;
const LONGEST_PAUSE = 10;
/** What a file system answers if it cannot flush at all, as some network and FUSE ones cannot. */
const UNSUPPORTED = ["EINVAL", "ENOSYS", "ENOTSUP", "EOPNOTSUPP"];

/** Whether an error of the system has one of these codes. */
export function hasCode(error: unknown, codes: readonly string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? "");
}

/** Blocks until all is written, so a slow consumer slows the reader. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0, pause = SHORTEST_PAUSE; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
      pause = SHORTEST_PAUSE;
    } catch (error) {
      // Another process has made the pipe non-blocking.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
      pause = Math.min(2 * pause, LONGEST_PAUSE);
    }
  }
}

/** Waits until a file is on the disk, if its file system can tell. */
export function flush(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!hasCode(error, UNSUPPORTED)) throw error;
  }
}

/** `flush` on another thread. */
export function flushAside(descriptor: number): Promise<void> {
  return new Promise((resolve, reject) => {
    fsync(descriptor, (error) => (error && !hasCode(error, UNSUPPORTED) ? reject(error) : resolve()));
  });
}

/** Runs `work` with a file that is open meanwhile. */
export function withDescriptor(path: string, flags: number, work: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags);
  try {
    work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes a rename last through a crash. Windows cannot open a folder, nor can a user who may not list it. */
export function flushFolder(path: string): void {
  try {
    if (process.platform !== "win32") withDescriptor(path, constants.O_RDONLY, flush);
  } catch (error) {
    if (!hasCode(error, ["EACCES", "EPERM"])) throw error;
  }
}

/** Replaces all of an open file from `start` on, and flushes it. It blocks, so no signal handler can run halfway. */
export function overwrite(descriptor: number, start: number, pieces: Iterable<Uint8Array>): void {
  let position = start;
  for (const piece of pieces) {
    writeAll(descriptor, piece, position);
    position += piece.length;
  }
  ftruncateSync(descriptor, position);
  flush(descriptor);
}
