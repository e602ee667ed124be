// Has another thread read the pipe on standard input. Taking bytes from a pipe costs half as much as parsing them.

import { ignore } from "../../core/internal/input.js";
import { WorkerThread } from "../threads/worker-thread.js";
import type { Reply } from "./stdin-worker.js";

const BUFFER_SIZE = 512 * 1024;
const BUFFER_COUNT = 8;

export class StdinThread {
  readonly #replies: Reply[] = [];
  readonly #thread = new WorkerThread<ArrayBuffer, Reply>(
    "stdin-worker.cjs",
    {},
    (reply) => this.#replies.push(reply),
    () => this.#wake(),
  );
  /** How much of the first reply has been taken. */
  #taken = 0;
  #wake = ignore;

  constructor() {
    this.#thread.holdProcess(false);
  }

  get isReady(): boolean {
    return this.#thread.state === "ready";
  }

  /** From now on, nothing else may read the pipe. */
  begin(): void {
    for (let count = 0; count < BUFFER_COUNT; count++) this.#lend(new ArrayBuffer(BUFFER_SIZE));
  }

  pull(target: Uint8Array): number | undefined {
    if (this.#replies.length === 0) this.#thread.poll();
    const [bytes] = this.#replies;
    if (!ArrayBuffer.isView(bytes)) return undefined;
    const part = bytes.subarray(this.#taken, this.#taken + target.length);
    const { length } = part;
    target.set(part);
    this.#taken += length;
    if (this.#taken === bytes.length) {
      this.#taken = 0;
      this.#replies.shift();
      this.#lend(bytes.buffer);
    }
    return length;
  }

  async next(): Promise<Uint8Array | undefined> {
    this.#thread.holdProcess(true);
    while (this.#replies.length === 0 && this.isReady) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    this.#thread.holdProcess(false);
    const [reply] = this.#replies;
    if (!reply) throw new Error("the thread that was reading it has stopped");
    if (ArrayBuffer.isView(reply)) {
      const chunk = Buffer.allocUnsafe(reply.length - this.#taken);
      this.pull(chunk);
      return chunk;
    }
    if (reply.error) throw Object.assign(new Error(), reply.error);
    return undefined;
  }

  stop(): void {
    this.#thread.stop().catch(ignore);
  }

  #lend(buffer: ArrayBuffer): void {
    this.#thread.send(buffer, [buffer]);
  }
}
