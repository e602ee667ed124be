// Reads a pipe or a socket straight into the core for as long as it has bytes, and waits for it only when it has none.

import { readSync } from "node:fs";
import type { Readable } from "node:stream";
import { type Chunks, ignore, iteratorChunks } from "../../core/internal/input.js";
import type { StdinThread } from "./stdin-thread.js";

/** Input that has reached this size is likely to repay the start of a thread. */
const LONG_INPUT = 16 * 1024 * 1024;
/** Node makes the descriptor of a stream non-blocking, except on Windows. Other runtimes promise nothing. */
const CAN_POLL = process.platform !== "win32" && !process.versions.deno && !process.versions.bun;

/**
 * The chunks of a stream that Node has opened on a pipe or a socket, whose descriptor this is. The stream is left to
 * meet the end and any error, and what it has taken already comes first.
 */
export function pipeChunks(stream: Readable, descriptor: number | undefined): Chunks {
  const chunks = iteratorChunks(stream);
  if (!CAN_POLL || descriptor === undefined) return chunks;
  const pull = (target: Uint8Array): number | undefined => {
    if (stream.destroyed || stream.readableLength > 0) return undefined;
    // An empty pipe throws, and most of the cost of that is the trace.
    const { stackTraceLimit } = Error;
    Reflect.set(Error, "stackTraceLimit", 0);
    try {
      return readSync(descriptor, target, 0, target.length, null) || undefined;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") stream.destroy(error as Error);
      return undefined;
    } finally {
      Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
    }
  };
  return { ...chunks, pull };
}

/** The same for standard input, which is handed to another thread if it proves long and `jobs` allows. */
export function stdinChunks(stream: Readable, jobs: number | undefined): Chunks {
  const direct = pipeChunks(stream, 0);
  if (!direct.pull || jobs === 1) return direct;
  let current: Pick<Chunks, "next" | "pull"> = direct;
  let thread: StdinThread | undefined;
  let pulled = 0;
  let isCancelled = false;
  const start = async (): Promise<void> => {
    const [{ availableParallelism }, { StdinThread }] = await Promise.all([
      import("node:os"),
      import("./stdin-thread.js"),
    ]);
    if (!isCancelled && (jobs ?? availableParallelism()) > 1) thread = new StdinThread();
  };
  return {
    next: () => current.next(),
    pull(target): number | undefined {
      if (current === direct && thread?.isReady && !stream.destroyed && stream.readableLength === 0) {
        // This stops the stream's reading, and leaves the descriptor open, as it is a standard one.
        direct.cancel();
        thread.begin();
        current = thread;
      }
      const length = current.pull?.(target);
      if (pulled < LONG_INPUT && pulled + (length ?? 0) >= LONG_INPUT) start().catch(ignore);
      pulled += length ?? 0;
      return length;
    },
    cancel(): void {
      isCancelled = true;
      thread?.stop();
      direct.cancel();
    },
  };
}
