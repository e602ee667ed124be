// A dump in N-Quads through `ridley convert` on two threads, against two processes with half of the work each;
// and left to choose, against one.
//
// The two processes start together, each on one thread, and the slower one's time counts. They show the most that a
// second thread could give on this machine.

import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { extname } from "node:path";
import type { Input } from "../data/document.js";
import { writeDump } from "../data/dump.js";
import { compare, type Side } from "../harness/comparison.js";
import { converterSide } from "../harness/converters.js";
import { run, type Sample } from "../harness/process.js";
import { ridleyConvert } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead, type Target } from "../harness/targets.js";
import { MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const RUNS = 3;
/** Half of the work. The whole is just above the size from which Ridley chooses threads, where that choice gains least. */
const LINES_HALF = 550 * MB;
/** Large enough that a worker has started, and done a part, before it ends. */
const PROBE_SIZE = 60 * MB;
const PAIR = "Two processes";
const AUTOMATIC = "No --jobs";

/** Without `jobs`, Ridley chooses. */
function onThreads(jobs: number | undefined, input: Input, probe: Input, { workspace }: Context): Side {
  const name = jobs === undefined ? AUTOMATIC : `--jobs ${jobs}`;
  return converterSide(
    { name, role: "ridley", runs: RUNS, command: (path, from, to) => ridleyConvert(path, from, to, jobs ?? "auto") },
    { input, probe, to: "nquads" },
    workspace,
  );
}

/** Each process is the side `--jobs 1`, which is checked. */
function pair(half: Input): Side {
  const one = (): Promise<Sample> => run(ridleyConvert(half.path, half.format, "nquads"), { stdout: devNull });
  return {
    name: PAIR,
    role: "ridley",
    runs: RUNS,
    input: { bytes: 2 * half.bytes, statements: 2 * half.statements },
    async time(): Promise<Sample> {
      const [a, b] = await Promise.all([one(), one()]);
      return { seconds: Math.max(a.seconds, b.seconds), peakBytes: a.peakBytes && a.peakBytes + (b.peakBytes ?? 0) };
    },
  };
}

function twice({ path, format, bytes, statements }: Input, { workspace }: Context): Input {
  const content = readFileSync(path);
  return {
    path: workspace.write(extname(path), [content, content]),
    format,
    bytes: 2 * bytes,
    statements: 2 * statements,
  };
}

async function measure(name: string, half: Input, probe: Input, target: Target, context: Context): Promise<Case> {
  const whole = twice(half, context);
  const sides = [
    onThreads(2, whole, probe, context),
    pair(half),
    onThreads(undefined, whole, probe, context),
    onThreads(1, whole, probe, context),
  ];
  const result = await compare(`${name} to N-Quads`, sides, context);
  judgeLead(result, "--jobs 2", [PAIR], target);
  // With fewer than four cores the two sides do the same work, so they differ only by noise.
  judgeLead(result, AUTOMATIC, ["--jobs 1"], atLeast(0.9, 1));
  return result;
}

export const jobs: Section = {
  name: "jobs",
  title: "Converting on two threads",
  layout: "rates",
  async *run(context) {
    const { workspace, scale } = context;
    const dump = (size: number): Input => writeDump(workspace, size * scale, { format: "nquads" });
    yield await measure("A dump", dump(LINES_HALF), dump(PROBE_SIZE), atLeast(1), context);
  },
};
