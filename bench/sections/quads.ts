// Streaming a file to quads and reading every value, against N3.js, graphy and Oxigraph.

import type { ReaderName } from "../children/quads.js";
import type { Digest } from "../data/digest.js";
import { type Document, digestFile, type Input } from "../data/document.js";
import { writeDump } from "../data/dump.js";
import { compare, type Side } from "../harness/comparison.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import { charted } from "../report/chart.js";
import { MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 100 * MB;
const OXIGRAPH_SIZE = 2 * MB;

const STREAM_READERS: ReaderName[] = ["Ridley, batches", "Ridley, one by one"];
export const FILE_READER: ReaderName = "Ridley, parseFile";
export const RIVALS: ReaderName[] = ["N3.js", "graphy"];

/** What is timed, and a file on which each side is first checked. */
export interface Inputs {
  input: Input;
  probe: Input;
}

/** What a reader must deliver: with `wanted`, only the statements that have this predicate. */
interface Expected {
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
    if (role === "floor" || reply.statements === statements) return reply;
    throw new Error(`it read ${reply.statements} statements of ${statements}`);
  };
  return { name: reader, role, runs, input, time, ...(role === "floor" ? {} : { check }) };
}

/** Each case's title, and how to make its inputs at a size. */
export function* readingCases({ corpus, scale, workspace }: Context): Generator<[string, (size?: number) => Inputs]> {
  const sized =
    (document: Document, fullSize: number) =>
    (size = fullSize): Inputs => ({ input: document.resize(size), probe: document.once(size) });
  for (const document of corpus.documents) yield [document.name, sized(document, SIZE * scale)];
  const distinct = corpus.vocabularies.nquads;
  yield [`${distinct.name}, not repeated`, sized(distinct, distinct.bytes * Math.min(scale, 1))];
  // It is checked in full, as only a large file is scanned on a second thread.
  const dump = (size = SIZE * scale): Inputs => {
    const input = writeDump(workspace, size, { format: "nquads" });
    return { input, probe: input };
  };
  yield ["A generated dump, not repeated", dump];
}

async function measure(title: string, inputsOf: (size?: number) => Inputs, context: Context): Promise<Case> {
  const expect = async ({ input, probe }: Inputs): Promise<Expected> => ({
    digest: await digestFile(probe.path, probe.format),
    statements: input.statements,
  });
  const full = inputsOf();
  const small = inputsOf(OXIGRAPH_SIZE * context.scale);
  const expected = await expect(full);
  const sides = [
    ...[FILE_READER, ...STREAM_READERS].map((reader) => side(reader, "ridley", 3, full, expected, context)),
    ...RIVALS.map((reader) => side(reader, "peer", 3, full, expected, context)),
    side("Oxigraph", "peer", 2, small, await expect(small), context),
    side("createReadStream", "floor", 3, full, expected, context),
  ];
  const result = await compare(title, sides, context);
  judgeLead(result, FILE_READER, RIVALS, atLeast(7, 10));
  for (const reader of STREAM_READERS) judgeLead(result, reader, RIVALS, atLeast(6, 10));
  return full.input.format === "turtle"
    ? charted(result, "Read a large Turtle file into JavaScript objects", title)
    : result;
}

export const quads: Section = {
  name: "quads",
  title: "Streaming to quads, reading every value",
  layout: "rates",
  async *run(context) {
    for (const [title, inputsOf] of readingCases(context)) yield await measure(title, inputsOf, context);
  },
};
