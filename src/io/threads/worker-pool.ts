// Shares a file among threads. This one, the leader, reads it from start to end. Workers are given ranges that lie
// ahead of it, and when it comes to one it takes the worker's result and skips the range, or else reads that too.

import { coreModule, Pacer } from "../../core/internal/runtime.js";
import type { Plan, RangeResult, RangeTask } from "./plan.js";
import type { Range } from "./ranges.js";
import { newBuffer } from "./shared-bytes.js";
import { WorkerThread } from "./worker-thread.js";

/** Smaller ranges cost more to begin, and the output of larger ones leaves the cache. */
const RANGE_SIZE = 2 * 1024 * 1024;
/** So that a worker never waits for the leader, which may be busy with a stretch of its own. */
const TASKS_PER_WORKER = 3;
/** In ranges: the most that the leader keeps for itself between two of the workers', and the longest rest for them. */
const LONGEST_GAP = 16;
const LONGEST_REST = 64;

/** What the leader does, which depends on the syntax. */
export interface Leader<Task extends RangeTask, Result extends Pick<RangeResult, "buffer">> {
  /** The offset up to which the file has been converted. */
  readonly position: number;
  readonly isDone: boolean;
  /** What to multiply the size of ranges by. */
  readonly scale: number;
  /** The start of a line after `offset` at which a range could begin, if one is near. */
  cut(offset: number): number | undefined;
  /** Adds what a worker must know, unless it is too much to send. */
  complete(task: RangeTask): Task | undefined;
  /** Converts about `size` bytes more, but none from `limit` on, which is a cut or infinite. */
  readOn(size: number, limit: number): Promise<void>;
  /** Goes past the range that comes next, if its result can be used. */
  take(task: Task, result: Result): Promise<boolean>;
}

/** A range that a worker has been given. */
interface Slot<Task, Result> {
  readonly task: Task;
  readonly worker: WorkerThread<Task, Result | undefined>;
  isAnswered: boolean;
  /** Missing if the worker failed. The leader then meets the error as one thread would. */
  result?: Result | undefined;
}

class Pool<Task extends RangeTask, Result extends Pick<RangeResult, "buffer">> {
  readonly #leader: Leader<Task, Result>;
  readonly #end: number;
  /** The variable lets a test cut a small document. */
  readonly #fullSize = Number(process.env.RIDLEY_RANGE_SIZE) || RANGE_SIZE;
  readonly #workers: WorkerThread<Task, Result | undefined>[];
  readonly #slots: Slot<Task, Result>[] = [];
  readonly #buffers: SharedArrayBuffer[] = [];
  /** In ranges, what the leader keeps for itself before each of the workers'. It follows how fast they are. */
  #gap: number;
  /** How many ranges in a row were of no use, and the position up to which the workers rest for that. */
  #misses = 0;
  #restEnd = 0;
  #wake = (): void => {};

  constructor(plan: Plan, jobs: number, leader: Leader<Task, Result>) {
    this.#leader = leader;
    this.#end = plan.whole.end;
    const count = Math.min(jobs, Math.floor((plan.whole.end - plan.whole.start) / this.#fullSize)) - 1;
    this.#workers = Array.from({ length: count }, () => this.#start(plan));
    this.#gap = 1 / Math.max(1, count);
  }

  async run(): Promise<void> {
    const leader = this.#leader;
    const pacer = new Pacer();
    while (!leader.isDone) {
      for (const worker of this.#workers) worker.poll();
      while (this.#delegate());
      const [slot] = this.#slots;
      // The workers end while the leader reads the last stretch.
      if (!slot && leader.position + 2 * this.#size >= this.#end) void this.stop();
      const limit = slot ? slot.task.range.start + 1 : Infinity;
      if (slot && leader.position === limit) await this.#collect(slot);
      else await leader.readOn(this.#size, limit);
      if (pacer.isDue) await pacer.pause();
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.stop()));
  }

  get #size(): number {
    return Math.ceil(this.#fullSize * this.#leader.scale);
  }

  #start(plan: Plan): WorkerThread<Task, Result | undefined> {
    const onReply = (result: Result | undefined): void => {
      Object.assign(this.#unanswered(worker)[0] ?? {}, { result, isAnswered: true });
    };
    const data = { module: coreModule(), plan };
    const worker = new WorkerThread<Task, Result | undefined>("worker.cjs", data, onReply, () => this.#wake());
    return worker;
  }

  #unanswered(worker: WorkerThread<Task, Result | undefined>): Slot<Task, Result>[] {
    return this.#slots.filter((slot) => slot.worker === worker && !slot.isAnswered);
  }

  /** Gives the least busy worker one more range. Returns false if there is none to give now. */
  #delegate(): boolean {
    const leader = this.#leader;
    const ready = this.#workers.filter(({ state }) => state === "ready");
    const [worker] = ready.sort((a, b) => this.#unanswered(a).length - this.#unanswered(b).length);
    if (!worker || this.#slots.length >= TASKS_PER_WORKER * ready.length) return false;
    if (leader.position < this.#restEnd) return false;
    const range = this.#nextRange();
    const task = range && leader.complete({ range, buffer: this.#buffers.pop() ?? newBuffer() });
    if (!task) {
      this.#restEnd = leader.position + this.#size;
      this.#miss();
      return false;
    }
    this.#slots.push({ task, worker, isAnswered: false });
    worker.send(task);
    return true;
  }

  /** The end of the file is left to the leader. */
  #nextRange(): Range | undefined {
    const leader = this.#leader;
    const last = this.#slots.at(-1)?.task.range.end;
    const gap = Math.round(this.#size * (last === undefined ? Math.max(1, this.#gap) : this.#gap));
    const first = gap === 0 ? last : leader.cut((last ?? leader.position) + gap);
    const end = first && leader.cut(first + this.#size);
    return end && end < this.#end ? { start: first - 1, end } : undefined;
  }

  async #collect(slot: Slot<Task, Result>): Promise<void> {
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
    const { task, result } = slot;
    if (result && (await this.#leader.take(task, result))) this.#misses = 0;
    else this.#miss();
    this.#slots.shift();
    if (result) this.#buffers.push(result.buffer);
  }

  /** One surprise can spoil all the ranges in hand. After more than that, work in vain is kept to a small part. */
  #miss(): void {
    const excess = ++this.#misses - TASKS_PER_WORKER * this.#workers.length;
    if (excess > 0) this.#restEnd = this.#leader.position + this.#size * Math.min(2 ** excess, LONGEST_REST);
  }
}

/** Runs a leader to its end, with `jobs - 1` workers. At most a few results for each are held, however slow it is. */
export async function lead<Task extends RangeTask, Result extends Pick<RangeResult, "buffer">>(
  leader: Leader<Task, Result>,
  plan: Plan,
  jobs: number,
): Promise<void> {
  const pool = new Pool(plan, jobs, leader);
  try {
    await pool.run();
  } finally {
    await pool.stop();
  }
}
