// What `ridley diff` and `rdf diff` share: loading two inputs side by side, and the lines of their difference.

import type { Model } from "ridley/model";
import { ExitStatus, UsageError } from "../../../io/messages/failure.js";
import {
  type Changes,
  changesBetween,
  changesBlankNodes,
  introducedChanges,
  siblingOf,
  sortedLines,
  storageOf,
} from "../../../model/internal.js";

export interface Comparison extends Changes {
  readonly before: Model;
  /** Those that either input declares. */
  readonly prefixes: ReadonlyMap<string, string>;
  /** As diff(1) gives it. */
  readonly status: ExitStatus;
}

/** Loads the first location into `before`, which is empty, and the second into a sibling of it. */
export async function compareInputs(
  locations: readonly [string, string],
  before: Model,
  load: (model: Model, location: string) => Promise<unknown>,
): Promise<Comparison> {
  if (locations.every((each) => each === "-")) throw new UsageError("only one of the documents can be standard input");
  const after = siblingOf(before);
  storageOf(after).dropsGraphs = storageOf(before).dropsGraphs;
  await load(before, locations[0]);
  await load(after, locations[1]);
  const { removed, added } = changesBetween(before, after);
  const status = removed.rows.length + added.rows.length === 0 ? ExitStatus.Success : ExitStatus.Failure;
  return { before, prefixes: new Map([...after.prefixes, ...before.prefixes]), removed, added, status };
}

/**
 * Sorted N-Quads: those removed after `- `, then those added after `+ `. With `showsPaths`, the lines of each blank
 * node stand together, after a comment with the path to it. A piece is whole lines, and is valid until the next is made.
 */
export function* changedLines(comparison: Comparison, showsPaths: boolean): Generator<Uint8Array, void> {
  const { before, prefixes, removed, added } = comparison;
  if (showsPaths && changesBlankNodes(comparison)) {
    for (const text of introducedChanges(before, comparison, prefixes)) yield Buffer.from(text);
    return;
  }
  yield* sortedLines(removed, "-");
  yield* sortedLines(added, "+");
}
