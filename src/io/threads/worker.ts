// A worker thread: converts the ranges that it is sent, in order.

import { type MessagePort, workerData } from "node:worker_threads";
import { useModule } from "ridley";
import { convertRange, type Plan, type RangeResult } from "./range-conversion.js";
import type { Range } from "./ranges.js";

export interface WorkerData {
  readonly port: MessagePort;
  /** Shared, so that code is optimised once for all threads. */
  readonly module: WebAssembly.Module;
  readonly plan: Plan;
}

export interface Task {
  readonly range: Range;
  readonly buffer: SharedArrayBuffer;
}

/** The first message says that the worker is ready, and each of the rest answers a task. */
export type Reply = RangeResult | "ready";

const { port, module, plan } = workerData as WorkerData;
useModule(module);
port.on("message", ({ range, buffer }: Task) => port.postMessage(convertRange(plan, range, buffer) satisfies Reply));
port.postMessage("ready" satisfies Reply);
