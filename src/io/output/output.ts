// Writes to a file or standard output. A file is replaced only by a whole one: it is written beside its target.

import { closeSync, openSync, statSync } from "node:fs";
import { ignore } from "../../core/internal/input.js";
import { type CompressionSettings, checkLevel } from "../compression/levels.js";
import { compressionOfPath } from "../open/extensions.js";
import { FileError, openWhenReady, withFile } from "../open/file-error.js";
import { descriptorOfPath, type FilePath, STANDARD_OUTPUT, toPath } from "../open/paths.js";
import { writeAll } from "./disk.js";
import { Draft, type DraftOptions } from "./replacement.js";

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
  /** Whether it is the draft of a file, and not a device, a pipe or a descriptor. */
  readonly isReplacing?: boolean | undefined;
  /** Completes the output, and puts a file in its place. Between the two it waits for `onFinished`, which may refuse. */
  commit(onFinished?: () => Promise<void>): Promise<void>;
  /** Gives up, and leaves any old file as it was. Does nothing after `commit`. */
  discard(): void;
}

/** A descriptor of another process. The file behind it is not ours to replace. */
const FOREIGN_DESCRIPTOR = /^\/proc\/[^/]+\/fd\/\d+$/;
/** A path that is empty or ends in a slash is refused when it is opened, rather than after all the work. */
const FILE_NAME = /[^/]$/;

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
  return directOutput(STANDARD_OUTPUT, 1, false);
}

/** A file that must not exist yet. It is written in place, so whoever discards it must remove it. */
export function newFileOutput(path: string): Output {
  return directOutput(
    path,
    withFile("write", path, () => openSync(path, "wx")),
    true,
  );
}

function throwNamed(path: string, error: unknown): never {
  throw error instanceof FileError ? error : new FileError("write", path, error);
}

function replacingOutput(name: string, options: DraftOptions): Output {
  const draft = withFile("write", name, () => new Draft(name, options));
  return {
    ...directOutput(name, draft.descriptor, false),
    isReplacing: true,
    commit: (onFinished) => draft.commit(onFinished).catch((error: unknown) => throwNamed(name, error)),
    discard: () => withFile("write", name, () => draft.discard()),
  };
}

/** `openOutput` without compression, whatever the extension. */
export async function openPlainOutput(path: string, options: DraftOptions): Promise<Output> {
  const descriptor = descriptorOfPath(path);
  // Opened anew, it would have a position of its own, and the next writer to the descriptor would overwrite us.
  if (descriptor !== undefined) return directOutput(path, descriptor, false);
  const old = withFile("write", path, () => statSync(path, { throwIfNoEntry: false }));
  const isReplaced = (old ? old.isFile() : FILE_NAME.test(path)) && !FOREIGN_DESCRIPTOR.test(path);
  if (isReplaced) return replacingOutput(path, options);
  return directOutput(path, await openWhenReady("write", path), true);
}

/** Runs `work`, and then commits the output. After a failure, any old file is left as it was. */
export async function committing<Result>(output: Output, work: (output: Output) => Promise<Result>): Promise<Result> {
  try {
    const result = await work(output);
    await output.commit();
    return result;
  } finally {
    output.discard();
  }
}

/** Returns what puts the compression that a path's extension names, if any, before an output. */
export async function packerFor(path: string, settings: CompressionSettings): Promise<(output: Output) => Output> {
  const compression = compressionOfPath(path);
  checkLevel("level", settings.level, compression);
  if (!compression) return (output) => output;
  const { startCompressor } = await import("../compression/compressors.js");
  const named = (error: unknown): never => throwNamed(path, error);
  return (output) => {
    const compressor = startCompressor(compression, settings, output.write);
    return {
      isReplacing: output.isReplacing,
      write: (bytes) => compressor.write(bytes),
      backlog(): Promise<void> | undefined {
        const backlog = compressor.backlog()?.catch(named);
        backlog?.catch(ignore);
        return backlog;
      },
      async commit(onFinished): Promise<void> {
        await compressor.finish().catch(named);
        await output.commit(onFinished);
      },
      discard(): void {
        compressor.stop();
        output.discard();
      },
    };
  };
}

/** Opens a file for writing, compressed if its extension says so. A device or a pipe is written directly. */
export async function openOutput(
  file: FilePath,
  settings: CompressionSettings = {},
  options: DraftOptions = {},
): Promise<Output> {
  const path = withFile("write", String(file), () => toPath(file));
  const pack = await packerFor(path, settings);
  return pack(await openPlainOutput(path, options));
}
