// Converts one range of a file in a line syntax, to the very bytes that it gives in a conversion of the whole.

import { type ParseError, WriteError } from "ridley";
import { type Fault, faultsOfErrors } from "../../core/internal/errors.js";
import { ignore } from "../../core/internal/input.js";
import { Outcome } from "../../core/internal/records.js";
import { stagesFor } from "../../core/internal/stages.js";
import { outputSyntaxOf } from "../../core/internal/syntaxes.js";
import { Conversion, type Drain } from "../../core/internal/writing.js";
import { rangeChunks } from "../open/file-chunks.js";
import { MOST_FAULTS, type RangePlan, type RangeResult, type RangeTask } from "./plan.js";
import { linesBetween, type Range } from "./ranges.js";
import { SharedBytes } from "./shared-bytes.js";

const FIRST_CONTEXT_SIZE = 4096;

/** Takes at once what a range gives, when all that comes before it has been written. */
export interface Receiver {
  readonly drain: Drain;
  onFault(fault: Fault): void;
}

class RangeWriter {
  readonly output: SharedBytes;
  readonly faults: Fault[] = [];
  readonly #plan: RangePlan;
  readonly #conversion: Conversion;
  refusal: RangeResult["refusal"];
  isCrowded = false;

  constructor(plan: RangePlan, buffer: SharedArrayBuffer, drain: Drain | undefined) {
    this.#plan = plan;
    this.output = new SharedBytes(buffer);
    this.#conversion = new Conversion(
      drain ?? ((view): void => this.output.append(view)),
      plan.write,
      plan.writeExtras,
      stagesFor(plan.writeExtras),
    );
  }

  get hasFailed(): boolean {
    return this.refusal !== undefined || this.faults.at(-1)?.outcome === Outcome.Stopped;
  }

  /** When there are too many faults to hold, they go to `spill`; without one, it gives up. */
  convert({ start, end }: Range, spill: ((fault: Fault) => void) | undefined): Conversion {
    const { file, read, readBits } = this.#plan;
    const conversion = this.#conversion.open(read, {
      bits: readBits,
      isPart: start > 0,
      head: file.head,
      onFault: (fault) => this.faults.push(fault),
    });
    conversion.pullFrom(rangeChunks(file.name, file.descriptor, start, end).pull);
    while (!this.isCrowded && !conversion.isDone && this.#advance()) {
      if (this.faults.length <= MOST_FAULTS) continue;
      this.isCrowded = !spill;
      for (const fault of this.faults.splice(0)) spill?.(fault);
    }
    return conversion;
  }

  /** Keeps the writer's state, and forgets the rest. */
  forget(): void {
    this.output.length = this.faults.length = 0;
  }

  close(isLast: boolean): void {
    if (isLast) this.#conversion.finish();
    this.#conversion.close();
  }

  /** Returns false if the document cannot be read or written any further. */
  #advance(): boolean {
    try {
      this.#conversion.next();
      return true;
    } catch (error) {
      const fault = faultsOfErrors.get(error as ParseError);
      if (fault) this.faults.push(fault);
      else if (error instanceof WriteError) this.refusal = { code: error.code, message: error.message };
      else throw error;
      return false;
    }
  }
}

/** With a `receiver`, the range is never crowded. The result holds whatever output and faults that was not given. */
export function convertLines(plan: RangePlan, { range, buffer }: RangeTask, receiver?: Receiver): RangeResult {
  let told = 0;
  // Turtle abbreviates a statement against the one before, so the writer is first shown the lines before the range.
  const needsContext = plan.write !== undefined && !outputSyntaxOf(plan.write).isLines;
  for (let contextSize = FIRST_CONTEXT_SIZE; ; contextSize *= 8) {
    const writer = new RangeWriter(plan, buffer, needsContext ? undefined : receiver?.drain);
    let hasContext = true;
    if (range.start > plan.whole.start && needsContext) {
      const context = linesBetween(plan.file, Math.max(plan.whole.start, range.start - contextSize), range.start);
      const headerLength = writer.output.length;
      writer.convert(context, ignore);
      hasContext = writer.output.length > headerLength || writer.hasFailed || context.start === plan.whole.start;
    }
    if (range.start > plan.whole.start) writer.forget();
    // Another try, with more context, finds the same faults again.
    let spilled = 0;
    const spill = (fault: Fault): void => {
      if (++spilled > told) receiver?.onFault(fault);
      told = Math.max(told, spilled);
    };
    const conversion = writer.convert(range, receiver && spill);
    // The next range starts on the line before the one that this ends on.
    const lines = conversion.locateEnd().line - 2;
    const isLast = writer.hasFailed || range.end === plan.whole.end;
    writer.close(isLast);
    // A range that writes nothing needs no context, so a long stretch with no statements is searched only once.
    if (hasContext || writer.isCrowded || (writer.output.length === 0 && !isLast)) {
      const { output, isCrowded, refusal } = writer;
      const faults = writer.faults.slice(Math.max(0, told - spilled));
      return {
        buffer: output.buffer,
        length: output.length,
        statements: conversion.statementsRead,
        lines,
        faults,
        isCrowded,
        refusal,
      };
    }
  }
}
