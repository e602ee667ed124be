// A worker thread: converts the ranges that it is sent, in order.

import { type MessagePort, workerData } from "node:worker_threads";
import { useModule } from "ridley";
import { convertLines } from "./line-range.js";
import type { RangePlan, RangeResult, RangeTask } from "./plan.js";
import { reopened } from "./ranges.js";

interface WorkerData {
  readonly port: MessagePort;
  /** Shared, so that code is optimised once for all threads. */
  readonly module: WebAssembly.Module;
  readonly plan: RangePlan;
}

function answer(plan: RangePlan, task: RangeTask): RangeResult | undefined {
  try {
    return convertLines(plan, task);
  } catch {
    // The leader reads the range itself, and throws what one thread would.
    return undefined;
  }
}

const { port, module, plan } = workerData as WorkerData;
const file = reopened(plan.file);
if (file) {
  useModule(module);
  port.on("message", (task: RangeTask) => port.postMessage(answer({ ...plan, file }, task)));
  port.postMessage("ready");
}
