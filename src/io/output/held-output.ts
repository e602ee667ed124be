// Holds output back until it is known to be wanted. It waits in a temporary file, as there may be any amount.

import { PIECE_SIZE } from "../../core/internal/input.js";
import type { Outlet } from "./output.js";
import { Spool } from "./spool.js";

export class HeldOutput implements Outlet {
  readonly #outlet: Outlet;
  readonly #isWanted: () => boolean;
  readonly #held = new Spool(4 * PIECE_SIZE);

  /** Once `isWanted` has returned true, it must go on doing so. */
  constructor(outlet: Outlet, isWanted: () => boolean) {
    this.#outlet = outlet;
    this.#isWanted = isWanted;
  }

  write(bytes: Uint8Array): void {
    if (this.#held.size === 0 && this.#isWanted()) this.#outlet.write(bytes);
    else this.#held.append(bytes);
  }

  backlog(): Promise<void> | undefined {
    return this.#held.size > 0 && this.#isWanted() ? this.settle() : this.#outlet.backlog();
  }

  /** Passes on what is held if it is wanted by now, and otherwise drops it. */
  async settle(): Promise<void> {
    const held = this.#held;
    try {
      if (!this.#isWanted()) return;
      for (const piece of held.pieces()) {
        this.#outlet.write(piece);
        await this.#outlet.backlog();
      }
    } finally {
      held.close();
    }
  }
}
