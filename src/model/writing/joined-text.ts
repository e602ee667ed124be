// Joins pieces of UTF-8 into one string, and says so clearly if the host has no string that long.

import { utf8Decoder } from "../../core/internal/runtime.js";

export class JoinedText {
  #text = "";
  #failure: { readonly cause: unknown } | undefined;

  /** Whether the text has outgrown a string, and been let go. */
  get isTooLong(): boolean {
    return this.#failure !== undefined;
  }

  /** `piece` holds whole characters. */
  add(piece: Uint8Array): void {
    if (this.#failure) return;
    try {
      this.#text += utf8Decoder.decode(piece);
    } catch (cause) {
      // Each engine has its own limit, and its own class of error for it.
      this.#failure = { cause };
      this.#text = "";
    }
  }

  /** The text. If it is too long, this throws a `RangeError` that ends with `advice`. */
  read(advice: string): string {
    if (this.#failure) throw new RangeError(`The text is too long for a JavaScript string: ${advice}`, this.#failure);
    return this.#text;
  }
}
