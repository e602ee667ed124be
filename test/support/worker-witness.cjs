// Preloaded into a program, shows whether its worker threads do any work: the output cannot, since the main thread
// takes over from a worker that fails. A worker adds the lines "ready", "result" and "exit" to the file WORKER_LOG.

const { appendFileSync, existsSync } = require("node:fs");
const { fileURLToPath } = require("node:url");
const threads = require("node:worker_threads");

const LOG = process.env.WORKER_LOG;
const PATIENCE = 20_000;

if (threads.isMainThread) {
  threads.Worker = class extends threads.Worker {
    constructor(file, options) {
      // This file runs first in the worker. A flag could do that only in Node.
      super(__filename, { ...options, workerData: { ...options.workerData, witnessed: fileURLToPath(file) } });
      // On a busy machine, the main thread could otherwise do everything before the worker has started.
      const pause = new Int32Array(new SharedArrayBuffer(4));
      for (const end = Date.now() + PATIENCE; !existsSync(LOG) && Date.now() < end; ) Atomics.wait(pause, 0, 0, 10);
    }
  };
  require("node:module").syncBuiltinESMExports();
} else {
  const { port } = threads.workerData;
  const send = port.postMessage.bind(port);
  port.postMessage = (message, transfer) => {
    if (message !== "ready") appendFileSync(LOG, "result\n");
    send(message, transfer);
    if (message === "ready") appendFileSync(LOG, "ready\n");
  };
  process.on("exit", () => appendFileSync(LOG, "exit\n"));
  require(threads.workerData.witnessed);
}
