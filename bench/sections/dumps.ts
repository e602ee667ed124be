// `ridley convert` of dumps as they are published: compressed, or through a pipe; and the size at which it overtakes serdi.

import { devNull } from "node:os";
import { digestFile, type Input } from "../data/document.js";
import { writeDump } from "../data/dump.js";
import { compare, type Side } from "../harness/comparison.js";
import { type CommandLine, run } from "../harness/process.js";
import { RIDLEY_COMMAND } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead, rowOf } from "../harness/targets.js";
import { formatBytes, MB, median } from "../report/figures.js";
import type { Case } from "../report/results.js";

const BZIP2_SIZE = 100 * MB;
const SIZE = 300 * MB;
/** Large enough for every thread to take part. */
const PROBE_SIZE = 40 * MB;
const CROSSING_SIZES = [1 * MB, 3 * MB, 10 * MB, 30 * MB];

const CONVERT = '"$@" convert -I nquads -O nquads';
const SERDI = "serdi -b -i nquads -o nquads";

/** One way to do the work of a case. */
interface Pipeline extends Pick<Side, "name" | "role" | "runs"> {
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

async function measure(title: string, pipelines: Pipeline[], size: number, context: Context): Promise<Case> {
  const [sides, notes] = await sidesOf(pipelines, size, context);
  const result = await compare(title, sides, context);
  result.notes.push(...notes);
  return result;
}

async function readBzip2(context: Context): Promise<Case> {
  const peer = "lbzip2 into serdi";
  const pipelines: Pipeline[] = [
    { name: "Ridley", role: "ridley", runs: 5, packer: "lbzip2", script: `${CONVERT} "$IN"` },
    { name: peer, role: "peer", runs: 3, packer: "lbzip2", needs: ["serdi"], script: `lbzip2 -dc <"$IN" | ${SERDI} -` },
  ];
  const result = await measure("From bzip2", pipelines, BZIP2_SIZE * context.scale, context);
  judgeLead(result, "Ridley", [peer], atLeast(2.5, 4));
  return result;
}

async function readOthers(context: Context): Promise<Case> {
  const plain: Pipeline = { name: "plain, one thread", role: "floor", runs: 5, script: `${CONVERT} -j 1 "$IN"` };
  const pipelines: Pipeline[] = [
    { name: "from gzip", role: "ridley", runs: 5, packer: "pigz", script: `${CONVERT} "$IN"` },
    { name: "from zstd", role: "ridley", runs: 5, packer: "zstd", script: `${CONVERT} "$IN"` },
    { name: "from a pipe", role: "ridley", runs: 5, script: `cat "$IN" | ${CONVERT}` },
  ];
  const automatic: Pipeline = { ...plain, name: "plain, any threads", script: `${CONVERT} "$IN"` };
  const title = "From gzip, zstd and a pipe";
  const result = await measure(title, [...pipelines, plain, automatic], SIZE * context.scale, context);
  for (const { name } of pipelines) judgeLead(result, name, [plain.name], atLeast(0.67, 0.9));
  return result;
}

async function writeGzip(context: Context): Promise<Case> {
  const peer = "Ridley into pigz";
  const pipelines: Pipeline[] = [
    { name: "Ridley", role: "ridley", runs: 3, writesGzip: true, script: `${CONVERT} "$IN" -o "$OUT"` },
    { name: peer, role: "peer", runs: 3, writesGzip: true, needs: ["pigz"], script: `${CONVERT} "$IN" | pigz >"$OUT"` },
  ];
  const result = await measure("To gzip", pipelines, SIZE * context.scale, context);
  judgeLead(result, "Ridley", [peer], atLeast(1, 1.5));
  return result;
}

/** Where the lead passes 1 for good. Between two sizes, each side's time is taken to be a straight line. */
function describeCrossing(gaps: { bytes: number; seconds: number }[]): string {
  const last = gaps.findLastIndex(({ seconds }) => seconds > 0);
  const [behind, ahead] = [gaps[last], gaps[last + 1]];
  if (!ahead) return "Ridley does not overtake serdi at these sizes.";
  if (!behind) return "Ridley is ahead of serdi at all these sizes.";
  const bytes = behind.bytes + ((ahead.bytes - behind.bytes) * behind.seconds) / (behind.seconds - ahead.seconds);
  return `Ridley overtakes serdi at about ${formatBytes(Number(bytes.toPrecision(2)))}.`;
}

async function* findCrossing(context: Context): AsyncGenerator<Case> {
  const pipelines: Pipeline[] = [
    { name: "Ridley", role: "ridley", runs: 7, script: `${CONVERT} "$IN"` },
    { name: "serdi", role: "peer", runs: 7, script: `${SERDI} "$IN"` },
  ];
  const gaps: { bytes: number; seconds: number }[] = [];
  for (const size of CROSSING_SIZES.map((full) => full * context.scale)) {
    const result = await measure(`A plain file of ${formatBytes(size)}`, pipelines, size, context);
    const [ridley, serdi] = pipelines.map(({ name }) => rowOf(result, name));
    if (ridley && serdi) gaps.push({ bytes: ridley.bytes, seconds: median(ridley.seconds) - median(serdi.seconds) });
    if (gaps.length === CROSSING_SIZES.length) result.notes.push(describeCrossing(gaps));
    yield result;
  }
}

export const dumps: Section = {
  name: "dumps",
  title: "Compressed dumps, pipes and small files",
  async *run(context) {
    for (const measureCase of [readBzip2, readOthers, writeGzip]) yield await measureCase(context);
    yield* findCrossing(context);
  },
};
