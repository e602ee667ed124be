// A spool of pieces, each of which is read back whole: the keys of a block, or the statements that it set aside.

import { Spool } from "../output/spool.js";

export class PieceSpool {
  /** How many keys the pieces hold, as far as `append` was told. */
  count = 0;
  readonly #spool: Spool;
  /** Each piece follows its length. */
  readonly #length = new Uint32Array(1);
  readonly #header = new Uint8Array(this.#length.buffer);

  constructor(memory: number, folder: string | undefined) {
    this.#spool = new Spool(memory, folder);
  }

  get size(): number {
    return this.#spool.size;
  }

  append(piece: Uint8Array, count = 0): void {
    if (piece.length === 0) return;
    this.#length[0] = piece.length;
    this.#spool.append(this.#header);
    this.#spool.append(piece);
    this.count += count;
  }

  /** Reads the piece at `position` into the room that `reserve` gives it. Returns that, and the next position. */
  read(position: number, reserve: (size: number) => Uint8Array): [piece: Uint8Array, next: number] {
    this.#spool.read(this.#header, position);
    const start = position + this.#header.length;
    const piece = reserve(this.#length[0] as number);
    this.#spool.read(piece, start);
    return [piece, start + piece.length];
  }

  /** The pieces, each of which lasts until the next. */
  *[Symbol.iterator](): Generator<Uint8Array> {
    let buffer = new Uint8Array();
    const reserve = (size: number): Uint8Array => {
      if (size > buffer.length) buffer = new Uint8Array(2 * size);
      return buffer.subarray(0, size);
    };
    for (let position = 0; position < this.size; ) {
      const [piece, next] = this.read(position, reserve);
      position = next;
      yield piece;
    }
  }

  /** Empties it. It can then be used again. */
  close(): void {
    this.#spool.close();
    this.count = 0;
  }
}
