// Streaming a file to quads and reading every value, against N3.js, graphy and Oxigraph. graphy runs both as it does by
// default and relaxed, when it does not validate.

import type { ReaderName } from "../children/quads.js";
import type { Digest } from "../data/digest.js";
import { type Document, digestFile, type Input } from "../data/document.js";
import { writeDump } from "../data/dump.js";
import type { Syntax } from "../data/syntax.js";
import { compare, type Side } from "../harness/comparison.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import { charted } from "../report/chart.js";
import { MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 100 * MB;
/** What N3.js and graphy get of a document, which takes each of them over a second. */
const RIVAL_SIZES: Record<Syntax, number> = { nquads: SIZE, ntriples: SIZE, turtle: 25 * MB };
const OXIGRAPH_SIZE = 2 * MB;

const STREAM_READERS: ReaderName[] = ["Ridley, batches", "Ridley, one by one"];
export const FILE_READER: ReaderName = "Ridley, parseFile";
export const RIVALS: ReaderName[] = ["N3.js", "graphy, relaxed"];

/** What is timed, and a file on which each side is first checked. */
export interface Inputs {
  input: Input;
  probe: Input;
}

/** What a reader must deliver: with `wanted`, only the statements that have this predicate. */
export interface Expected {
  wanted?: string;
  digest: Digest;
  statements: number;
}

export function side(
  reader: ReaderName,
  role: Side["role"],
  runs: number,
  { input, probe }: Inputs,
  { wanted, digest, statements }: Expected,
  { children }: Context,
): Side {
  const request = { reader, format: input.format, wanted };
  const check: Side["check"] = async () => ({
    actual: (await children.run("quads", { ...request, path: probe.path, check: true })).digest,
    expected: digest,
  });
  const time: Side["time"] = async () => {
    const reply = await children.run("quads", { ...request, path: input.path, check: false });
    if (reply.statements === statements) return reply;
    throw new Error(`it read ${reply.statements} statements of ${statements}`);
  };
  return { name: reader, role, runs, input, check, time };
}

export type InputsOf = (size?: number) => Inputs;

/** What the rivals read, which is `full` itself unless they are given less. */
export function rivalInputs(full: Inputs, inputsOf: InputsOf, { scale }: Context): Inputs {
  const size = RIVAL_SIZES[full.input.format];
  return size < SIZE ? inputsOf(size * scale) : full;
}

/** The title of a case for each document and for the vocabularies, and how to make its inputs at a size. */
export function* readingCases(documents: Document[], { corpus, scale }: Context): Generator<[string, InputsOf]> {
  const sized =
    (document: Document, fullSize: number) =>
    (size = fullSize): Inputs => ({ input: document.resize(size), probe: document.once(size) });
  for (const document of documents) yield [document.name, sized(document, SIZE * scale)];
  const distinct = corpus.vocabularies.nquads;
  yield [`${distinct.name}, not repeated`, sized(distinct, distinct.bytes * Math.min(scale, 1))];
}

async function measure(title: string, inputsOf: InputsOf, context: Context): Promise<Case> {
  const expect = async ({ input, probe }: Inputs): Promise<Expected> => ({
    digest: await digestFile(probe.path, probe.format),
    statements: input.statements,
  });
  const full = inputsOf();
  const small = inputsOf(OXIGRAPH_SIZE * context.scale);
  const expected = await expect(full);
  const part = rivalInputs(full, inputsOf, context);
  const expectedOfPart = part === full ? expected : await expect(part);
  const sides = [
    side(FILE_READER, "ridley", 3, full, expected, context),
    ...STREAM_READERS.map((reader) => side(reader, "ridley", 2, full, expected, context)),
    side("N3.js", "peer", 1, part, expectedOfPart, context),
    side("graphy", "peer", 1, part, expectedOfPart, context),
    side("graphy, relaxed", "peer", 2, part, expectedOfPart, context),
    side("Oxigraph", "peer", 1, small, await expect(small), context),
  ];
  const result = await compare(title, sides, context);
  // Most of the time for a line goes on its strings and objects, so the targets there are floors against a slowdown.
  const isLines = full.input.format !== "turtle";
  const rivals = [...RIVALS, "graphy"];
  judgeLead(result, FILE_READER, rivals, isLines ? atLeast(2) : atLeast(7, 10));
  for (const reader of STREAM_READERS) judgeLead(result, reader, rivals, isLines ? atLeast(1.3) : atLeast(6, 10));
  return full.input.format === "turtle"
    ? charted(result, "Read a large Turtle file into JavaScript objects", title)
    : result;
}

export const quads: Section = {
  name: "quads",
  title: "Streaming to quads, reading every value",
  layout: "rates",
  async *run(context) {
    const { corpus, workspace, scale } = context;
    for (const [title, inputsOf] of readingCases(corpus.documents, context))
      yield await measure(title, inputsOf, context);
    // It is checked in full, as only a large file is scanned on a second thread.
    const dump = (size = SIZE * scale): Inputs => {
      const input = writeDump(workspace, size, { format: "nquads" });
      return { input, probe: input };
    };
    yield await measure("A generated dump, not repeated", dump, context);
  },
};
