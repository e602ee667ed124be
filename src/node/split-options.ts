// The options of `splitFile`.

import type { ReadOptions, WriteOptions } from "ridley";
import type { CompressionLevel } from "../io/compression/levels.js";
import type { Shard } from "../io/threads/jobs.js";
import type { SelectionOptions } from "./reading.js";

/** How `splitFile` reads, cuts and writes. Give exactly one of `statements`, `size` and `byGraph`. */
export interface SplitOptions {
  /** How to read. `onWarning` is told if a blank node is in two parts. */
  input?: (ReadOptions & SelectionOptions) | undefined;
  /** How to write each part. */
  output?: (WriteOptions & CompressionLevel) | undefined;
  /** End a part after this many statements, once the run of one subject has ended too. */
  statements?: number | undefined;
  /** The same for this many bytes, before compression. */
  size?: number | undefined;
  /** Give each graph a part, in the order in which they first occur. */
  byGraph?: boolean | undefined;
  /** Read only this part of the file. The template must then have `{shard}` too, which stands for its number. */
  shard?: Shard | undefined;
  /** Remove the old files that fit the template, which are otherwise an error. */
  force?: boolean | undefined;
}
