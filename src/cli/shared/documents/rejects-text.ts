// Passes the text of the rejects on in batches. Whether the output renames a label such as `b1` depends on the labels
// that the whole document generates, so the text from the first such label on waits in a spool until the document ends.

import type { GrowingFile } from "../../../io/output/growing-file.js";
import { Spool } from "../../../io/output/spool.js";

const BATCH_SIZE = 64 * 1024;
const SPOOL_MEMORY = 4 * 1024 * 1024;

/** In the spool, a label that waits lies between two zero bytes, and a zero byte of the text is doubled. */
const MARKED = /\0([^\0]*)\0/g;

export class RejectsText {
  readonly #output: GrowingFile;
  readonly #spool = new Spool(SPOOL_MEMORY);
  /** The size of each batch in the spool, or `undefined` while no label waits. */
  #spooled: number[] | undefined;
  /** One character for each byte, as skipped text need not be UTF-8. */
  #batch = "";

  constructor(output: GrowingFile) {
    this.#output = output;
  }

  add(piece: string | Uint8Array): void {
    const text = Buffer.from(piece).toString("latin1");
    this.#append(this.#spooled ? text.replaceAll("\0", "\0\0") : text);
  }

  /** Adds a label, of ASCII characters, that `release` is to name. */
  addWaiting(label: string): void {
    if (!this.#spooled) this.flush();
    this.#spooled ??= [];
    this.#append(`\0${label}\0`);
  }

  /** Writes all the text that waits for labels, with what `name` gives for each. */
  release(name: (label: string) => string): void {
    const sizes = this.#spooled;
    if (!sizes) return;
    this.flush();
    this.#spooled = undefined;
    let position = 0;
    for (const size of sizes) {
      const bytes = Buffer.allocUnsafe(size);
      this.#spool.read(bytes, position);
      position += size;
      this.#append(bytes.toString("latin1").replace(MARKED, (_, label: string) => (label ? name(label) : "\0")));
    }
    this.#spool.close();
  }

  #append(text: string): void {
    this.#batch += text;
    if (this.#batch.length >= BATCH_SIZE) this.flush();
  }

  /** Passes the batch on: to the output, unless a label waits. */
  flush(): void {
    if (this.#batch === "") return;
    const bytes = Buffer.from(this.#batch, "latin1");
    this.#batch = "";
    this.#spooled?.push(bytes.length);
    if (this.#spooled) this.#spool.append(bytes);
    else this.#output.write(bytes);
  }
}
