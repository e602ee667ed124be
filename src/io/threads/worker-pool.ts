// Shares a file among threads. This one, the leader, reads it from start to end. Workers are given ranges that lie
// ahead of it, and when it comes to one it takes the worker's result and skips the range, or else reads that too.

import { coreModule, Pacer } from "../../core/internal/runtime.js";
import type { LineLeader } from "./line-leader.js";
import type { RangePlan, RangeResult, RangeTask } from "./plan.js";
import type { Range } from "./ranges.js";
import { newBuffer } from "./shared-bytes.js";
import { WorkerThread } from "./worker-thread.js";

/** Smaller ranges cost more to begin, and the output of larger ones leaves the cache. */
const RANGE_SIZE = 2 * 1024 * 1024;
/** So that a worker never waits for the leader, which may be busy with a stretch of its own. */
const TASKS_PER_WORKER = 3;
/** In ranges: the most that the leader keeps for itself between two of the workers'. */
const LONGEST_GAP = 16;

type RangeWorker = WorkerThread<RangeTask, RangeResult | undefined>;

/** A range that a worker has been given. */
interface Slot {
  readonly range: Range;
  readonly worker: RangeWorker;
  isAnswered: boolean;
  /** Missing if the worker failed. The leader then meets the error as one thread would. */
  result?: RangeResult | undefined;
}

/** `jobs - 1` workers, and the choice of their ranges. */
export class WorkerPool {
  readonly #leader: LineLeader;
  readonly #end: number;
  /** The variable lets a test cut a small document. */
  readonly #size = Number(process.env.RIDLEY_RANGE_SIZE) || RANGE_SIZE;
  readonly #workers: RangeWorker[];
  readonly #slots: Slot[] = [];
  readonly #buffers: SharedArrayBuffer[] = [];
  /** In ranges, what the leader keeps for itself before each of the workers'. It follows how fast they are. */
  #gap: number;
  #wake = (): void => {};

  constructor(plan: RangePlan, jobs: number, leader: LineLeader) {
    this.#leader = leader;
    this.#end = plan.whole.end;
    const count = Math.min(jobs, Math.floor((plan.whole.end - plan.whole.start) / this.#size)) - 1;
    this.#workers = Array.from({ length: count }, () => this.#start(plan));
    this.#gap = 1 / Math.max(1, count);
  }

  /** Runs the leader to its end. At most a few results for each worker are held, however slow the output is. */
  async run(): Promise<void> {
    try {
      await this.#lead();
    } finally {
      await this.#stop();
    }
  }

  async #lead(): Promise<void> {
    const leader = this.#leader;
    const pacer = new Pacer();
    while (!leader.isDone) {
      for (const worker of this.#workers) worker.poll();
      while (this.#delegate());
      const [slot] = this.#slots;
      // The workers end while the leader reads the last stretch.
      if (!slot && leader.position + 2 * this.#size >= this.#end) void this.#stop();
      const limit = slot ? slot.range.start + 1 : Infinity;
      if (slot && leader.position === limit) await this.#collect(slot);
      else await leader.readOn(this.#size, limit);
      if (pacer.isDue) await pacer.pause();
    }
  }

  async #stop(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.stop()));
  }

  #start(plan: RangePlan): RangeWorker {
    const onReply = (result: RangeResult | undefined): void => {
      Object.assign(this.#unanswered(worker)[0] ?? {}, { result, isAnswered: true });
    };
    const data = { module: coreModule(), plan };
    const worker: RangeWorker = new WorkerThread("worker.cjs", data, onReply, () => this.#wake());
    return worker;
  }

  #unanswered(worker: RangeWorker): Slot[] {
    return this.#slots.filter((slot) => slot.worker === worker && !slot.isAnswered);
  }

  /** Gives the least busy worker one more range. Returns false if there is none to give now. */
  #delegate(): boolean {
    const ready = this.#workers.filter(({ state }) => state === "ready");
    const [worker] = ready.sort((a, b) => this.#unanswered(a).length - this.#unanswered(b).length);
    if (!worker || this.#slots.length >= TASKS_PER_WORKER * ready.length) return false;
    const range = this.#nextRange();
    if (!range) return false;
    this.#slots.push({ range, worker, isAnswered: false });
    worker.send({ range, buffer: this.#buffers.pop() ?? newBuffer() });
    return true;
  }

  /** The end of the file is left to the leader. */
  #nextRange(): Range | undefined {
    const leader = this.#leader;
    const last = this.#slots.at(-1)?.range.end;
    const gap = Math.round(this.#size * (last === undefined ? Math.max(1, this.#gap) : this.#gap));
    const first = last !== undefined && gap === 0 ? last : leader.cut((last ?? leader.position) + gap);
    const end = leader.cut(first + this.#size);
    return end < this.#end ? { start: first - 1, end } : undefined;
  }

  async #collect(slot: Slot): Promise<void> {
    const count = this.#workers.length;
    const step = 1 / (16 * count);
    if (!slot.isAnswered) this.#gap = Math.min(LONGEST_GAP, 1.125 * this.#gap + step);
    else if (this.#slots.filter(({ isAnswered }) => !isAnswered).length <= count) {
      this.#gap = Math.max(0, 0.9375 * this.#gap - step / 2);
    }
    while (!slot.isAnswered && slot.worker.state !== "dead") {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    const { range, result } = slot;
    // A worker gives up a crowded range after few of its faults, so little work is lost.
    if (result && !result.isCrowded) await this.#leader.take(range, result);
    this.#slots.shift();
    if (result) this.#buffers.push(result.buffer);
  }
}
