// A worker thread: reads the pipe on standard input into the buffers that it is sent, and sends them back in order.

import { Socket } from "node:net";
import { type MessagePort, workerData } from "node:worker_threads";

/** Some bytes; or the end of the input, and the error that caused it if one did. */
export type Reply =
  Uint8Array<ArrayBuffer> | { readonly error?: Pick<NodeJS.ErrnoException, "message" | "code" | "errno"> };

/** In milliseconds: how long bytes wait for more to fill their buffer. */
const LONGEST_DELAY = 2;

const { port } = workerData as { port: MessagePort };
const landing = Buffer.allocUnsafeSlow(64 * 1024);
/** The first is being filled. */
const buffers: Uint8Array<ArrayBuffer>[] = [];
let length = 0;
let timer: NodeJS.Timeout | undefined;
let socket: Socket | undefined;

function flush(): void {
  clearTimeout(timer);
  timer = undefined;
  const bytes = length > 0 ? buffers.shift()?.subarray(0, length) : undefined;
  length = 0;
  if (bytes) port.postMessage(bytes satisfies Reply, [bytes.buffer]);
  if (buffers.length === 0) socket?.pause();
}

/** Returns whether there is room for more. */
function take(count: number): boolean {
  const buffer = buffers[0] as Uint8Array;
  buffer.set(landing.subarray(0, count), length);
  length += count;
  if (length + landing.length > buffer.length) flush();
  else timer ??= setTimeout(flush, LONGEST_DELAY);
  return buffers.length > 0;
}

function end(error?: NodeJS.ErrnoException): void {
  flush();
  port.postMessage((error ? { error: { ...error, message: error.message } } : {}) satisfies Reply);
}

port.on("message", (buffer: ArrayBuffer) => {
  buffers.push(new Uint8Array(buffer));
  const options = { fd: 0, writable: false, onread: { buffer: landing, callback: take } };
  socket ??= new Socket(options).on("end", end).on("error", end);
  socket.resume();
});
port.postMessage("ready");
