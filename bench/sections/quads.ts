// Streaming a file to quads and reading every value, against N3.js, graphy and Oxigraph.

import type { ReaderName } from "../children/quads.js";
import { type Document, digestFile, type Input } from "../data/document.js";
import { compare, type Side } from "../harness/comparison.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import { MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 100 * MB;
const OXIGRAPH_SIZE = 2 * MB;

const RIDLEY_READERS: ReaderName[] = ["Ridley, parseFile", "Ridley, batches", "Ridley, one by one"];
const RIVALS: ReaderName[] = ["N3.js", "graphy"];

interface Inputs {
  input: Input;
  probe: Input;
}

function side(reader: ReaderName, role: Side["role"], runs: number, inputs: Inputs, { children }: Context): Side {
  const { input, probe } = inputs;
  const { format } = input;
  const check: Side["check"] = async () => ({
    actual: (await children.run("quads", { reader, path: probe.path, format, check: true })).digest,
    expected: await digestFile(probe.path, format),
  });
  const time: Side["time"] = async () => {
    const reply = await children.run("quads", { reader, path: input.path, format, check: false });
    if (role === "floor" || reply.statements === input.statements) return reply;
    throw new Error(`it read ${reply.statements} statements of ${input.statements}`);
  };
  return { name: reader, role, runs, input, time, ...(role === "floor" ? {} : { check }) };
}

async function measure(title: string, document: Document, size: number, context: Context): Promise<Case> {
  const inputsOf = (bytes: number): Inputs => ({ input: document.resize(bytes), probe: document.once(bytes) });
  const full = inputsOf(size);
  const sides = [
    ...RIDLEY_READERS.map((reader) => side(reader, "ridley", 3, full, context)),
    ...RIVALS.map((reader) => side(reader, "peer", 3, full, context)),
    side("Oxigraph", "peer", 2, inputsOf(OXIGRAPH_SIZE * context.scale), context),
    side("createReadStream", "floor", 3, full, context),
  ];
  const result = await compare(title, sides, context);
  for (const reader of RIDLEY_READERS) judgeLead(result, reader, RIVALS, atLeast(6, 10));
  return result;
}

export const quads: Section = {
  name: "quads",
  title: "Streaming to quads, reading every value",
  charted: true,
  async *run(context) {
    const { corpus, scale } = context;
    for (const document of corpus.documents) yield await measure(document.name, document, SIZE * scale, context);
    const distinct = corpus.vocabularies.nquads;
    yield await measure(`${distinct.name}, not repeated`, distinct, distinct.bytes * Math.min(scale, 1), context);
  },
};
