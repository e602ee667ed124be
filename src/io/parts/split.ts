// Runs a split: chooses the splitter, lends it to the caller's loop over documents, and cleans up.

import type { WriteOptions } from "ridley";
import type { WriteExtras } from "../../core/internal/writing.js";
import { withOutputSyntax } from "../open/syntaxes.js";
import { Joiner } from "../output/joiner.js";
import { NO_OUTPUT } from "../output/output.js";
import type { Sharing } from "../threads/jobs.js";
import { type Amount, AmountSplitter } from "./by-amount.js";
import { GraphSplitter } from "./by-graph.js";
import type { PartTarget } from "./part-writer.js";

export interface SplitSettings {
  /** `undefined` for a part for each graph. */
  readonly amount: Amount | undefined;
  readonly write: WriteOptions;
  readonly writeExtras?: WriteExtras | undefined;
  readonly sharing?: Sharing | undefined;
  /** Where the statements of graphs wait. */
  readonly tempDir?: string | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** `read` gives each document to the joiner. If anything fails, the part that was being written is removed. */
export async function splitInto(
  target: PartTarget,
  { amount, write: given, writeExtras, sharing, tempDir, signal }: SplitSettings,
  read: (joiner: Joiner) => Promise<unknown>,
): Promise<void> {
  const write = await withOutputSyntax(given);
  const splitter = amount
    ? new AmountSplitter(amount, target, write, writeExtras)
    : new GraphSplitter(target, write, writeExtras, tempDir);
  try {
    await read(new Joiner(NO_OUTPUT, { write, writeExtras, sharing, converter: splitter }));
    await splitter.complete(signal);
  } finally {
    splitter.close();
  }
}

/** The words for `onSharedLabel`. */
export function describeSharedLabel(label: string | undefined): string {
  const finding =
    label === undefined
      ? "there are too many blank nodes to tell whether one is in two parts"
      : `the blank node _:${label} is in more than one part`;
  return `${finding}, and a loader gives each file its own blank nodes`;
}
