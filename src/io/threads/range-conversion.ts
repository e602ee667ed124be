// Converts one range of a file in a line syntax, to the very bytes that it gives in a conversion of the whole.

import { type ParseError, type ReadOptions, WriteError, type WriteErrorCode, type WriteOptions } from "ridley";
import {
  Conversion,
  type Fault,
  faultsOfErrors,
  ignore,
  Outcome,
  outputSyntaxOf,
  type Scanner,
  type WriteExtras,
} from "../../core/internal.js";
import { rangeChunks } from "../file-chunks.js";
import { linesBetween, type OpenFile, type Range } from "./ranges.js";

const FIRST_CONTEXT_SIZE = 4096;
/** A fault takes far more memory than its line, and far longer to send to another thread than to find again. */
const MOST_FAULTS = 500;

/** What all the ranges of a file share. It holds no function, so that a worker can be sent it. */
export interface Plan {
  readonly file: OpenFile;
  /** The part of the file that is being converted. */
  readonly whole: Range;
  readonly read: Pick<ReadOptions, "format" | "graph" | "baseIRI" | "blankPrefix" | "lax" | "limits">;
  readonly readBits: number;
  readonly write: WriteOptions | undefined;
  readonly writeExtras: WriteExtras;
}

export interface RangeResult {
  /** Holds the output, and can be used again once that is written. */
  readonly buffer: SharedArrayBuffer;
  readonly length: number;
  readonly statements: number;
  /** How many lines further on the next range begins. */
  readonly lines: number;
  /** Placed as if the range were a document. Only the last can be one that stopped reading. */
  readonly faults: Fault[];
  /** Whether it was given up for having too many faults to hold. Then only the buffer is of use. */
  readonly isCrowded: boolean;
  readonly refusal: { readonly code: WriteErrorCode; readonly message: string } | undefined;
}

class RangeWriter {
  bytes: Uint8Array<SharedArrayBuffer>;
  length = 0;
  readonly faults: Fault[] = [];
  readonly #plan: Plan;
  readonly #conversion: Conversion;
  refusal: RangeResult["refusal"];
  isCrowded = false;

  constructor(plan: Plan, buffer: SharedArrayBuffer) {
    this.#plan = plan;
    this.bytes = new Uint8Array(buffer);
    this.#conversion = new Conversion((view) => this.#append(view), plan.write, plan.writeExtras);
  }

  get hasFailed(): boolean {
    return this.refusal !== undefined || this.faults.at(-1)?.outcome === Outcome.Stopped;
  }

  /** When there are too many faults to hold, they go to `spill`; without one, it gives up. */
  convert({ start, end }: Range, spill: ((fault: Fault) => void) | undefined): Scanner {
    const { file, read, readBits } = this.#plan;
    const scanner = this.#conversion.open(read, { bits: readBits, onFault: (fault) => this.faults.push(fault) });
    scanner.feed.encoding = "utf-8";
    scanner.feed.pull = rangeChunks(file.name, file.descriptor, start, end).pull;
    while (!this.isCrowded && !this.#conversion.isDone(scanner) && this.#advance(scanner)) {
      if (this.faults.length <= MOST_FAULTS) continue;
      this.isCrowded = !spill;
      for (const fault of this.faults.splice(0)) spill?.(fault);
    }
    return scanner;
  }

  /** Keeps the writer's state, and forgets the rest. */
  forget(): void {
    this.length = this.faults.length = 0;
  }

  close(isLast: boolean): void {
    if (isLast) this.#conversion.finish();
    this.#conversion.close();
  }

  /** Returns false if the document cannot be read or written any further. */
  #advance(scanner: Scanner): boolean {
    try {
      this.#conversion.next(scanner);
      return true;
    } catch (error) {
      const fault = faultsOfErrors.get(error as ParseError);
      if (fault) this.faults.push(fault);
      else if (error instanceof WriteError) this.refusal = { code: error.code, message: error.message };
      else throw error;
      return false;
    }
  }

  #append(view: Uint8Array): void {
    const length = this.length + view.length;
    if (length > this.bytes.length) {
      const larger = new Uint8Array(new SharedArrayBuffer(2 * length));
      larger.set(this.bytes.subarray(0, this.length));
      this.bytes = larger;
    }
    // Buffer's fill copies as fast as for any memory, where `set` is slow for memory that is shared.
    Buffer.from(this.bytes.buffer, this.length, view.length).fill(view);
    this.length = length;
  }
}

/** With `onFault`, the range is never crowded: its first faults go there as they are found, and it holds the rest. */
export function convertRange(
  plan: Plan,
  range: Range,
  buffer: SharedArrayBuffer,
  onFault?: (fault: Fault) => void,
): RangeResult {
  let told = 0;
  // Turtle abbreviates a statement against the one before, so the writer is first shown the lines before the range.
  const needsContext = plan.write !== undefined && !outputSyntaxOf(plan.write).isLines;
  for (let contextSize = FIRST_CONTEXT_SIZE; ; contextSize *= 8) {
    const writer = new RangeWriter(plan, buffer);
    let hasContext = true;
    if (range.start > plan.whole.start && needsContext) {
      const context = linesBetween(plan.file, Math.max(plan.whole.start, range.start - contextSize), range.start);
      const headerLength = writer.length;
      writer.convert(context, ignore);
      hasContext = writer.length > headerLength || writer.hasFailed || context.start === plan.whole.start;
    }
    if (range.start > plan.whole.start) writer.forget();
    // Another try, with more context, finds the same faults again.
    let spilled = 0;
    const spill = (fault: Fault): void => {
      if (++spilled > told) onFault?.(fault);
      told = Math.max(told, spilled);
    };
    const scanner = writer.convert(range, onFault && spill);
    // The next range starts on the line before the one that this ends on.
    const lines = scanner.locateEnd().line - 2;
    const isLast = writer.hasFailed || range.end === plan.whole.end;
    writer.close(isLast);
    // A range that writes nothing needs no context, so a long stretch with no statements is searched only once.
    if (hasContext || writer.isCrowded || (writer.length === 0 && !isLast)) {
      const { bytes, length, isCrowded, refusal } = writer;
      const faults = writer.faults.slice(Math.max(0, told - spilled));
      return { buffer: bytes.buffer, length, statements: scanner.statements, lines, faults, isCrowded, refusal };
    }
  }
}
