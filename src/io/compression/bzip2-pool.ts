// Decodes the coming blocks of bzip2 data on several threads, this one among them.
//
// It guesses that a block lies between each mark and the next. A result is used only when the core's walk arrives at
// its start, and the core decodes again whatever failed here, so threads change no result and no error.

import {
  BLOCK_MARK,
  type Bzip2Block,
  type Bzip2Decoder,
  blockBuffer,
  HEAD_BITS,
  type Lookahead,
  MARK_BITS,
} from "../../core/internal/bzip2.js";
import { bunzip2, type Chunks, contentChunks, ignore } from "../../core/internal/input.js";
import { usableCores } from "../threads/cores.js";
import { WorkerThread } from "../threads/worker-thread.js";
import type { Reply, Task } from "./bzip2-worker.js";

/** More would decode faster than one thread can parse. */
const MOST_AUTOMATIC_JOBS = 8;
/** Threads repay their start on a file of this size, or of which so many blocks have been read already. */
const WORTHWHILE_SIZE = 1536 * 1024;
const WORTHWHILE_BLOCKS = 16;
/** The same count, when the threads were asked for. */
const FEWEST_BLOCKS = 2;
/** So that a worker never waits for this thread, which may be busy with a block of its own. */
const TASKS_PER_WORKER = 3;
/** How far the source is read beyond the last block begun. */
const READ_AHEAD_BITS = 8 * 1024 * 1024;

type BitWindow = Parameters<Lookahead>[0];

/** A guessed block that has been begun. */
interface Slot {
  readonly start: number;
  reply?: Reply;
}

interface PoolWorker {
  readonly thread: WorkerThread<Task, Reply>;
  /** Those that it has still to fill. */
  readonly slots: Slot[];
}

export class BlockPool {
  readonly #workerCount: number;
  /** No block is begun from this bit on. */
  readonly #limit: number;
  readonly #workers: PoolWorker[] = [];
  readonly #slots: Slot[] = [];
  readonly #buffers: ArrayBuffer[] = [];
  #blocksBeforeStart: number;
  /** The block that the reader has now. */
  #lent: Bzip2Block | undefined;
  /** The mark at which the next slot begins. */
  #next = 0;
  #isReading = false;
  #isStopped = false;
  #wake = ignore;

  constructor(workerCount: number, blocksBeforeStart: number, limit: number) {
    this.#limit = limit;
    this.#workerCount = workerCount;
    this.#blocksBeforeStart = blocksBeforeStart;
  }

  /** The block at `window.used`, unless the caller is to decode it. */
  async take(window: BitWindow, decoder: Bzip2Decoder): Promise<Bzip2Block | undefined> {
    if (this.#blocksBeforeStart-- > 0 || this.#isStopped) return undefined;
    while (this.#workers.length < this.#workerCount) this.#workers.push(this.#startWorker(decoder.module));
    if (this.#lent) this.#buffers.push(this.#lent.bytes.buffer);
    this.#lent = undefined;
    const slots = this.#slots;
    while (slots[0] && slots[0].start < window.used) slots.shift();
    this.#next = Math.max(this.#next, window.used);

    while (!this.#isStopped) {
      this.#readAhead(window);
      for (const worker of this.#workers) this.#supply(worker, window);
      if (slots[0]?.reply) {
        if (slots[0].start === window.used) this.#lent = slots.shift()?.reply?.block;
        break;
      }
      const [slot, task] = this.#begin(window) ?? [];
      if (slot && task) {
        const block = decoder.decode(task.input, task.start, task.buffer);
        slot.reply = { block: typeof block === "object" ? block : undefined };
      } else if (slots.length > 0) {
        await this.#change();
      } else {
        break;
      }
    }
    return this.#lent;
  }

  stop(): void {
    this.#isStopped = true;
    for (const { thread } of this.#workers) thread.stop().catch(ignore);
    this.#wake();
  }

  #startWorker(module: WebAssembly.Module): PoolWorker {
    const slots: Slot[] = [];
    const fill = (reply: Reply): void => void Object.assign(slots.shift() ?? {}, { reply });
    const thread = new WorkerThread<Task, Reply>("bzip2-worker.cjs", { module }, fill, () => this.#wake());
    thread.holdProcess(false);
    return { thread, slots };
  }

  /** Only this wait keeps the process alive, as the reader may be dropped at any other time. */
  async #change(): Promise<void> {
    for (const { thread } of this.#workers) thread.holdProcess(true);
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
    });
    for (const { thread } of this.#workers) thread.holdProcess(false);
  }

  /** Never waited for, as the source may be silent. After its end or a failure, which the core meets in turn, it stays off. */
  #readAhead(window: BitWindow): void {
    if (this.#isReading || this.#isStopped || window.end > Math.min(this.#next + READ_AHEAD_BITS, this.#limit)) return;
    this.#isReading = true;
    window.extend().then((hasMore) => {
      this.#isReading = !hasMore;
      this.#readAhead(window);
      this.#wake();
    }, ignore);
  }

  #supply({ thread, slots }: PoolWorker, window: BitWindow): void {
    thread.poll();
    if (thread.state === "dead") for (const slot of slots.splice(0)) slot.reply = { block: undefined };
    while (thread.state === "ready" && slots.length < TASKS_PER_WORKER) {
      const [slot, task] = this.#begin(window) ?? [];
      if (!slot || !task) return;
      slots.push(slot);
      const input = task.input.slice();
      thread.send({ ...task, input }, [input.buffer, task.buffer]);
    }
  }

  /** The next guess, if it has arrived and there is room for it. */
  #begin(window: BitWindow): [Slot, Task] | undefined {
    while (this.#next < this.#limit && this.#slots.length < TASKS_PER_WORKER * (this.#workerCount + 1)) {
      const start = this.#next;
      const end = window.findMark(start + HEAD_BITS);
      if (end === undefined) break;
      this.#next = end;
      if (window.bits(start, MARK_BITS) !== BLOCK_MARK) continue;
      const slot = { start };
      this.#slots.push(slot);
      return [slot, { input: window.view(start, end), start: start % 8, buffer: this.#buffers.pop() ?? blockBuffer() }];
    }
    return undefined;
  }
}

/** A pool for `size` bytes of data, unless one thread is to decode them. It leaves alone the blocks from the bit `limit` on. */
export function poolFor(size: number, jobs: number | undefined, limit = Infinity): BlockPool | undefined {
  const threads = jobs ?? Math.min(usableCores(), MOST_AUTOMATIC_JOBS);
  const patience = size >= WORTHWHILE_SIZE ? 0 : jobs ? FEWEST_BLOCKS : WORTHWHILE_BLOCKS;
  return threads > 1 ? new BlockPool(threads - 1, patience, limit) : undefined;
}

/** The content of bzip2 data, decoded on `jobs` threads; by default, on as many as help. */
export function decompressBzip2(source: Chunks, jobs?: number): Chunks {
  async function* decode(count: (bytes: number) => void): AsyncGenerator<Uint8Array> {
    const pool = poolFor(source.totalBytes ?? 0, jobs);
    try {
      yield* bunzip2(source, count, pool?.take.bind(pool));
    } finally {
      pool?.stop();
    }
  }
  return contentChunks(source, decode);
}
