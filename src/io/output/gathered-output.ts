// Joins small writes into few, as a system call for each small document costs more than converting it.

import { clearImmediate, setImmediate } from "node:timers";
import type { Outlet } from "./output.js";

const SIZE = 64 * 1024;
/** A longer piece is not worth copying. */
const LONGEST_GATHERED = SIZE / 8;

/** It also writes what it holds whenever the program waits, so a slow input never holds back earlier output. */
export class GatheredOutput {
  readonly #outlet: Outlet;
  readonly #bytes = Buffer.allocUnsafeSlow(SIZE);
  #length = 0;
  #timer: NodeJS.Immediate | undefined;
  /** Why the timer could not write. The next `flush` throws it. */
  #failure: unknown;

  constructor(outlet: Outlet) {
    this.#outlet = outlet;
  }

  write(bytes: Uint8Array): void {
    const isLong = bytes.length > LONGEST_GATHERED;
    if (isLong || this.#failure || this.#length + bytes.length > SIZE) this.flush();
    if (isLong) {
      this.#outlet.write(bytes);
      return;
    }
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
    this.#timer ??= setImmediate(() => {
      try {
        this.flush();
      } catch (error) {
        this.#failure = error;
      }
    });
  }

  flush(): void {
    const [length, failure] = [this.#length, this.#failure];
    clearImmediate(this.#timer);
    this.#timer = this.#failure = undefined;
    this.#length = 0;
    if (failure) throw failure;
    if (length > 0) this.#outlet.write(this.#bytes.subarray(0, length));
  }
}
