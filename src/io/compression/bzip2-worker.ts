// A worker thread: decodes the blocks of bzip2 data that it is sent, in order.

import { type MessagePort, workerData } from "node:worker_threads";
import { type Bzip2Block, Bzip2Decoder } from "../../core/internal/bzip2.js";

export interface Task {
  /** From one mark to the next. `start` is the bit of the first byte at which that begins. */
  readonly input: Uint8Array;
  readonly start: number;
  readonly buffer: ArrayBuffer;
}

/** Has no block if the input is not one, whole and sound. */
export interface Reply {
  readonly block: Bzip2Block | undefined;
}

const { port, module } = workerData as { port: MessagePort; module: WebAssembly.Module };
const decoder = new Bzip2Decoder(module);
port.on("message", ({ input, start, buffer }: Task) => {
  const block = decoder.decode(input, start, buffer);
  port.postMessage({ block: typeof block === "object" ? block : undefined } satisfies Reply, [buffer]);
});
port.postMessage("ready");
