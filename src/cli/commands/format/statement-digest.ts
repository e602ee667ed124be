// A digest of a document's statements in their order, by which `--write` proves that formatting has changed none.

import { createHash } from "node:crypto";
import type { ReadOptions } from "ridley";
import { Conversion } from "../../../core/internal/writing.js";

export class StatementDigest {
  readonly #hash = createHash("sha256");
  readonly #conversion = new Conversion((bytes) => void this.#hash.update(bytes), { format: "nquads" });

  constructor(options: ReadOptions) {
    this.#conversion.open(options);
  }

  /** Takes the next piece of the document. */
  add(piece: Uint8Array): void {
    this.#conversion.push(piece).run();
  }

  finish(): string {
    this.#conversion.end().run();
    this.#conversion.finish();
    return this.#hash.digest("hex");
  }

  close(): void {
    this.#conversion.close();
  }
}
