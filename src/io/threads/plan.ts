// What the threads that convert one file are told, and what they tell back.

import type { ReadOptions, WriteErrorCode, WriteOptions } from "ridley";
import type { Fault } from "../../core/internal/errors.js";
import type { WriteExtras } from "../../core/internal/writing.js";
import type { OpenFile, Range } from "./ranges.js";

/** A fault takes far more memory than its line, and far longer to send to another thread than to find again. */
export const MOST_FAULTS = 500;

/** What all the ranges of a file share. It holds no function, so that a worker can be sent it. */
export interface RangePlan {
  readonly file: OpenFile;
  /** The part of the file that is being converted. */
  readonly whole: Range;
  readonly read: Pick<ReadOptions, "format" | "graph" | "baseIRI" | "blankPrefix" | "lax" | "limits" | "languages">;
  readonly readBits: number;
  readonly write: WriteOptions | undefined;
  readonly writeExtras: WriteExtras;
}

export interface RangeTask {
  readonly range: Range;
  /** For the output. */
  readonly buffer: SharedArrayBuffer;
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
  /** Whether the range was given up for having too many faults to hold. Then only the buffer is of use. */
  readonly isCrowded: boolean;
  readonly refusal: { readonly code: WriteErrorCode; readonly message: string } | undefined;
}
