// Converts a file into another on disk or, where the browser has no way to do that, into a blob.

import { ignore } from "../../src/core/internal/input.js";
import { targetOf } from "./targets.js";
import { type Writing, write } from "./writing.js";

/** Each write to a file is a call to another process, so it pays to make few. */
const BLOCK_SIZE = 4 << 20;

/** Joins chunks into blobs, which a browser may also move out of memory. */
function blocks(): TransformStream<BufferSource, Blob> {
  const chunks: BufferSource[] = [];
  let size = 0;
  const flush = (controller: TransformStreamDefaultController<Blob>): void => {
    controller.enqueue(new Blob(chunks.splice(0)));
    size = 0;
  };
  return new TransformStream({
    transform(chunk, controller): void {
      chunks.push(chunk);
      size += chunk.byteLength;
      if (size >= BLOCK_SIZE) flush(controller);
    },
    flush,
  });
}

/** Returns the result unless it went to a file. After a failure or an abort, that file gets none of it. */
export async function save(writing: Writing): Promise<{ blob: Blob | undefined; remark: string | undefined }> {
  const { format, gzip, handle } = writing.output;
  const parts: Blob[] = [];
  const destination = handle
    ? await handle.createWritable()
    : new WritableStream<Blob>({ write: (part) => void parts.push(part) });
  const { readable, writable } = gzip ? new CompressionStream("gzip") : new TransformStream();
  const writer = writable.getWriter();
  const [remark] = await Promise.all([
    write(writing.file, writing, {
      // A write that fails makes the pipe fail, and `ready` too.
      write: (bytes) => void writer.write(bytes).catch(ignore),
      backlog: () => writer.ready,
    }).then(
      (remarked) => writer.close().then(() => remarked),
      (error) => writer.abort(error).then(() => undefined),
    ),
    readable.pipeThrough(blocks()).pipeTo(destination),
  ]);
  const type = gzip ? "application/gzip" : (targetOf(format).mediaTypes[0] ?? "");
  return { blob: handle ? undefined : new Blob(parts, { type }), remark };
}
