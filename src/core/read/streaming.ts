// Pulls a source through a reader only as fast as the results are taken. Every asynchronous reading goes through here.

import type * as RDF from "@rdfjs/types";
import { ParseError } from "../errors/parse-error.js";
import { CompressionError } from "../input/compression.js";
import type { Chunks } from "../input/source.js";
import { Pacer } from "../runtime/pacing.js";
import type { BlockReader } from "./block-reader.js";
import type { ReadExtras, ReadOptions } from "./options.js";

/** Waits for a promise, but no longer than until `signal` aborts. */
function until<Result>(promise: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort);
    if (signal.aborted) abort();
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

/**
 * Yields the results of the document that `open` starts. The results before an error come before it. The source is
 * cancelled if reading ends before it does, for whatever reason. The reader is closed, unless it `isKept`.
 */
export async function* stream<Item>(
  chunks: Chunks,
  open: () => BlockReader<Item>,
  signal: AbortSignal | undefined,
  isKept = false,
): AsyncGenerator<Item, void> {
  const pacer = new Pacer();
  const cancel = (): void => chunks.cancel(signal?.reason);
  let reader: BlockReader<Item> | undefined;
  const items: Item[] = [];
  signal?.addEventListener("abort", cancel);
  try {
    reader = open();
    reader.follow(chunks);
    while (!reader.isDone) {
      const hasWorked = reader.next(items);
      const waiting = hasWorked ? undefined : reader.waiting;
      if (waiting) {
        await until(waiting, signal);
      } else if (!hasWorked) {
        const chunk = await until(chunks.next(), signal);
        if (chunk === undefined) reader.end();
        else reader.push(chunk);
      }
      while (items.length > 0) yield items.shift() as Item;
      if (pacer.isDue) await pacer.pause();
    }
  } catch (error) {
    if (!signal?.aborted) reader?.abandon?.(items);
    yield* items;
    if (!(error instanceof CompressionError && reader)) throw error;
    throw new ParseError({ code: "compression", reason: error.message, ...reader.locateEnd() }, { cause: error.cause });
  } finally {
    signal?.removeEventListener("abort", cancel);
    if (!reader?.isEnded) cancel();
    if (!isKept) reader?.close();
  }
}

/** Reads one more document into a reader that yields no results, and leaves the reader open. */
export async function readChunks(
  reader: BlockReader,
  chunks: Chunks,
  options: ReadOptions<RDF.BaseQuad>,
  extras?: ReadExtras,
): Promise<void> {
  const open = (): BlockReader => reader.open({ ...options, baseIRI: options.baseIRI ?? chunks.url }, extras);
  // With nothing to yield, one step runs the stream to its end.
  await stream(chunks, open, options.signal, true).next();
}
