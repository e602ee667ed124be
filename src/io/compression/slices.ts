// Cuts output into slices, compresses several at once, and writes the results in order. The slices have a fixed size,
// so the result does not depend on how many are compressed at once, or on how the output was written.

import { ignore } from "../../core/internal/input.js";

/** Takes bytes, and passes them on compressed. */
export interface Compressor {
  /** Copies the bytes before it returns. */
  write(bytes: Uint8Array): void;
  /** What to wait for before writing more, if it has fallen behind or failed. */
  backlog(): Promise<void> | undefined;
  /** Resolves when all has been passed on. */
  finish(): Promise<void>;
  /** Nothing is passed on after this. */
  stop(): void;
}

/** How one kind of file is made of slices. Each function is called for the slices in their order. */
export interface SliceFormat {
  readonly sliceSize: number;
  /** Only the last slice may be short, and only the first may be empty. */
  compress(slice: Uint8Array, isLast: boolean): Promise<Uint8Array>;
  /** What to write for a compressed slice, if not just that. */
  join?(compressed: Uint8Array, isLast: boolean): Uint8Array | Promise<Uint8Array>;
  /** Ends the work that is under way. */
  stop?(): void;
}

export class SliceCompressor implements Compressor {
  readonly #format: SliceFormat;
  readonly #output: (bytes: Uint8Array) => void;
  /** For each slice that may be compressed at one time, the last one given that turn. */
  readonly #turns: Promise<unknown>[];
  /** For each slice in hand, when it will have been written. One that fails stays, and fails all after it. */
  readonly #writes: Promise<void>[] = [];
  readonly #spares: Uint8Array[] = [];
  /** When the latest slice begins to be compressed. */
  #started: Promise<unknown> | undefined;
  #slice: Uint8Array;
  #length = 0;
  #isStopped = false;

  constructor(format: SliceFormat, width: number, output: (bytes: Uint8Array) => void) {
    this.#format = format;
    this.#output = output;
    this.#turns = Array.from({ length: width }, () => Promise.resolve());
    this.#slice = Buffer.allocUnsafeSlow(format.sliceSize);
  }

  write(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) {
      // A full slice waits for one more byte, which shows that it is not the last.
      if (this.#length === this.#slice.length) this.#submit(false);
      const part = bytes.subarray(done, done + this.#slice.length - this.#length);
      this.#slice.set(part, this.#length);
      this.#length += part.length;
      done += part.length;
    }
  }

  backlog(): Promise<void> | undefined {
    // One more than can be compressed is ready, so that no turn waits for it to be made.
    return this.#writes.at(-this.#turns.length - 2);
  }

  async finish(): Promise<void> {
    this.#submit(true);
    await this.#writes.at(-1);
  }

  stop(): void {
    this.#isStopped = true;
    this.#format.stop?.();
  }

  #submit(isLast: boolean): void {
    const format = this.#format;
    const [slice, length] = [this.#slice, this.#length];
    this.#slice = this.#spares.pop() ?? Buffer.allocUnsafeSlow(format.sliceSize);
    this.#length = 0;
    const turn = Promise.all([this.#turns.shift(), this.#started]).then(ignore);
    const compressed = turn.then(() => (this.#isStopped ? slice : format.compress(slice.subarray(0, length), isLast)));
    this.#started = turn;
    this.#turns.push(compressed);
    const written = Promise.all([compressed, this.#writes.at(-1)]).then(async ([result]) => {
      const bytes = this.#isStopped ? result : await (format.join?.(result, isLast) ?? result);
      if (!this.#isStopped) this.#output(bytes);
      this.#spares.push(slice);
      this.#writes.shift();
    });
    written.catch(ignore);
    this.#writes.push(written);
  }
}
