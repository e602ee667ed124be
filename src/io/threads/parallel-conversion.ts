// Reads a file in a line syntax, or a shard of it, as ranges, and reports on them as on one document.

import { type ReadOptions, WriteError } from "ridley";
import {
  detectEncoding,
  encodingName,
  errorFor,
  type Fault,
  Outcome,
  type ReadExtras,
  syntaxOf,
  visible,
} from "../../core/internal.js";
import type { Input } from "../documents.js";
import type { Outlet } from "../output.js";
import { convertRange, type Plan } from "./range-conversion.js";
import { lineAt, linesBetween, type OpenFile, type Range } from "./ranges.js";
import { type Shard, ShardError } from "./sharing.js";
import { convertRanges } from "./worker-pool.js";

/** Why an input cannot be cut at line ends, if it cannot. */
export function whyUnsplittable({ file }: Input, { format, encoding, onComment }: ReadOptions): string | undefined {
  if (!file) return "it is not a regular file without compression";
  if (!syntaxOf(format).isLines) return "only N-Triples and N-Quads can be cut at any line";
  const assumed = encodingName(encoding ?? "utf-8");
  if ((detectEncoding(file.head, assumed) ?? assumed) !== "utf-8") return "it is not UTF-8";
  return onComment ? "onComment needs the whole document" : undefined;
}

export function requireSplittable(input: Input, options: ReadOptions): void {
  const reason = whyUnsplittable(input, options);
  if (reason) throw new ShardError(`Cannot read a shard of ${visible(input.name)}: ${reason}`);
}

export function rangeOf(file: OpenFile, { index, count }: Shard = { index: 1, count: 1 }): Range {
  const cut = (parts: number): number => Number((BigInt(file.size) * BigInt(parts)) / BigInt(count));
  return linesBetween(file, cut(index - 1), cut(index));
}

/** Moves the faults of a range to their places in the file. `lines` is how many of `whole` come before the range. */
export function relocator(file: OpenFile, whole: Range): (local: Fault, range?: Range, lines?: number) => Fault {
  /** The lines before a shard are counted only if it has a fault. */
  let linesBeforeShard: number | undefined;
  return (local, { start } = whole, lines = 0) => {
    linesBeforeShard ??= lineAt(file, whole.start) - 1;
    return {
      ...local,
      line: linesBeforeShard + lines + local.line,
      offset: start + local.offset,
      circumstances: start === 0 ? local.circumstances : { ...local.circumstances, head: file.head },
    };
  };
}

/** Like `convertSerially`, on `jobs` threads. */
export async function convertInParallel(
  plan: Plan,
  jobs: number,
  output: Outlet,
  { signal, onWarning, onProgress }: ReadOptions,
  { onFault }: ReadExtras,
): Promise<number> {
  const { file, whole } = plan;
  const relocate = relocator(file, whole);
  let lines = 0;
  let statements = 0;

  const report = (local: Fault, range: Range): void => {
    signal?.throwIfAborted();
    const fault = relocate(local, range, lines);
    if (fault.outcome === Outcome.Stopped) throw errorFor(fault);
    onFault?.(fault);
    onWarning?.(errorFor(fault));
  };

  signal?.throwIfAborted();
  for await (const [range, tried] of convertRanges(plan, jobs)) {
    signal?.throwIfAborted();
    // Now that the lines before it are known, its faults need not be held.
    const result = tried.isCrowded ? convertRange(plan, range, tried.buffer, (fault) => report(fault, range)) : tried;
    if (result.length > 0) output.write(new Uint8Array(result.buffer, 0, result.length));
    await output.backlog();
    for (const fault of result.faults) report(fault, range);
    if (result.refusal) throw new WriteError(result.refusal.code, result.refusal.message);
    lines += result.lines;
    statements += result.statements;
    onProgress?.({ bytes: range.end - whole.start, totalBytes: whole.end - whole.start, statements });
  }
  return statements;
}
