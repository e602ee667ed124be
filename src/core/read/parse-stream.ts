// Reads a source as an asynchronous stream of quads.

import type * as RDF from "@rdfjs/types";
import { decompressIfNeeded } from "../input/decompression.js";
import { chunksOf, type Source } from "../input/source.js";
import type { Quad } from "../terms/terms.js";
import type { ReadOptions } from "./options.js";
import { QuadReader } from "./quad-reader.js";
import { stream } from "./streaming.js";

/** The quads of a document, which can be iterated once: one by one, or in batches. */
export interface QuadStream<Q extends RDF.BaseQuad = Quad> extends AsyncIterable<Q> {
  /** The same quads in arrays of some hundreds, which saves an `await` for each. The arrays are the caller's to keep. */
  batches(): AsyncIterable<Q[]>;
}

/** Written by hand, as a generator takes three turns of the microtask queue for each quad. */
class QuadIterator<Q> implements AsyncIterableIterator<Q> {
  readonly #batches: AsyncGenerator<Q[], void>;
  readonly #signal: AbortSignal | undefined;
  #batch: Q[] = [];
  #index = 0;
  #refill: Promise<boolean> | undefined;

  constructor(batches: AsyncGenerator<Q[], void>, signal: AbortSignal | undefined) {
    this.#batches = batches;
    this.#signal = signal;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Q>> {
    if (this.#index < this.#batch.length && !this.#signal?.aborted) {
      return Promise.resolve({ value: this.#batch[this.#index++] as Q, done: false });
    }
    this.#refill ??= this.#takeBatch();
    return this.#refill.then((found) => (found ? this.next() : { value: undefined, done: true }));
  }

  async return(): Promise<IteratorResult<Q>> {
    this.#batch = [];
    await this.#batches.return();
    return { value: undefined, done: true };
  }

  async #takeBatch(): Promise<boolean> {
    this.#batch = [];
    try {
      const { done, value } = await this.#batches.next();
      this.#signal?.throwIfAborted();
      this.#batch = done ? [] : value;
      this.#index = 0;
      return !done;
    } finally {
      this.#refill = undefined;
    }
  }
}

/** Offers batches of quads as a `QuadStream`. */
export function quadStream<Q extends RDF.BaseQuad>(
  batches: () => AsyncGenerator<Q[], void>,
  signal: AbortSignal | undefined,
): QuadStream<Q> {
  return { batches, [Symbol.asyncIterator]: () => new QuadIterator(batches(), signal) };
}

/**
 * Reads a source as it arrives, in constant memory and no faster than the quads are taken. Leaving the loop early
 * cancels the source. A fault is thrown as a `ParseError` after the quads before it, unless `lax` is set. The base of
 * a `Response` is its URL, unless `baseIRI` is given.
 *
 * @example
 * for await (const quad of parseStream(await fetch(url))) console.log(quad.subject.value);
 */
export function parseStream<Q extends RDF.BaseQuad = Quad>(
  source: Source,
  options: ReadOptions<Q> = {},
): QuadStream<Q> {
  return quadStream(async function* () {
    const chunks = decompressIfNeeded(chunksOf(source));
    const open = (): QuadReader<Q> => new QuadReader({ ...options, baseIRI: options.baseIRI ?? chunks.url });
    yield* stream(chunks, open, options.signal);
  }, options.signal);
}
