// Reads a file through one buffer. A new buffer for each chunk, as `file.stream()` gives, costs a third as much as parsing.

/** Small enough to stay in the cache until it is parsed. */
const BUFFER_SIZE = 512 * 1024;

function openReader(stream: ReadableStream<Uint8Array>): ReadableStreamBYOBReader | undefined {
  try {
    return stream.getReader({ mode: "byob" });
  } catch {
    // This browser's files are not byte streams.
    return undefined;
  }
}

async function* reusing(reader: ReadableStreamBYOBReader): AsyncGenerator<Uint8Array> {
  try {
    for (let buffer = new ArrayBuffer(BUFFER_SIZE); ; ) {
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
export function fileChunks(file: Blob): AsyncIterable<Uint8Array> | ReadableStream<Uint8Array> {
  const stream = file.stream();
  const reader = openReader(stream);
  return reader ? reusing(reader) : stream;
}
