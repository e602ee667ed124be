// Reads a file in a line syntax, or a shard of it, as ranges, and reports on them as on one document.

import { type ReadOptions, WriteError } from "ridley";
import {
  Capacity,
  detectEncoding,
  encodingName,
  errorFor,
  type Fault,
  isLineFormat,
  Outcome,
  type ReadExtras,
  visible,
} from "../../core/internal.js";
import type { Input } from "../input.js";
import type { Outlet } from "../output.js";
import { convertRange, type Plan } from "./range-conversion.js";
import { lineAt, linesBetween, type OpenFile, type Range, readAt } from "./ranges.js";
import { type Shard, ShardError } from "./sharing.js";
import { convertRanges } from "./worker-pool.js";

function headOf(file: OpenFile): Uint8Array {
  return new Uint8Array(readAt(file, Buffer.alloc(Capacity.Head), 0));
}

/** Why an input cannot be cut at line ends, if it cannot. */
export function whyUnsplittable(
  { name, file }: Input,
  { format, encoding, onComment }: ReadOptions,
): string | undefined {
  if (!file) return "it is not a regular file without compression";
  if (!isLineFormat(format)) return "only N-Triples and N-Quads can be cut at any line";
  const assumed = encodingName(encoding ?? "utf-8");
  if ((detectEncoding(headOf({ name, ...file }), assumed) ?? assumed) !== "utf-8") return "it is not UTF-8";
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

/** Like `convertSerially`, on `jobs` threads. */
export async function convertInParallel(
  plan: Plan,
  jobs: number,
  output: Outlet,
  { signal, onWarning, onProgress }: ReadOptions,
  { onFault }: ReadExtras,
): Promise<number> {
  const { file, whole } = plan;
  const head = headOf(file);
  /** The lines before a shard are counted only if it has a fault. */
  let linesBeforeShard: number | undefined;
  let lines = 0;
  let statements = 0;

  const report = (local: Fault, { start }: Range): void => {
    signal?.throwIfAborted();
    linesBeforeShard ??= lineAt(file, whole.start) - 1;
    const fault = {
      ...local,
      line: linesBeforeShard + lines + local.line,
      offset: start + local.offset,
      circumstances: start === 0 ? local.circumstances : { ...local.circumstances, head },
    };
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
