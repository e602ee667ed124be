// Shares a few instances of a binary among any number of readers and writers.
//
// A WebAssembly memory is slow to make and reserves gigabytes of address space, so a session only borrows one. When
// others need it, the session's state is copied out to ordinary arrays, and later copied back to the same addresses
// of any instance. A session that is abandoned is thus collected like any object: nothing needs freeing.

import type { Core, SessionExports } from "./exports.js";
import { Instance } from "./instance.js";
import { coreModule } from "./module.js";

/** How many instances may be waiting for their sessions before a small session is moved out. */
const FEW_INSTANCES = 4;
/** The same for a session of any size. Moving a large one at each chunk would take quadratic time. */
const MOST_INSTANCES = 32;
const SMALL_HEAP = 1 << 20;
/** A memory never shrinks, so one that has grown past this is not used again. */
const LARGEST_REUSED = 32 << 20;

/** A copy of a span of memory. */
export interface Span {
  readonly start: number;
  readonly bytes: Uint8Array;
}

/** Copies out the state of the session that `instance` holds. The current records are lost, unless `isMidBlock`. */
export function saveState(instance: Instance<SessionExports>, isMidBlock = false): Span[] {
  const { core } = instance;
  const copy = (start: number, end: number): Span => ({ start, bytes: instance.bytes.slice(start, end >>> 0) });
  if (!isMidBlock) core.parkReader();
  core.saveGlobals(core.heapStart());
  return isMidBlock
    ? [copy(0, core.heapEnd())]
    : [copy(core.heapStart(), core.heapEnd()), copy(core.windowStart(), core.windowEnd())];
}

/** The instance must have the `hashSeed` of the one that the state was saved from. */
export function loadState(instance: Instance<SessionExports>, state: readonly Span[]): void {
  const { core } = instance;
  for (const { start, bytes } of state) {
    core.reserveHeap(Math.max(0, start + bytes.length - core.heapStart()));
    instance.bytes.set(bytes, start);
  }
  core.loadGlobals(core.heapStart());
}

type Entry<Exports extends SessionExports> = Session<Exports> | WeakRef<Session<Exports>>;

/** The instances of one binary. */
export class Pool<Exports extends SessionExports> {
  readonly module: () => WebAssembly.Module;
  readonly idle: Instance<Exports>[] = [];
  /**
   * The sessions that hold an instance without using it, the longest waiting first. A large one is held weakly, so that
   * its memory goes if it is abandoned.
   */
  readonly #waiting = new Set<Entry<Exports>>();
  /** The last to begin waiting. It mostly goes on first, so it is spared the cost of joining the set. */
  #latest: Entry<Exports> | undefined;

  constructor(module: () => WebAssembly.Module) {
    this.module = module;
  }

  add(entry: Entry<Exports>): void {
    if (this.#latest && this.#latest !== entry) this.#waiting.add(this.#latest);
    this.#latest = entry;
  }

  remove(entry: Entry<Exports>): void {
    if (this.#latest === entry) this.#latest = undefined;
    if (this.#waiting.size > 0) this.#waiting.delete(entry);
  }

  /** All the waiting sessions. */
  waiting(): Set<Entry<Exports>> {
    if (this.#latest) this.#waiting.add(this.#latest);
    this.#latest = undefined;
    return this.#waiting;
  }
}

const CORE_POOL = /* @__PURE__ */ new Pool(coreModule);

export class Session<Exports extends SessionExports = Core> {
  readonly #pool: Pool<Exports>;
  #instance: Instance<Exports> | undefined;
  #parked: Span[] | undefined;
  #isMidBlock = false;
  /** What stands for this session in `waiting`. */
  #entry: Entry<Exports> = this;

  /** Without a pool, it is a session of the core. */
  constructor(pool = CORE_POOL as Pool<Exports>) {
    this.#pool = pool;
  }

  /** Returns an instance that holds this session's state, and keeps it until `leave` or `close`. */
  enter(): Instance<Exports> {
    if (this.#instance) {
      this.#pool.remove(this.#entry);
      return this.#instance;
    }
    const instance = this.#pool.idle.pop() ?? this.#evict() ?? new Instance<Exports>(this.#pool.module());
    if (this.#parked) loadState(instance, this.#parked);
    else instance.reset();
    this.#parked = undefined;
    instance.core.forgetTerms?.();
    this.#instance = instance;
    return instance;
  }

  /** Lets other sessions take the instance. The current records and output are lost, unless `isMidBlock`. */
  leave(isMidBlock = false): void {
    this.#isMidBlock = isMidBlock;
    if (!this.#instance) return;
    // Some edge runtimes have no `WeakRef`.
    if (this.#entry === this && this.#isLarge() && typeof WeakRef === "function") {
      this.#pool.remove(this);
      this.#entry = new WeakRef(this);
    }
    this.#pool.add(this.#entry);
  }

  /** Runs `work` between `enter` and `leave`. */
  use<Result>(work: (instance: Instance<Exports>) => Result, isMidBlock = false): Result {
    try {
      return work(this.enter());
    } finally {
      this.leave(isMidBlock);
    }
  }

  /** Ends the session, and gives its instance to the next. */
  close(): void {
    const instance = this.#instance;
    this.#pool.remove(this.#entry);
    this.#instance = this.#parked = undefined;
    const { idle } = this.#pool;
    if (instance && idle.length < FEW_INSTANCES && instance.bytes.length <= LARGEST_REUSED) idle.push(instance);
  }

  #evict(): Instance<Exports> | undefined {
    const waiting = this.#pool.waiting();
    if (waiting.size < FEW_INSTANCES) return undefined;
    for (const entry of waiting) {
      const session = entry instanceof Session ? entry : entry.deref();
      if (!session) waiting.delete(entry);
      else if (waiting.size >= MOST_INSTANCES || !(session.#isMidBlock || session.#isLarge())) return session.#park();
    }
    return undefined;
  }

  #isLarge(): boolean {
    const { core } = this.#instance as Instance<Exports>;
    return (core.heapEnd() - core.heapStart()) >>> 0 > SMALL_HEAP;
  }

  #park(): Instance<Exports> {
    const instance = this.#instance as Instance<Exports>;
    this.#parked = saveState(instance, this.#isMidBlock);
    this.#pool.remove(this.#entry);
    this.#instance = undefined;
    return instance;
  }
}

/** Runs `work` in a session of its own, which ends with it. */
export function withInstance<Result>(work: (instance: Instance) => Result): Result {
  const session = new Session();
  try {
    return work(session.enter());
  } finally {
    session.close();
  }
}
