// Compares shell pipelines that convert a generated dump of N-Quads.

import { devNull } from "node:os";
import { digestFile, type Input } from "../data/document.js";
import { writeDump } from "../data/dump.js";
import { MB } from "../report/figures.js";
import type { Case } from "../report/results.js";
import { compare, type Side } from "./comparison.js";
import { type CommandLine, run } from "./process.js";
import { RIDLEY_COMMAND } from "./product.js";
import type { Context } from "./section.js";

/** Large enough for every thread to take part. */
const PROBE_SIZE = 40 * MB;

export const CONVERT = '"$@" convert -I nquads -O nquads';
export const SERDI = "serdi -b -i nquads -o nquads";

/** One way to do the work of a case. */
export interface Pipeline extends Pick<Side, "name" | "role" | "runs"> {
  /** For bash, with Ridley as `"$@"`. It reads `$IN`, and writes to standard output or, if it compresses, to `$OUT`. */
  script: string;
  /** The program that compresses its input beforehand. */
  packer?: string;
  writesGzip?: boolean;
  /** The programs that it runs, by their names in the table of versions. */
  needs?: string[];
}

/** A dump, in the form that a pipeline takes. */
async function prepare(
  { packer }: Pipeline,
  dump: Input,
  made: Map<string, string>,
  context: Context,
): Promise<string> {
  if (!packer) return dump.path;
  const key = `${packer} ${dump.path}`;
  if (!made.has(key)) {
    made.set(key, context.workspace.reserve(".packed"));
    await run([packer, "-c", dump.path], { stdout: made.get(key) as string });
  }
  return made.get(key) as string;
}

function commandOf({ script }: Pipeline, input: string, output: string): CommandLine {
  return ["bash", "-o", "pipefail", "-c", `IN=$0 OUT=$1; shift; ${script}`, input, output, ...RIDLEY_COMMAND];
}

/** The sides of the pipelines whose programs are installed, and a note for each program that is not. */
async function sidesOf(pipelines: Pipeline[], size: number, context: Context): Promise<[Side[], string[]]> {
  const { workspace, versions } = context;
  const input = writeDump(workspace, size, { format: "nquads" });
  const probe = size > PROBE_SIZE ? writeDump(workspace, PROBE_SIZE, { format: "nquads" }) : input;
  const expected = await digestFile(probe.path, "nquads");
  const made = new Map<string, string>();
  const sides: Side[] = [];
  const notes = new Set<string>();
  for (const pipeline of pipelines) {
    const { name, role, runs, packer, needs = [], writesGzip } = pipeline;
    const missing = [packer, ...needs].filter((program) => program && versions[program] === null);
    for (const program of missing) notes.add(`${program} is not installed.`);
    if (missing.length > 0) continue;
    const timed = await prepare(pipeline, input, made, context);
    const checked = await prepare(pipeline, probe, made, context);
    const [plain, gzipped] = [workspace.reserve(".nq"), workspace.reserve(".nq.gz")];
    const check: Side["check"] = async () => {
      await run(commandOf(pipeline, checked, gzipped), { stdout: plain });
      if (writesGzip) await run(["gzip", "-dc", gzipped], { stdout: plain });
      return { actual: await digestFile(plain, "nquads"), expected };
    };
    const time: Side["time"] = () => run(commandOf(pipeline, timed, gzipped), { stdout: devNull });
    sides.push({ name, role, runs, input, check, time });
  }
  return [sides, [...notes]];
}

/** Checks and times each pipeline on a dump of `size` bytes. */
export async function comparePipelines(
  title: string,
  pipelines: Pipeline[],
  size: number,
  context: Context,
): Promise<Case> {
  const [sides, notes] = await sidesOf(pipelines, size, context);
  const result = await compare(title, sides, context);
  result.notes.push(...notes);
  return result;
}
