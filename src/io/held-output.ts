// Holds output back until it is known to be wanted. It waits in a temporary file, as there may be any amount.

import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PIECE_SIZE } from "../core/internal.js";
import { withFile } from "./file-error.js";
import { type Outlet, writeAll } from "./output.js";

const OWNER_ONLY = 0o600;

export class HeldOutput implements Outlet {
  readonly #outlet: Outlet;
  readonly #isWanted: () => boolean;
  readonly #path = join(tmpdir(), `ridley-${randomUUID()}`);
  /** The first bytes, which wait in memory, and the file for any more. */
  #pieces: Uint8Array[] = [];
  #size = 0;
  #descriptor: number | undefined;

  /** Once `isWanted` has returned true, it must go on doing so. */
  constructor(outlet: Outlet, isWanted: () => boolean) {
    this.#outlet = outlet;
    this.#isWanted = isWanted;
  }

  write(bytes: Uint8Array): void {
    if (this.#size === 0 && this.#isWanted()) {
      this.#outlet.write(bytes);
      return;
    }
    this.#size += bytes.length;
    if (this.#size <= 4 * PIECE_SIZE) this.#pieces.push(new Uint8Array(bytes));
    else withFile("write", this.#path, () => writeAll(this.#file(), bytes));
  }

  backlog(): Promise<void> | undefined {
    return this.#size > 0 && this.#isWanted() ? this.settle() : this.#outlet.backlog();
  }

  /** Passes on what is held if it is wanted by now, and otherwise drops it. */
  async settle(): Promise<void> {
    try {
      if (!this.#isWanted()) return;
      for (const piece of this.#held()) {
        this.#outlet.write(piece);
        await this.#outlet.backlog();
      }
    } finally {
      if (this.#descriptor !== undefined) closeSync(this.#descriptor);
      [this.#pieces, this.#size, this.#descriptor] = [[], 0, undefined];
    }
  }

  #file(): number {
    if (this.#descriptor === undefined) {
      this.#descriptor = openSync(this.#path, "wx+", OWNER_ONLY);
      // With no name, it goes when the process does, however that ends.
      rmSync(this.#path);
    }
    return this.#descriptor;
  }

  *#held(): Generator<Uint8Array, void> {
    yield* this.#pieces;
    const descriptor = this.#descriptor;
    if (descriptor === undefined) return;
    const buffer = new Uint8Array(PIECE_SIZE);
    for (let position = 0; ; ) {
      const length = withFile("read", this.#path, () => readSync(descriptor, buffer, 0, buffer.length, position));
      if (length === 0) return;
      position += length;
      yield buffer.subarray(0, length);
    }
  }
}
