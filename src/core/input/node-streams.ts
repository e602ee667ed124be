// The ways into a Node stream: a write, and the `import()` of the RDF/JS Sink interface. `ridley/node` and `ridley/n3`
// share them. The core imports nothing, so streams are known here only by their shape.

import { type BufferClass, nativeBuffer } from "../runtime/buffer.js";

interface Emitter {
  on(name: string, listener: (value: Error) => void): unknown;
}

interface Target extends Emitter {
  readonly writable: boolean;
  emit(name: string, value: unknown): unknown;
  write(item: unknown): boolean;
  end(): unknown;
}

/** What a source may have, if it is more than an RDF/JS stream. */
interface Readable {
  readonly readableEnded?: boolean;
  pipe?(target: Target): unknown;
  pause?(): unknown;
  resume?(): unknown;
  destroy?(): unknown;
}

/** The function of that name in `node:stream`. */
type Finished = (stream: never, options: { writable: boolean }, done: (error?: Error | null) => void) => unknown;

/** What a write to a parser means. Text stays text, so that a chunk may end within a surrogate pair. */
export function chunkOfWrite(chunk: Uint8Array | string, encoding: string): Uint8Array | string {
  if (typeof chunk !== "string" || /^utf-?8$/i.test(encoding)) return chunk;
  return (nativeBuffer() as BufferClass).from(chunk, encoding);
}

/**
 * Leads any kind of stream into a writable one. A source's failure goes to `fail`. A source that is a Node stream is
 * slowed by the target, and destroyed with it.
 */
export function lead(source: Emitter, target: Target, finished: Finished, fail: (error: Error) => void): void {
  if (typeof source?.on !== "function") {
    throw new TypeError("import takes a Node or RDF/JS stream: make one with Readable.from or Readable.fromWeb");
  }
  const stream = source as Readable;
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
  finished(stream as never, { writable: false }, (error) => error && fail(error));
  target.on("close", () => stream.readableEnded || stream.destroy?.());
  stream.pipe(target);
}
