// Writes to a file or standard output. A file is replaced only by a whole one: it is written beside its target.

import { closeSync, statSync, writeSync } from "node:fs";
import type { Compression } from "../core/internal.js";
import { FileError, openWhenReady, withFile } from "./file-error.js";
import { compressionOfPath, descriptorOfPath, type FilePath, toPath } from "./paths.js";
import { openDraft } from "./replacement.js";

export { unfinishedFiles } from "./replacement.js";

/** Where bytes are sent. */
export interface Outlet {
  /** The descriptor that the bytes go to unchanged, if there is one. */
  readonly target?: { readonly name: string; readonly descriptor: number };
  /** Uses or copies the bytes before it returns. */
  write(bytes: Uint8Array): void;
  /** What to wait for before writing more, if the output has fallen behind. */
  backlog(): Promise<void> | undefined;
}

export const NO_OUTPUT: Outlet = { write(): void {}, backlog: () => undefined };

export interface Output extends Outlet {
  /** Completes the output, and puts a file in its place. */
  commit(): Promise<void>;
  /** Gives up, and leaves any old file as it was. Does nothing after `commit`. */
  discard(): void;
}

/** A descriptor of another process. The file behind it is not ours to replace. */
const FOREIGN_DESCRIPTOR = /^\/proc\/[^/]+\/fd\/\d+$/;
/** A path that is empty or ends in a slash is refused when it is opened, rather than after all the work. */
const FILE_NAME = /[^/]$/;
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

function replacingOutput(name: string): Output {
  const draft = withFile("write", name, () => openDraft(name));
  return {
    ...directOutput(name, draft.descriptor, false),
    async commit(): Promise<void> {
      withFile("write", name, () => draft.finish());
      withFile("write", name, () => draft.install());
    },
    discard: () => withFile("write", name, () => draft.discard()),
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
  if (isReplaced) return replacingOutput(path);
  return directOutput(path, await openWhenReady("write", path), true);
}

/** Opens a file for writing, compressed if its extension says so. A device or a pipe is written directly. */
export async function openOutput(file: FilePath): Promise<Output> {
  const path = withFile("write", String(file), () => toPath(file));
  const output = await plainOutput(path);
  const compression = compressionOfPath(path);
  return compression ? compressedOutput(path, compression, output) : output;
}
