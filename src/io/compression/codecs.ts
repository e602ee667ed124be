// Runs a compressor or a decompressor: one of Node's streams, or one of the system's tools.

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import type { Socket } from "node:net";
import { PassThrough, Readable, type Writable } from "node:stream";
import { visible } from "../../core/internal/errors.js";
import { ignore } from "../../core/internal/input.js";
import { reasonOf } from "../open/file-error.js";

/** A running compressor or decompressor. */
export interface Codec {
  readonly input: Writable;
  readonly output: Readable;
  /** The pipe or socket under `output`, if that is known. */
  readonly outputDescriptor?: number | undefined;
  /** The same for `input`. */
  readonly inputDescriptor?: number | undefined;
  /** Says whether it is to keep the process from exiting, as it does at first. */
  keepAlive?(isKept: boolean): void;
  /** Settles when it has stopped, and rejects if it failed. */
  readonly done: Promise<void>;
  stop(): void;
}

/** A tool could not be started, so the data is not to blame. */
export class ToolStartError extends Error {}

/** The tools' names for themselves and their input, which mean nothing to one who did not run them. */
const COMPLAINT_TRIMMINGS = /^(?:(?:bzip2|zstd|xz|\(stdin\)|\/\*stdin\*\\) ?: )+|[;.\s]+$/g;

function startError(tool: string, cause: NodeJS.ErrnoException): ToolStartError {
  const problem =
    cause.code === "ENOENT" ? "is not installed or not on the PATH" : `could not be started (${reasonOf(cause)})`;
  return new ToolStartError(`${tool} data needs the program '${tool}', which ${problem}`, { cause });
}

/** Stands for a tool that has no pipes, as when the process is out of descriptors or memory. */
function unstarted(tool: string, failure: Promise<unknown>): Codec {
  const done = failure.then((cause) => Promise.reject(startError(tool, cause as Error)));
  done.catch(ignore);
  return { input: new PassThrough().destroy().on("error", ignore), output: Readable.from([]), done, stop: ignore };
}

/** Node has no public way to tell it. Without it, a pipe is used only through its stream. */
function descriptorOf(pipe: Readable | Writable): number | undefined {
  return (pipe as { _handle?: { fd?: number } })._handle?.fd;
}

/** Starts a tool. It never throws: a failure to start comes through `done`. */
export function runTool(tool: string, flags: string[]): Codec {
  let child: ChildProcessWithoutNullStreams;
  try {
    child = spawn(tool, flags);
  } catch (error) {
    return unstarted(tool, Promise.resolve(error));
  }
  if (!child.stderr) return unstarted(tool, new Promise((resolve) => child.on("error", resolve)));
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
      throw startError(tool, cause);
    },
  );
  done.catch(ignore);
  const stop = (): void => {
    child.kill();
    child.stdin.destroy();
    child.stdout.destroy();
  };
  const keepAlive = (isKept: boolean): void => {
    const pipes = ([child.stdin, child.stdout, child.stderr] as Socket[]).filter((pipe) => !pipe.destroyed);
    for (const handle of [child, ...pipes]) handle[isKept ? "ref" : "unref"]?.();
  };
  const [inputDescriptor, outputDescriptor] = [child.stdin, child.stdout].map(descriptorOf);
  return { input: child.stdin, output: child.stdout, inputDescriptor, outputDescriptor, done, keepAlive, stop };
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
