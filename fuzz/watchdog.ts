// Ends the process if one input takes too long. It has a thread of its own, as a hang blocks every timer of this one.

import { Worker } from "node:worker_threads";

// Plain JavaScript, as a worker does not inherit the TypeScript loader. Its console would wait for the main thread.
const WATCH = `
  const { progress, seconds, message } = require("node:worker_threads").workerData;
  let seen = -1;
  setInterval(() => {
    const index = Atomics.load(progress, 0);
    if (index === seen) {
      require("node:fs").writeSync(2, message + index + "\\n");
      process.kill(process.pid, "SIGKILL");
    }
    seen = index;
  }, 1000 * seconds);
`;

/** Returns a function to call with the index of each input. At a hang, that index is printed after `message`. */
export function startWatchdog(seconds: number, message: string): (index: number) => void {
  const progress = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  new Worker(WATCH, { eval: true, execArgv: [], workerData: { progress, seconds, message } }).unref();
  return (index) => Atomics.store(progress, 0, index);
}
