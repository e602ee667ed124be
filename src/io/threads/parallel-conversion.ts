// Decides whether an input can be cut into ranges, and converts one that can.

import type { ReadOptions, WriteOptions } from "ridley";
import { detectEncoding, encodingName } from "../../core/internal/input.js";
import type { ReadExtras } from "../../core/internal/reading.js";
import { ReadOption } from "../../core/internal/records.js";
import { matchSettings } from "../../core/internal/stages.js";
import { outputSyntaxOf, syntaxOf } from "../../core/internal/syntaxes.js";
import { prefixEntries } from "../../core/internal/terms.js";
import type { WriteExtras } from "../../core/internal/writing.js";
import type { Input } from "../open/documents.js";
import type { Outlet } from "../output/output.js";
import { LineLeader } from "./line-leader.js";
import type { RangePlan } from "./plan.js";
import { identityOf, type OpenFile, type Range } from "./ranges.js";
import { WorkerPool } from "./worker-pool.js";

/** Whether an input can be read from the middle, whatever its syntax. */
function canEnter({ file }: Input, { encoding, onComment }: ReadOptions): boolean {
  if (!file || onComment) return false;
  const assumed = encodingName(encoding ?? "utf-8");
  return (detectEncoding(file.head, assumed) ?? assumed) === "utf-8";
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
  if (!syntax.isLines || !output.writesParts || !canEnter(input, options)) return false;
  // Turtle's writer, and shared blank node labels, carry state from one input to the next.
  return input.isAlone || (Boolean(output.isLines) && (bits & ReadOption.SharedLabels) === 0);
}

function wholeOf({ file, name }: Input): { file: OpenFile; range: Range } {
  const opened = file as NonNullable<Input["file"]>;
  return { file: { ...opened, name, identity: identityOf(opened.descriptor) }, range: { start: 0, end: opened.size } };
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

/** The input must be a plain file, or a shard of one. */
export function planFor(
  input: Input,
  { format, graph, baseIRI, blankPrefix, lax, limits, match, languages }: ReadOptions,
  { bits = 0 }: ReadExtras,
  write: WriteOptions | undefined,
  writeExtras: WriteExtras,
): RangePlan {
  const { file, range } = input.shard?.local ?? wholeOf(input);
  return {
    file,
    whole: range,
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
