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

/** An array for the length of one operation, which no budget counts. */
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

/** Counts the bytes that hold a model's terms and statements. */
export class Budget {
  readonly limit: number;
  #used = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  /** A zeroed array, in place of one of `freed` bytes. */
  take<Values>(type: ArrayType<Values>, length: number, freed = 0): Values {
    const used = this.#used + length * type.BYTES_PER_ELEMENT - freed;
    if (used > this.limit)
      throw new OutOfMemoryError(`the model needs more than its limit of ${megabytes(this.limit)}`);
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
}
