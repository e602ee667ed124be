// Bytes to be read again later: the first wait in memory, and any more in a temporary file.

import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FileError } from "../open/file-error.js";
import { writeAll } from "./disk.js";

const OWNER_ONLY = 0o600;
const PAGE_SIZE = 256 * 1024;

/** The temporary file could not be written or read. It has no name, so the message gives its folder. */
export class SpoolError extends FileError {}

export class Spool {
  size = 0;
  readonly #folder: string;
  readonly #heldSize: number;
  readonly #pages: Uint8Array[] = [];
  #descriptor: number | undefined;

  /** At most `memory` bytes are kept in memory. */
  constructor(memory: number, folder: string = tmpdir()) {
    this.#folder = folder;
    this.#heldSize = memory - (memory % PAGE_SIZE);
  }

  append(bytes: Uint8Array): void {
    let rest = bytes;
    while (rest.length > 0 && this.size < this.#heldSize) {
      const offset = this.size % PAGE_SIZE;
      const part = rest.subarray(0, PAGE_SIZE - offset);
      if (offset === 0) this.#pages.push(new Uint8Array(PAGE_SIZE));
      this.#pages.at(-1)?.set(part, offset);
      this.size += part.length;
      rest = rest.subarray(part.length);
    }
    if (rest.length > 0) this.#withFile("write", () => writeAll(this.#file(), rest));
    this.size += rest.length;
  }

  /** Fills `target` with the bytes from `position` on, of which there must be enough. */
  read(target: Uint8Array, position: number): void {
    for (let done = 0; done < target.length; ) done += this.#readSome(target.subarray(done), position + done);
  }

  /** All the bytes, in pieces that each last until the next. */
  *pieces(): Generator<Uint8Array> {
    const buffer = new Uint8Array(Math.min(PAGE_SIZE, this.size));
    for (let position = 0; position < this.size; position += buffer.length) {
      const piece = buffer.subarray(0, this.size - position);
      this.read(piece, position);
      yield piece;
    }
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
    this.size = this.#pages.length = 0;
  }

  #readSome(target: Uint8Array, position: number): number {
    const offset = position % PAGE_SIZE;
    const part = this.#pages[(position - offset) / PAGE_SIZE]?.subarray(offset, offset + target.length);
    if (part) target.set(part);
    return part?.length ?? this.#withFile("read", () => this.#readFile(target, position - this.#heldSize));
  }

  #readFile(target: Uint8Array, position: number): number {
    const length = readSync(this.#file(), target, 0, target.length, position);
    if (length === 0) throw new Error("it has been cut short");
    return length;
  }

  #withFile<Result>(action: FileError["action"], work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw new SpoolError(action, `a temporary file in ${this.#folder}`, error);
    }
  }

  #file(): number {
    if (this.#descriptor === undefined) {
      const path = join(this.#folder, `ridley-${randomUUID()}`);
      this.#descriptor = openSync(path, "wx+", OWNER_ONLY);
      // With no name, it goes when the process does, however that ends.
      rmSync(path);
    }
    return this.#descriptor;
  }
}
