// Pulls a source through a reader only as fast as the results are taken. Every asynchronous reading goes through here.

import { ParseError } from "../errors/parse-error.js";
import { CompressionError } from "../input/compression.js";
import type { Chunks } from "../input/source.js";
import { Pacer } from "../runtime/pacing.js";
import type { Scanner } from "./scanner.js";

/** Something that turns the blocks of one document into results. */
export interface Consumer<Item> {
  readonly scanner: Scanner;
  readonly isDone: boolean;
  /** What `next` needs in place of more input, if anything. */
  readonly waiting?: Promise<void> | undefined;
  /** Works on some input and adds its results to `into`, even if it then throws. Returns false if it needs more. */
  next(into: Item[]): boolean;
  /** Adds what must follow the results so far, when an error has cut them short. */
  abandon?(into: Item[]): void;
  close(): void;
}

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
 * Yields the results of a consumer. The results before an error come before it. The
 * source is cancelled if reading ends before it does, for whatever reason.
 */
export async function* stream<Item>(
  chunks: Chunks,
  open: () => Consumer<Item>,
  signal: AbortSignal | undefined,
): AsyncGenerator<Item, void> {
  const pacer = new Pacer();
  const cancel = (): void => chunks.cancel(signal?.reason);
  let consumer: Consumer<Item> | undefined;
  const items: Item[] = [];
  signal?.addEventListener("abort", cancel);
  try {
    consumer = open();
    const { scanner } = consumer;
    scanner.sourceSize = chunks;
    scanner.feed.pull = chunks.pull;
    scanner.feed.canWait = true;
    while (!consumer.isDone) {
      const hasWorked = consumer.next(items);
      const waiting = hasWorked ? undefined : (consumer.waiting ?? scanner.waiting);
      if (waiting) {
        await until(waiting, signal);
      } else if (!hasWorked) {
        const chunk = await until(chunks.next(), signal);
        if (chunk === undefined) scanner.feed.isEnded = true;
        else scanner.feed.push(chunk);
      }
      while (items.length > 0) yield items.shift() as Item;
      if (pacer.isDue) await pacer.pause();
    }
  } catch (error) {
    if (!signal?.aborted) consumer?.abandon?.(items);
    yield* items;
    if (!(error instanceof CompressionError && consumer)) throw error;
    throw new ParseError(
      { code: "compression", reason: error.message, ...consumer.scanner.locateEnd() },
      { cause: error.cause },
    );
  } finally {
    signal?.removeEventListener("abort", cancel);
    if (!consumer?.scanner.feed.isEnded) cancel();
    consumer?.close();
  }
}
