// `ridley convert` of small files: a tiny one against Node doing nothing, and the size at which it overtakes serdi.

import type { Input } from "../data/document.js";
import { compare, type Side } from "../harness/comparison.js";
import { converterSide } from "../harness/converters.js";
import { CONVERT, comparePipelines, type Pipeline, SERDI } from "../harness/pipelines.js";
import { run } from "../harness/process.js";
import { ridleyConvert } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atMost, judge } from "../harness/targets.js";
import { charted } from "../report/chart.js";
import { formatBytes, formatNumber, MB, median, rowOf } from "../report/figures.js";
import type { Case } from "../report/results.js";

const RUNS = 21;
const CROSSING_SIZES = [1 * MB, 3 * MB, 10 * MB, 20 * MB];
const TINY = '@prefix ex: <http://example.org/> .\nex:ridley a ex:Turtle ; ex:name "olive ridley"@en .\n';

async function tinyFile(context: Context): Promise<Case> {
  const path = context.workspace.write(".ttl", [TINY]);
  const input: Input = { path, format: "turtle", bytes: TINY.length, statements: 2 };
  const none = { bytes: 0, statements: 0 };
  const converter = { name: "Ridley", role: "ridley", runs: RUNS, command: ridleyConvert } as const;
  const sides: Side[] = [
    // A rate would mean nothing for so small a file.
    { ...converterSide(converter, { input, probe: input, to: "nquads" }, context.workspace), input: none },
    { name: "node -e 0", role: "floor", runs: RUNS, input: none, time: () => run([process.execPath, "-e", "0"]) },
  ];
  const result = await compare("Converting two statements", sides, context);
  const [ridley, node] = result.rows;
  const excess = ridley && node && (median(ridley.seconds) - median(node.seconds)) * 1000;
  const target = atMost(40, (milliseconds) => `${formatNumber(milliseconds)} ms`, 20);
  judge(result, "Time beyond node -e 0", excess, target);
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
    { name: "Ridley", role: "ridley", runs: 5, script: `${CONVERT} "$IN"` },
    { name: "serdi", role: "peer", runs: 5, script: `${SERDI} "$IN"` },
  ];
  const gaps: { bytes: number; seconds: number }[] = [];
  for (const size of CROSSING_SIZES.map((full) => full * context.scale)) {
    const result = await comparePipelines(`Converting ${formatBytes(size)} of N-Quads`, pipelines, size, context);
    const [ridley, serdi] = pipelines.map(({ name }) => rowOf(result, name));
    if (ridley && serdi) gaps.push({ bytes: ridley.bytes, seconds: median(ridley.seconds) - median(serdi.seconds) });
    if (gaps.length === CROSSING_SIZES.length) result.notes.push(describeCrossing(gaps));
    yield gaps.length === 1
      ? charted(result, "Convert a small file", "N-Quads; most of Ridley's time is start-up")
      : result;
  }
}

export const startup: Section = {
  name: "startup",
  title: "Starting the command, and small files",
  layout: "times",
  async *run(context) {
    yield await tinyFile(context);
    yield* findCrossing(context);
  },
};
