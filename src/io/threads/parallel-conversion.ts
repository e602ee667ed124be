// Decides whether an input can be cut into ranges, and converts one that can.

import type { ReadOptions, WriteOptions } from "ridley";
import { visible } from "../../core/internal/errors.js";
import { detectEncoding, encodingName } from "../../core/internal/input.js";
import type { ReadExtras } from "../../core/internal/reading.js";
import { ReadOption } from "../../core/internal/records.js";
import { matchSettings } from "../../core/internal/stages.js";
import { outputSyntaxOf, syntaxOf } from "../../core/internal/syntaxes.js";
import { prefixEntries } from "../../core/internal/terms.js";
import type { WriteExtras } from "../../core/internal/writing.js";
import type { Input } from "../open/documents.js";
import type { Outlet } from "../output/output.js";
import { type Shard, ShardError } from "./jobs.js";
import { LineLeader } from "./line-leader.js";
import type { RangePlan } from "./plan.js";
import { identityOf, linesBetween, type OpenFile, type Range } from "./ranges.js";
import { WorkerPool } from "./worker-pool.js";

export { relocator } from "./line-leader.js";

/** Why an input cannot be read from the middle, whatever its syntax. */
function whyWhole({ file }: Input, { encoding, onComment }: ReadOptions): string | undefined {
  if (!file) return "it is not a regular file without compression";
  const assumed = encodingName(encoding ?? "utf-8");
  if ((detectEncoding(file.head, assumed) ?? assumed) !== "utf-8") return "it is not UTF-8";
  return onComment ? "onComment needs the whole document" : undefined;
}

export function requireShardable(input: Input, options: ReadOptions): void {
  const isLines = !input.file || syntaxOf(options.format).isLines;
  const reason = isLines ? whyWhole(input, options) : "only N-Triples and N-Quads can be cut at any line";
  if (reason) throw new ShardError(`Cannot read a shard of ${visible(input.name)}: ${reason}`);
}

/** Whether threads can share the reading of an input. */
export function canShare(
  input: Input,
  options: ReadOptions,
  { bits = 0 }: ReadExtras,
  write: WriteOptions = {},
): boolean {
  const syntax = syntaxOf(options.format);
  const output = outputSyntaxOf(write);
  if (!syntax.isLines || !output.writesParts || whyWhole(input, options)) return false;
  // Turtle's writer, and shared blank node labels, carry state from one input to the next.
  return input.isAlone || (Boolean(output.isLines) && (bits & ReadOption.SharedLabels) === 0);
}

function rangeOf(file: OpenFile, { index, count }: Shard = { index: 1, count: 1 }): Range {
  const cut = (parts: number): number => Number((BigInt(file.size) * BigInt(parts)) / BigInt(count));
  return linesBetween(file, cut(index - 1), cut(index));
}

/** A copy that each range can use and a worker can be sent: a caller's may hold an iterator, terms or functions. */
function plainOptions(options: WriteOptions): WriteOptions {
  const plain = Object.entries(options).filter(([, value]) => Object(value) !== value);
  return { ...Object.fromEntries(plain), prefixes: options.prefixes && [...prefixEntries(options.prefixes)] };
}

function plainGraph(graph: ReadOptions["graph"]): ReadOptions["graph"] {
  return graph && typeof graph === "object"
    ? ({ termType: graph.termType, value: graph.value } as typeof graph)
    : graph;
}

/** The input must be a file. */
export function planFor(
  input: Input,
  { format, graph, baseIRI, blankPrefix, lax, limits, match, languages }: ReadOptions,
  { bits = 0 }: ReadExtras,
  write: WriteOptions | undefined,
  writeExtras: WriteExtras,
  shard: Shard | undefined,
): RangePlan {
  const opened = input.file as NonNullable<Input["file"]>;
  const file = { ...opened, name: input.name, identity: identityOf(opened.descriptor) };
  return {
    file,
    whole: rangeOf(file, shard),
    read: { format, graph: plainGraph(graph), baseIRI, blankPrefix, lax, limits, languages },
    readBits: bits,
    write,
    // A worker cannot be sent terms, so it gets `match` as a filter.
    writeExtras: { ...writeExtras, filter: writeExtras.filter ?? matchSettings(match) },
  };
}

/** Like `Pump.read`, for a line syntax on `jobs` threads. It begins and ends an output of its own. */
export async function shareLines(
  given: RangePlan,
  jobs: number,
  output: Outlet,
  options: ReadOptions,
  extras: ReadExtras,
): Promise<number> {
  const plan = { ...given, write: given.write && plainOptions(given.write) };
  const leader = new LineLeader(plan, output, options, extras);
  await new WorkerPool(plan, jobs, leader).run();
  return leader.statements;
}
