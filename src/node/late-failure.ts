// A duplex stream whose error waits until the results before it have been read. `destroy` would drop them.

import { Duplex, type DuplexOptions } from "node:stream";

export class LateFailingDuplex extends Duplex {
  /** Whether anything has been written or piped to this stream. */
  protected hasInput = false;
  #error: Error | undefined;

  constructor(options: DuplexOptions) {
    super(options);
    this.once("pipe", () => {
      this.hasInput = true;
    });
  }

  /** Whether it is too late for this stream to take a document from its start. */
  protected get isUsed(): boolean {
    return this.hasInput || !this.writable;
  }

  protected get isFailing(): boolean {
    return this.#error !== undefined;
  }

  // biome-ignore lint/suspicious/noExplicitAny: this is the type of the method that it overrides.
  override read(size?: number): any {
    // What is left may be less than a reader asks for, and no more will come.
    const result: unknown = super.read(this.#error && size ? Math.min(size, this.readableLength) : size);
    if (this.#error && this.readableLength === 0) process.nextTick(() => this.destroy(this.#error));
    return result;
  }

  protected failLate(error: unknown): void {
    this.#error ??= error as Error;
    // With no consumer, nothing would ever read the rest.
    if (this.readableLength === 0 || this.readableFlowing === null) this.destroy(this.#error);
  }
}
