// Reads a file through one buffer. A new buffer for each chunk, as `file.stream()` gives, costs a third as much as parsing.

/** Small enough to stay in the cache until it is parsed. */
const BUFFER_SIZE = 512 * 1024;
/** A browser reads megabytes ahead. So the start, which is often all that is wanted, gets a stream of its own. */
const START_SIZE = 128 * 1024;

/** Gives nothing in a browser whose files are not byte streams. */
function openFiller(stream: ReadableStream<Uint8Array>): ReadableStreamBYOBReader | undefined {
  try {
    return stream.getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}

async function* chunksOfPart(part: Blob): AsyncGenerator<Uint8Array> {
  const stream = part.stream();
  const reader = openFiller(stream) ?? stream.getReader();
  try {
    for (let buffer = new ArrayBuffer(Math.min(BUFFER_SIZE, part.size + 1)); ; ) {
      // A reader that makes its own buffers ignores this one.
      const { done, value } = await reader.read(new Uint8Array(buffer));
      if (done) return;
      yield value;
      buffer = value.buffer;
    }
  } finally {
    await reader.cancel();
  }
}

/** The bytes of a file, as a source. Each chunk lasts until the next is asked for. */
export async function* fileChunks(file: Blob): AsyncGenerator<Uint8Array> {
  yield* chunksOfPart(file.slice(0, START_SIZE));
  if (file.size > START_SIZE) yield* chunksOfPart(file.slice(START_SIZE));
}
