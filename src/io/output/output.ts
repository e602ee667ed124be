// Writes to a file or standard output. A file is replaced only by a whole one: it is written beside its target.

import { closeSync, statSync, writeSync } from "node:fs";
import { ignore } from "../../core/internal/input.js";
import { type CompressionSettings, checkLevel } from "../compression/levels.js";
import { compressionOfPath } from "../open/extensions.js";
import { FileError, openWhenReady, withFile } from "../open/file-error.js";
import { descriptorOfPath, type FilePath, toPath } from "../open/paths.js";
import { openDraft } from "./replacement.js";

export { unfinishedFiles } from "./replacement.js";

/** Where bytes are sent. */
export interface Outlet {
  /** The descriptor that the bytes go to unchanged, if there is one. */
  readonly target?: { readonly descriptor: number };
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
    target: { descriptor },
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
    commit: () =>
      draft.commit().catch((error) => {
        throw new FileError("write", name, error);
      }),
    discard: () => withFile("write", name, () => draft.discard()),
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
export async function openOutput(file: FilePath, settings: CompressionSettings = {}): Promise<Output> {
  const path = withFile("write", String(file), () => toPath(file));
  const compression = compressionOfPath(path);
  checkLevel("level", settings.level, compression);
  if (!compression) return plainOutput(path);
  const { startCompressor } = await import("../compression/compressors.js");
  const output = await plainOutput(path);
  const compressor = startCompressor(compression, settings, output.write);
  const named = (error: unknown): never => {
    throw error instanceof FileError ? error : new FileError("write", path, error);
  };
  return {
    write: (bytes) => compressor.write(bytes),
    backlog(): Promise<void> | undefined {
      const backlog = compressor.backlog()?.catch(named);
      backlog?.catch(ignore);
      return backlog;
    },
    async commit(): Promise<void> {
      await compressor.finish().catch(named);
      await output.commit();
    },
    discard(): void {
      compressor.stop();
      output.discard();
    },
  };
}
