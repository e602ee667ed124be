// Taking the `rdf:type` statements of a file with `match`, against N3.js and relaxed graphy testing each quad.

import { digestFile } from "../data/document.js";
import { compare } from "../harness/comparison.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import type { Case } from "../report/results.js";
import {
  type Expected,
  FILE_READER,
  type Inputs,
  type InputsOf,
  RIVALS,
  readingCases,
  rivalInputs,
  side,
} from "./quads.js";

const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

/** A floor against a slowdown, as the profile shows little left to gain. */
const TARGET = atLeast(3.5);

async function expect({ input, probe }: Inputs): Promise<Expected> {
  const digest = await digestFile(probe.path, probe.format, RDF_TYPE);
  const { statements } = probe.bytes === input.bytes ? digest : await digestFile(input.path, input.format, RDF_TYPE);
  return { wanted: RDF_TYPE, digest, statements };
}

async function measure(title: string, inputsOf: InputsOf, context: Context): Promise<Case> {
  const full = inputsOf();
  const part = rivalInputs(full, inputsOf, context);
  const expected = await expect(full);
  const expectedOfPart = part === full ? expected : await expect(part);
  const sides = [
    side(FILE_READER, "ridley", 3, full, expected, context),
    ...RIVALS.map((reader) => side(reader, "peer", 2, part, expectedOfPart, context)),
  ];
  const result = await compare(
    `${title} (${Math.round((100 * expected.statements) / full.input.statements)}% match)`,
    sides,
    context,
  );
  judgeLead(result, FILE_READER, RIVALS, TARGET);
  return result;
}

export const match: Section = {
  name: "match",
  title: "Streaming the rdf:type statements to quads",
  layout: "rates",
  async *run(context) {
    const documents = context.corpus.firstIn("ntriples", "turtle");
    for (const [title, inputsOf] of readingCases(documents, context)) yield await measure(title, inputsOf, context);
  },
};
