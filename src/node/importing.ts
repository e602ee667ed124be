// The ways into a stream: a write, and the `import()` of the RDF/JS Sink interface.

import type { EventEmitter } from "node:events";
import { finished, type Readable, type Writable } from "node:stream";

/** What a write to a parser means. Text stays text, so that a chunk may end within a surrogate pair. */
export function chunkOfWrite(chunk: Uint8Array | string, encoding: BufferEncoding): Uint8Array | string {
  return typeof chunk === "string" && !/^utf-?8$/i.test(encoding) ? Buffer.from(chunk, encoding) : chunk;
}

/**
 * Leads any kind of stream into a writable one. A source's failure goes to `fail`. A source that is a Node stream is
 * slowed by the target, and destroyed with it.
 */
export function lead(source: EventEmitter, target: Writable, fail: (error: Error) => void): void {
  if (typeof source?.on !== "function") {
    throw new TypeError("import takes a Node or RDF/JS stream: make one with Readable.from or Readable.fromWeb");
  }
  const stream = source as Partial<Readable>;
  source.on("error", fail);
  if (typeof stream.pipe !== "function") {
    target.emit("pipe", source);
    source.on("data", (item: unknown) => {
      if (target.writable && !target.write(item)) stream.pause?.();
    });
    source.on("end", () => target.end());
    target.on("drain", () => stream.resume?.());
    return;
  }
  // A source that is destroyed with no error emits neither `end` nor `error`.
  finished(stream as Readable, { writable: false }, (error) => error && fail(error));
  target.once("close", () => stream.readableEnded || stream.destroy?.());
  stream.pipe(target);
}
