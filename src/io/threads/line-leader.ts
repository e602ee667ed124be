// Reads a file in a line syntax, or a shard of it, as ranges, and reports on them as on one document.

import { type ReadOptions, WriteError } from "ridley";
import { errorFor, type Fault } from "../../core/internal/errors.js";
import type { ReadExtras } from "../../core/internal/reading.js";
import { Outcome } from "../../core/internal/records.js";
import type { Outlet } from "../output/output.js";
import { convertLines } from "./line-range.js";
import type { RangePlan, RangeResult } from "./plan.js";
import { findLineEnd, type Range, relocator } from "./ranges.js";

/** The main thread's part: it converts the ranges that no worker has, and writes and reports on all in order. */
export class LineLeader {
  /** The offset up to which the file has been converted. */
  position: number;
  isDone = false;
  statements = 0;
  readonly #plan: RangePlan;
  readonly #output: Outlet;
  readonly #options: ReadOptions;
  readonly #extras: ReadExtras;
  readonly #relocate: ReturnType<typeof relocator>;
  #lines = 0;
  #buffer = new SharedArrayBuffer(0);

  constructor(plan: RangePlan, output: Outlet, options: ReadOptions, extras: ReadExtras) {
    this.#plan = plan;
    this.#output = output;
    this.#options = options;
    this.#extras = extras;
    this.#relocate = relocator(plan.file, plan.whole);
    this.position = plan.whole.start;
  }

  /** The start of the first line after `offset`. */
  cut(offset: number): number {
    return findLineEnd(this.#plan.file, offset) + 1;
  }

  /** Converts about `size` bytes more, but none from `limit` on, which is the start of a line or infinite. */
  async readOn(size: number, limit: number): Promise<void> {
    const { whole } = this.#plan;
    const { position } = this;
    const end = Math.min(limit, whole.end);
    // A short rest is not worth a range of its own.
    const isNear = position + 1.5 * size >= end;
    const start = position === whole.start ? position : position - 1;
    const range = { start, end: isNear ? end : Math.min(end, this.cut(position + size)) };
    this.#options.signal?.throwIfAborted();
    const result = convertLines(
      this.#plan,
      { range, buffer: this.#buffer },
      { drain: (bytes) => this.#output.write(bytes), onFault: (fault) => this.#report(fault, range) },
    );
    this.#buffer = result.buffer;
    await this.take(range, result);
  }

  /** Writes the result of the range that comes next, reports its faults, and goes past it. */
  async take(range: Range, result: RangeResult): Promise<void> {
    const { whole } = this.#plan;
    this.#options.signal?.throwIfAborted();
    if (result.length > 0) this.#output.write(new Uint8Array(result.buffer, 0, result.length));
    await this.#output.backlog();
    for (const fault of result.faults) this.#report(fault, range);
    if (result.refusal) throw new WriteError(result.refusal.code, result.refusal.message);
    this.#lines += result.lines;
    this.statements += result.statements;
    this.position = range.end;
    this.isDone = range.end >= whole.end;
    const { statements } = this;
    this.#options.onProgress?.({ bytes: range.end - whole.start, totalBytes: whole.end - whole.start, statements });
  }

  #report(local: Fault, range: Range): void {
    this.#options.signal?.throwIfAborted();
    const fault = this.#relocate(local, range, this.#lines);
    if (fault.outcome === Outcome.Stopped) throw errorFor(fault);
    this.#extras.onFault?.(fault);
    this.#options.onWarning?.(errorFor(fault));
  }
}
