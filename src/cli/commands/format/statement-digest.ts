// A digest of a document's statements in their order, by which `--write` proves that formatting has changed none.

import { createHash } from "node:crypto";
import type { ReadOptions } from "ridley";
import type { Scanner } from "../../../core/internal/reading.js";
import { BareConversion } from "../../../core/internal/writing.js";

export class StatementDigest {
  readonly #hash = createHash("sha256");
  readonly #conversion = new BareConversion((bytes) => void this.#hash.update(bytes), { format: "nquads" });
  readonly #scanner: Scanner;

  constructor(options: ReadOptions) {
    this.#scanner = this.#conversion.open(options);
  }

  /** Takes the next piece of the document. */
  add(piece: Uint8Array): void {
    this.#scanner.feed.push(piece);
    while (this.#conversion.next(this.#scanner));
  }

  finish(): string {
    this.#scanner.feed.isEnded = true;
    while (this.#conversion.next(this.#scanner));
    this.#conversion.finish();
    return this.#hash.digest("hex");
  }

  close(): void {
    this.#conversion.close();
  }
}
