// Allocates a model's typed arrays, and turns a lack of memory into an error that says so.

interface ArrayType<Values> {
  new (length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

export class OutOfMemoryError extends RangeError {
  /** What ran out, without the advice. */
  readonly reason: string;

  constructor(reason: string, cause?: unknown) {
    super(`Out of memory: ${reason}. Split the data, or stream it instead`, cause ? { cause } : {});
    this.reason = reason;
  }
}

function megabytes(bytes: number): string {
  return `${Number((bytes / 2 ** 20).toPrecision(3))} MiB`;
}

/** An array for the length of one operation. The operation itself counts it, by `Budget.countWork`. */
export function allocate<Values>(type: ArrayType<Values>, length: number): Values {
  try {
    return new type(length);
  } catch (cause) {
    throw new OutOfMemoryError(
      `the host refused the model another ${megabytes(length * type.BYTES_PER_ELEMENT)}`,
      cause,
    );
  }
}

/** The next size of a table, whose sizes are powers of two. Small ones take long steps, as each step copies it all. */
export function nextSize(size: number): number {
  return (size < 1 << 20 ? 4 : 2) * size;
}

/** Counts the bytes that hold a model's terms and statements, and if asked those of the work on them. */
export class Budget {
  readonly limit: number;
  /**
   * Whether working memory counts against the limit. It is never given back, as the collector frees it when it likes,
   * so this is for a model that serves one operation.
   */
  includesWork = false;
  #used = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  /** How much more working memory the limit allows. */
  get roomForWork(): number {
    return this.includesWork ? this.limit - this.#used : Infinity;
  }

  /** Counts working memory, before it is taken. */
  countWork(bytes: number): void {
    if (!this.includesWork) return;
    this.#require(this.#used + bytes);
    this.#used += bytes;
  }

  /** A zeroed array, in place of one of `freed` bytes. */
  take<Values>(type: ArrayType<Values>, length: number, freed = 0): Values {
    const used = this.#used + length * type.BYTES_PER_ELEMENT - freed;
    this.#require(used);
    const values = allocate(type, length);
    this.#used = used;
    return values;
  }

  /** A longer copy of an array. */
  grow<Values extends Int32Array | Float64Array | Uint8Array>(old: Values, length: number): Values {
    const values = this.take(old.constructor as ArrayType<Values>, length, old.byteLength);
    values.set(old);
    return values;
  }

  #require(total: number): void {
    if (total > this.limit)
      throw new OutOfMemoryError(`the model needs more than its limit of ${megabytes(this.limit)}`);
  }
}

/** Working memory whose size rises and falls. A budget counts the most that it has been. */
export class PeakMemory {
  readonly #budget: Budget;
  #peak = 0;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** The largest size that the budget allows it. */
  get limit(): number {
    return this.#peak + this.#budget.roomForWork;
  }

  reach(bytes: number): void {
    if (bytes <= this.#peak) return;
    this.#budget.countWork(bytes - this.#peak);
    this.#peak = bytes;
  }
}
