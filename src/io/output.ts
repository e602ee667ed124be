// Writes to a file or standard output. A file is replaced only by a whole one: it is written beside its target.

import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Compression } from "../core/internal.js";
import { FileError, openWhenReady, withFile } from "./file-error.js";
import { compressionOfPath, descriptorOfPath, type FilePath, toPath } from "./paths.js";

/** Where bytes are sent. */
export interface Outlet {
  /** The descriptor that the bytes go to unchanged, if there is one. */
  readonly target?: { readonly name: string; readonly descriptor: number };
  /** Uses or copies the bytes before it returns. */
  write(bytes: Uint8Array): void;
  /** What to wait for before writing more, if the output has fallen behind. */
  backlog(): Promise<void> | undefined;
}

export interface Output extends Outlet {
  /** Completes the output, and puts a file in its place. */
  commit(): Promise<void>;
  /** Gives up, and leaves any old file as it was. Does nothing after `commit`. */
  discard(): void;
}

/** The files being written, for a process that is told to stop to remove. */
export const unfinishedFiles = new Set<string>();

/** A descriptor of another process. The file behind it is not ours to replace. */
const FOREIGN_DESCRIPTOR = /^\/proc\/[^/]+\/fd\/\d+$/;
/** A path that is empty or ends in a slash is refused when it is opened, rather than after all the work. */
const FILE_NAME = /[^/]$/;
const PERMISSIONS = 0o7777;
/** In milliseconds, before a full pipe is tried again. */
const SHORTEST_PAUSE = 0.02;
const LONGEST_PAUSE = 10;

/** Blocks until all is written, so a slow consumer slows the reader. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0, pause = SHORTEST_PAUSE; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
      pause = SHORTEST_PAUSE;
    } catch (error) {
      // Another process has made the pipe non-blocking.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
      pause = Math.min(2 * pause, LONGEST_PAUSE);
    }
  }
}

function directOutput(name: string, descriptor: number, closes: boolean): Output {
  let isOpen = closes;
  const close = (): void => {
    const wasOpen = isOpen;
    isOpen = false;
    if (wasOpen) withFile("write", name, () => closeSync(descriptor));
  };
  return {
    target: { name, descriptor },
    write: (bytes) => withFile("write", name, () => writeAll(descriptor, bytes)),
    backlog: () => undefined,
    commit: async () => close(),
    discard: close,
  };
}

export function standardOutput(): Output {
  return directOutput("standard output", 1, false);
}

/** Where a path leads, even if there is nothing yet at the end of its links. */
function followLinks(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

function inheritAccess(descriptor: number, old: Stats): void {
  try {
    const { uid, gid } = fstatSync(descriptor);
    if (uid !== old.uid || gid !== old.gid) fchownSync(descriptor, old.uid, old.gid);
  } catch {
    // Only a privileged user can give a file away.
  }
  fchmodSync(descriptor, old.mode & PERMISSIONS);
}

function replacingOutput(name: string, old: Stats | undefined): Output {
  const target = followLinks(name);
  if (old) accessSync(target, constants.W_OK);
  const temporary = join(dirname(target), `.ridley-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = openSync(temporary, "wx", old ? 0o600 : 0o666);
  const direct = directOutput(name, descriptor, true);
  unfinishedFiles.add(temporary);
  return {
    ...direct,
    async commit(): Promise<void> {
      if (old) {
        withFile("write", name, () => inheritAccess(descriptor, old));
        // Otherwise a crash could leave neither the old file nor the new.
        withFile("write", name, () => fsyncSync(descriptor));
      }
      await direct.commit();
      withFile("write", name, () => renameSync(temporary, target));
      unfinishedFiles.delete(temporary);
    },
    discard(): void {
      try {
        direct.discard();
      } finally {
        if (unfinishedFiles.delete(temporary)) rmSync(temporary, { force: true });
      }
    },
  };
}

async function compressedOutput(name: string, compression: Compression, file: Output): Promise<Output> {
  const { send, startCompressor } = await import("./codecs.js");
  const codec = startCompressor(compression);
  const written = (async (): Promise<void> => {
    for await (const bytes of codec.output) file.write(bytes);
    await codec.done;
  })().catch((error: unknown) => {
    throw error instanceof FileError ? error : new FileError("write", name, error);
  });
  let failure: Promise<void> | undefined;
  written.catch(() => {
    failure = written;
    codec.stop();
  });
  // One piece is compressed while the next is made.
  let sent: Promise<void> | undefined;
  let sentBefore: Promise<void> | undefined;
  return {
    write(bytes): void {
      sentBefore = sent;
      sent = send(codec.input, new Uint8Array(bytes));
    },
    backlog: () => failure ?? sentBefore,
    async commit(): Promise<void> {
      codec.input.end();
      await written;
      await file.commit();
    },
    discard(): void {
      codec.stop();
      file.discard();
    },
  };
}

async function plainOutput(path: string): Promise<Output> {
  const descriptor = descriptorOfPath(path);
  // Opened anew, it would have a position of its own, and the next writer to the descriptor would overwrite us.
  if (descriptor !== undefined) return directOutput(path, descriptor, false);
  const old = withFile("write", path, () => statSync(path, { throwIfNoEntry: false }));
  const isReplaced = (old ? old.isFile() : FILE_NAME.test(path)) && !FOREIGN_DESCRIPTOR.test(path);
  if (isReplaced) return withFile("write", path, () => replacingOutput(path, old));
  return directOutput(path, await openWhenReady("write", path), true);
}

/** Opens a file for writing, compressed if its extension says so. A device or a pipe is written directly. */
export async function openOutput(file: FilePath): Promise<Output> {
  const path = withFile("write", String(file), () => toPath(file));
  const output = await plainOutput(path);
  const compression = compressionOfPath(path);
  return compression ? compressedOutput(path, compression, output) : output;
}
