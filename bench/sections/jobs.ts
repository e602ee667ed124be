// `ridley convert` on two threads, against itself on one.

import { compare, type Side } from "../harness/comparison.js";
import { type Converter, converterSide, readingSide } from "../harness/converters.js";
import { ridleyConvert } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import { GB } from "../report/figures.js";

const RUNS = 5;

function onThreads(count: number): Converter {
  return {
    name: `--jobs ${count}`,
    role: "ridley",
    runs: RUNS,
    command: (path, from, to) => ridleyConvert(path, from, to, count),
  };
}

function sides({ corpus, workspace, scale }: Context): Side[] {
  const work = {
    input: corpus.nquads.resize(GB * scale),
    probe: corpus.nquads.once(GB * scale),
    to: "nquads",
  } as const;
  return [...[2, 1].map((count) => converterSide(onThreads(count), work, workspace)), readingSide(work.input, RUNS)];
}

export const jobs: Section = {
  name: "jobs",
  title: "Converting on two threads",
  async *run(context) {
    const result = await compare(`${context.corpus.nquads.name} to N-Quads`, sides(context), context);
    judgeLead(result, "--jobs 2", ["--jobs 1"], atLeast(1.5, 1.9));
    yield result;
  },
};
