// Reads a pipe or a socket straight into the core for as long as it has bytes, and waits for it only when it has none.

import { readSync } from "node:fs";
import type { Readable } from "node:stream";
import { type Chunks, iteratorChunks } from "../../core/internal/input.js";

/** Node makes the descriptor of a stream non-blocking, except on Windows. Other runtimes promise nothing. */
export const CAN_POLL = process.platform !== "win32" && !process.versions.deno && !process.versions.bun;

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
