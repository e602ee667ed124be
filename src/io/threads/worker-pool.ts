// Converts the ranges of a file on several threads, this one among them, and yields the results in order.

import { coreModule, Pacer } from "../../core/internal.js";
import { convertRange, type Plan, type RangeResult } from "./range-conversion.js";
import { linesBetween, type Range } from "./ranges.js";
import type { Task } from "./worker.js";
import { WorkerThread } from "./worker-thread.js";

/** Smaller ranges cost more to begin, and the output of larger ones leaves the cache. */
const RANGE_SIZE = 2 * 1024 * 1024;
/** So that a worker never waits for this thread, which may be busy with a range of its own. */
const TASKS_PER_WORKER = 2;

/** A range that has been begun. */
interface Slot {
  readonly task: Task;
  result?: RangeResult;
}

/** One worker. It is given ranges only once it is ready, and those it has are taken back if it dies. */
class PoolWorker extends WorkerThread<Task, RangeResult> {
  /** The slots that it has still to fill. */
  readonly slots: Slot[];

  constructor(plan: Plan, onChange: () => void) {
    const slots: Slot[] = [];
    super(
      "worker.cjs",
      { module: coreModule(), plan },
      (result) => Object.assign(slots.shift() ?? {}, { result }),
      onChange,
    );
    this.slots = slots;
  }

  give(slot: Slot): void {
    this.slots.push(slot);
    this.send(slot.task);
  }
}

/** Each result is valid until the next is asked for. At most a few for each thread are held, however slow that is. */
export async function* convertRanges(plan: Plan, jobs: number): AsyncGenerator<[Range, RangeResult]> {
  const { file, whole } = plan;
  let wake = (): void => {};
  const count = Math.min(jobs, Math.ceil((whole.end - whole.start) / RANGE_SIZE)) - 1;
  const workers = Array.from({ length: count }, () => new PoolWorker(plan, () => wake()));
  const slots: Slot[] = [];
  const buffers: SharedArrayBuffer[] = [];
  const pacer = new Pacer();
  let next: number | undefined = whole.start;

  const hasRoom = (): boolean => next !== undefined && slots.length < (TASKS_PER_WORKER + 1) * (workers.length + 1);
  const begin = (): Slot => {
    const start = next as number;
    const end = Math.min(linesBetween(file, start, start + RANGE_SIZE).end, whole.end);
    next = end < whole.end ? end - 1 : undefined;
    const slot = { task: { range: { start, end }, buffer: buffers.pop() ?? new SharedArrayBuffer(0) } };
    slots.push(slot);
    return slot;
  };
  const work = (slot: Slot): void => {
    slot.result = convertRange(plan, slot.task.range, slot.task.buffer);
  };

  try {
    while (next !== undefined || slots.length > 0) {
      for (const worker of workers) {
        worker.poll();
        if (worker.state === "dead") worker.slots.splice(0).forEach(work);
        while (worker.state === "ready" && worker.slots.length < TASKS_PER_WORKER && hasRoom()) worker.give(begin());
      }
      const [first] = slots;
      if (first?.result) {
        yield [first.task.range, first.result];
        slots.shift();
        buffers.push(first.result.buffer);
      } else if (hasRoom()) {
        work(begin());
      } else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
      if (pacer.isDue) await pacer.pause();
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()));
  }
}
