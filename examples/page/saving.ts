// Converts a file into another on disk or, where the browser has no way to do that, into a blob.

import { ConvertTransform, type ReadOptions } from "ridley";
import { syntaxOf } from "../../src/core/internal/syntaxes.js";
import { withOutputSyntax } from "../../src/io/open/syntaxes.js";
import type { Output } from "./messages.js";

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
export async function save(file: File, input: ReadOptions, output: Output): Promise<Blob | undefined> {
  const { format, dropGraphs, allowsRdf12, gzip, handle } = output;
  const written = await withOutputSyntax({ format, dropGraphs, version: allowsRdf12 ? "1.2" : undefined });
  const parts: Blob[] = [];
  const destination = handle
    ? await handle.createWritable()
    : new WritableStream<Blob>({ write: (part) => void parts.push(part) });
  const converter = new ConvertTransform({ input, output: written });
  const bytes = file.stream().pipeThrough(converter) as ReadableStream<BufferSource>;
  await (gzip ? bytes.pipeThrough(new CompressionStream("gzip")) : bytes).pipeThrough(blocks()).pipeTo(destination);
  return handle
    ? undefined
    : new Blob(parts, { type: gzip ? "application/gzip" : (syntaxOf(format).mediaTypes[0] ?? "") });
}
