// Writes to a descriptor on another thread, so that the next output is made meanwhile.

import { write } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { FileError } from "../open/file-error.js";
import type { Outlet } from "./output.js";

/** Past this much waiting output, the reader is held back. */
const BACKLOG_SIZE = 1024 * 1024;

function writeSome(descriptor: number, bytes: Uint8Array): Promise<number> {
  return new Promise((resolve, reject) => {
    write(descriptor, bytes, (error, length) => {
      // Another process has made the pipe non-blocking.
      if (error?.code === "EAGAIN") resolve(setTimeout(1, 0));
      else if (error) reject(error);
      else resolve(length);
    });
  });
}

/** Fills one buffer while the other is written. */
export class BackgroundWriter implements Outlet {
  readonly #name: string;
  readonly #descriptor: number;
  #waiting = Buffer.allocUnsafeSlow(2 * BACKLOG_SIZE);
  #spare = Buffer.allocUnsafeSlow(2 * BACKLOG_SIZE);
  #length = 0;
  /** The write in progress. One that has failed stays here. */
  #writing: Promise<void> | undefined;
  #hasFailed = false;

  constructor(name: string, descriptor: number) {
    this.#name = name;
    this.#descriptor = descriptor;
  }

  write(bytes: Uint8Array): void {
    const length = this.#length + bytes.length;
    if (length > this.#waiting.length) this.#waiting = Buffer.concat([this.#waiting], 2 * length);
    this.#waiting.set(bytes, this.#length);
    this.#length = length;
    if (!this.#writing) this.#start();
  }

  backlog(): Promise<void> | undefined {
    return this.#hasFailed || this.#length >= BACKLOG_SIZE ? this.#writing : undefined;
  }

  /** Resolves when all has been written. */
  async drain(): Promise<void> {
    while (this.#writing) await this.#writing;
  }

  #start(): void {
    const bytes = this.#waiting.subarray(0, this.#length);
    [this.#waiting, this.#spare, this.#length] = [this.#spare, this.#waiting, 0];
    this.#writing = this.#send(bytes);
    this.#writing.catch(() => {
      this.#hasFailed = true;
    });
  }

  async #send(bytes: Uint8Array): Promise<void> {
    try {
      let done = 0;
      do done += await writeSome(this.#descriptor, bytes.subarray(done));
      while (done < bytes.length);
    } catch (error) {
      throw new FileError("write", this.#name, error);
    }
    this.#writing = undefined;
    if (this.#length > 0) this.#start();
  }
}
