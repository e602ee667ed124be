// In headless Chromium: Turtle to quads against N3.js, and the memory of converting a large file.
//
// Each run has a new browser. The input is a `File` from disk, read on the main thread and timed in the page, compiling
// included. Most of the peak memory is the browser itself, so the target is on its rise.

import { makeRunner, type Runner } from "../browser/runner.js";
import type { ReaderName, Request } from "../browser/tasks.js";
import { type Document, digestFile, type Input } from "../data/document.js";
import { compare, type Side } from "../harness/comparison.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, atMost, judge, judgeLead } from "../harness/targets.js";
import { formatBytes, GB, MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 100 * MB;
const RIDLEY_READERS: ReaderName[] = ["Ridley, batches", "Ridley, one by one"];
/** A tenth of the extra input. The peak is mostly spent buffers, so it moves with the timing of the collector. */
const MOST_GROWTH = (GB - SIZE) / 10;

function work(run: Runner, task: Request["task"], input: Input, probe: Input): Pick<Side, "input" | "check" | "time"> {
  return {
    input,
    check: async () => ({
      actual: (await run(probe.path, { task, check: true })).digest,
      expected: await digestFile(probe.path, "turtle"),
    }),
    async time() {
      const reply = await run(input.path, { task, check: false });
      if (reply.statements !== input.statements) throw new Error(`it read ${reply.statements} of ${input.statements}`);
      return reply;
    },
  };
}

async function reading(run: Runner, title: string, document: Document, size: number, context: Context): Promise<Case> {
  const input = document.resize(size);
  const probe = document.once(size);
  const side = (name: ReaderName, role: Side["role"]): Side => ({
    name,
    role,
    runs: role === "peer" ? 1 : 2,
    ...work(run, name, input, probe),
  });
  const sides = [
    ...RIDLEY_READERS.map((name) => side(name, "ridley")),
    side("Ridley, a string", "ridley"),
    side("N3.js", "peer"),
    side("N3.js, a string", "peer"),
  ];
  const result = await compare(`${title} to quads`, sides, context);
  for (const name of RIDLEY_READERS) judgeLead(result, name, ["N3.js"], atLeast(3, 5));
  // A floor against a slowdown, as the profile shows little left to gain.
  judgeLead(result, "Ridley, a string", ["N3.js, a string"], atLeast(1.4));
  return result;
}

async function converting(run: Runner, document: Document, context: Context): Promise<Case> {
  const probe = document.once(SIZE * context.scale);
  const sides = [SIZE, GB].map((size): Side => {
    const input = document.resize(size * context.scale);
    return {
      name: `Ridley, ${formatBytes(input.bytes)}`,
      role: "ridley",
      runs: 1,
      ...work(run, "convert", input, probe),
    };
  });
  const result = await compare(`Converting ${document.name} to N-Quads`, sides, context);
  const [small, large] = result.rows.map(({ peakBytes }) => peakBytes);
  const growth = small && large && Math.max(0, large - small);
  judge(result, "Rise in peak memory for ten times the input", growth, atMost(MOST_GROWTH, formatBytes));
  return { ...result, layout: "figures" };
}

export const browser: Section = {
  name: "browser",
  title: "In a browser",
  layout: "rates",
  needs: "chromium",
  async *run(context) {
    const { corpus, scale, versions } = context;
    const run = await makeRunner(versions);
    const [document] = corpus.turtle;
    yield await reading(run, document.name, document, SIZE * scale, context);
    const distinct = corpus.vocabularies.turtle;
    yield await reading(run, `${distinct.name}, not repeated,`, distinct, distinct.bytes * Math.min(scale, 1), context);
    yield await converting(run, document, context);
  },
};
