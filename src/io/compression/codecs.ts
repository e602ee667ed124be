// Runs a compressor or a decompressor: one of Node's streams, or one of the system's tools.

import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { visible } from "../../core/internal/errors.js";
import { ignore } from "../../core/internal/input.js";

/** A running compressor or decompressor. */
export interface Codec {
  readonly input: Writable;
  readonly output: Readable;
  /** The pipe or socket under `output`, if that is known. */
  readonly outputDescriptor?: number | undefined;
  /** Settles when it has stopped, and rejects if it failed. */
  readonly done: Promise<void>;
  stop(): void;
}

export class MissingToolError extends Error {}

/** The tools' names for themselves and their input, which mean nothing to one who did not run them. */
const COMPLAINT_TRIMMINGS = /^(?:(?:bzip2|zstd|xz|\(stdin\)|\/\*stdin\*\\) ?: )+|[;.\s]+$/g;

export function runTool(tool: string, flags: string[]): Codec {
  const child = spawn(tool, flags);
  let complaint = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    complaint ||= (text.trim().split("\n")[0] as string).replace(COMPLAINT_TRIMMINGS, "");
  });
  // The exit status says more than a broken pipe does.
  child.stdin.on("error", ignore);
  // Each write that waits listens for the end, and there may be many.
  child.stdin.setMaxListeners(0);
  const done = once(child, "close").then(
    ([status]) => {
      if (status !== 0) throw new Error(visible(complaint) || `${tool} failed`);
    },
    (cause: NodeJS.ErrnoException) => {
      const message = `${tool} data needs the program '${tool}', which is not installed or not on the PATH`;
      throw cause.code === "ENOENT" ? new MissingToolError(message, { cause }) : cause;
    },
  );
  done.catch(ignore);
  const stop = (): void => {
    child.kill();
    child.stdin.destroy();
    child.stdout.destroy();
  };
  // Node has no public way to tell it. Without it, the output is only read more slowly.
  const outputDescriptor = (child.stdout as { _handle?: { fd?: number } })._handle?.fd;
  return { input: child.stdin, output: child.stdout, outputDescriptor, done, stop };
}

export function runZlib(stream: Readable & Writable): Codec {
  stream.on("error", ignore);
  return { input: stream, output: stream, done: Promise.resolve(), stop: () => void stream.destroy() };
}

/** Resolves when the stream has taken the bytes, or has failed: its reader hears of that. */
export function send(stream: Writable, bytes: Uint8Array | string): Promise<void> {
  return new Promise((resolve) => {
    const settle = (): void => {
      stream.off("close", settle);
      resolve();
    };
    stream.on("close", settle).write(bytes, settle);
  });
}
