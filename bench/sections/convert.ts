// `ridley convert` on one thread, against serdi, rapper, Jena and any that `--peer` adds. Beside the documents given, it
// converts generated N-Quads that never repeat, with text in five languages, and a `\u` escape for each character
// outside ASCII, as serdi writes.

import type { Input } from "../data/document.js";
import { writeDump } from "../data/dump.js";
import { BASE_IRI, SYNTAXES, type Syntax } from "../data/syntax.js";
import { compare, type Side } from "../harness/comparison.js";
import { type Converter, converterSide, readingSide } from "../harness/converters.js";
import { jenaConverter } from "../harness/jena.js";
import { ridleyConvert } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import { charted } from "../report/chart.js";
import { MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 300 * MB;
/** A native program starts at once, so its rate hardly depends on the size. Java needs more input to warm up. */
const SERDI_SIZE = 50 * MB;
const RAPPER_SIZE = 10 * MB;
const JENA_SIZE = 100 * MB;
/** How much of a generated dump is checked. */
const PROBE_SIZE = 20 * MB;

const RIDLEY: Converter = { name: "Ridley", role: "ridley", runs: 3, command: ridleyConvert };
const SERDI: Converter = {
  name: "serdi",
  role: "peer",
  runs: 3,
  command: (path, from, to) => ["serdi", "-b", "-i", from, "-o", to, path, BASE_IRI],
};
const RAPPER: Converter = {
  name: "rapper",
  role: "peer",
  runs: 1,
  command: (path, from, to) => ["rapper", "-q", "-i", from, "-o", to, path, BASE_IRI],
};
const RAPPER_LEFT_OUT = "rapper is left out: its Turtle writer turns decimals that have no point into integers.";

const TARGET = atLeast(7, 10);

async function measure(name: string, sides: Side[], to: Syntax, context: Context): Promise<Case> {
  const result = await compare(`${name} to ${SYNTAXES[to].title}`, sides, context);
  if (to === "turtle") result.notes.push(RAPPER_LEFT_OUT);
  judgeLead(result, RIDLEY.name, [SERDI.name], TARGET);
  return result;
}

/** The sides of a case, on inputs that `make` gives: one of a size to time, and one to check. */
function sidesOf(make: (size: number) => { input: Input; probe: Input }, to: Syntax, context: Context): Side[] {
  const { workspace, scale, peers, versions } = context;
  const full = { ...make(SIZE * scale), to };
  const on = (size: number, converter: Converter): Side =>
    converterSide(converter, versions[converter.name] ? { ...make(size * scale), to } : full, workspace);
  return [
    converterSide(RIDLEY, full, workspace),
    on(SERDI_SIZE, SERDI),
    ...(to === "turtle" ? [] : [on(RAPPER_SIZE, RAPPER)]),
    on(JENA_SIZE, jenaConverter(workspace)),
    ...peers.map((peer) => converterSide({ ...peer, role: "peer", runs: 3 }, full, workspace)),
    readingSide(full.input, 1),
  ];
}

export const convert: Section = {
  name: "convert",
  title: "Converting a file, on one thread",
  layout: "rates",
  async *run(context) {
    for (const document of context.corpus.documents) {
      const to = document.format === "ntriples" ? "turtle" : "nquads";
      const sides = sidesOf((size) => ({ input: document.resize(size), probe: document.once(size) }), to, context);
      const result = await measure(document.name, sides, to, context);
      yield document.format === "turtle"
        ? charted(result, "Convert a large Turtle file to N-Quads", document.name)
        : result;
    }
    const escaped = (size: number): Input => writeDump(context.workspace, size, { format: "nquads", escapes: true });
    const make = (size: number): { input: Input; probe: Input } => ({
      input: escaped(size),
      probe: escaped(Math.min(size, PROBE_SIZE)),
    });
    yield await measure("Generated N-Quads with escapes", sidesOf(make, "nquads", context), "nquads", context);
  },
};
