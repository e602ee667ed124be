// `ridley convert` on one thread, against serdi and rapper.

import { BASE_IRI, SYNTAXES } from "../data/syntax.js";
import { compare } from "../harness/comparison.js";
import { type Converter, converterSide, readingSide } from "../harness/converters.js";
import { ridleyConvert } from "../harness/product.js";
import type { Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import { MB } from "../report/figures.js";

const SIZE = 300 * MB;
const RAPPER_SIZE = 15 * MB;

const RIDLEY: Converter = { name: "Ridley", role: "ridley", runs: 5, command: ridleyConvert };
const SERDI: Converter = {
  name: "serdi",
  role: "peer",
  runs: 3,
  command: (path, from, to) => ["serdi", "-b", "-i", from, "-o", to, path, BASE_IRI],
};
const RAPPER: Converter = {
  name: "rapper",
  role: "peer",
  runs: 2,
  command: (path, from, to) => ["rapper", "-q", "-i", from, "-o", to, path, BASE_IRI],
};
const RAPPER_LEFT_OUT = "rapper is left out: its Turtle writer turns decimals that have no point into integers.";

export const convert: Section = {
  name: "convert",
  title: "Converting a file, on one thread",
  charted: true,
  async *run(context) {
    const { corpus, workspace, scale } = context;
    for (const document of corpus.documents) {
      const to = document.format === "ntriples" ? "turtle" : "nquads";
      const full = { input: document.resize(SIZE * scale), probe: document.once(SIZE * scale), to } as const;
      const sides = [converterSide(RIDLEY, full, workspace), converterSide(SERDI, full, workspace)];
      if (to !== "turtle") {
        const size = RAPPER_SIZE * scale;
        sides.push(converterSide(RAPPER, { input: document.resize(size), probe: document.once(size), to }, workspace));
      }
      sides.push(readingSide(full.input, RIDLEY.runs));
      const result = await compare(`${document.name} to ${SYNTAXES[to].title}`, sides, context);
      if (to === "turtle") result.notes.push(RAPPER_LEFT_OUT);
      judgeLead(result, RIDLEY.name, [SERDI.name], document.format === "turtle" ? atLeast(5, 8) : atLeast(6, 10));
      yield result;
    }
  },
};
