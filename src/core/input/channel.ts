// Turns chunks that are pushed, by a writable stream, into a source that reading pulls.

import type { Chunk } from "./feed.js";

interface Waiter<Value> {
  resolve(value: Value): void;
  reject(reason: unknown): void;
}

/** Holds one chunk at a time, so the writer goes no faster than the reader. */
export class Channel implements AsyncIterableIterator<Chunk> {
  #offered: IteratorResult<Chunk> | undefined;
  #writer: Waiter<void> | undefined;
  #reader: Waiter<IteratorResult<Chunk>> | undefined;
  #failure: { reason: unknown } | undefined;

  /** Resolves when the chunk has been used, and the next is wanted. */
  write(chunk: Chunk): Promise<void> {
    if (this.#failure) return Promise.reject(this.#failure.reason);
    this.#offer({ done: false, value: chunk });
    return new Promise((resolve, reject) => {
      this.#writer = { resolve, reject };
    });
  }

  end(): void {
    this.#offer({ done: true, value: undefined });
  }

  /** Fails whichever side is waiting, and any later call. */
  fail(reason: unknown): void {
    this.#failure ??= { reason };
    this.#reader?.reject(reason);
    this.#writer?.reject(reason);
  }

  next(): Promise<IteratorResult<Chunk>> {
    if (this.#failure) return Promise.reject(this.#failure.reason);
    const offered = this.#offered;
    if (offered) {
      if (!offered.done) this.#offered = undefined;
      return Promise.resolve(offered);
    }
    this.#writer?.resolve();
    return new Promise((resolve, reject) => {
      this.#reader = { resolve, reject };
    });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  #offer(result: IteratorResult<Chunk>): void {
    const reader = this.#reader;
    this.#reader = undefined;
    if (!reader || result.done) this.#offered = result;
    reader?.resolve(result);
  }
}
