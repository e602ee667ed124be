// Taking the `rdf:type` statements of a file with `match`, against N3.js and graphy testing each quad.

import { digestFile } from "../data/document.js";
import { compare } from "../harness/comparison.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import type { Case } from "../report/results.js";
import { FILE_READER, type Inputs, RIVALS, readingCases, side } from "./quads.js";

const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

async function measure(title: string, inputs: Inputs, context: Context): Promise<Case> {
  const { input, probe } = inputs;
  const digest = await digestFile(probe.path, probe.format, RDF_TYPE);
  const { statements } = probe.bytes === input.bytes ? digest : await digestFile(input.path, input.format, RDF_TYPE);
  const expected = { wanted: RDF_TYPE, digest, statements };
  const sides = [
    side(FILE_READER, "ridley", 3, inputs, expected, context),
    ...RIVALS.map((reader) => side(reader, "peer", 2, inputs, expected, context)),
  ];
  const result = await compare(
    `${title} (${Math.round((100 * statements) / input.statements)}% match)`,
    sides,
    context,
  );
  judgeLead(result, FILE_READER, RIVALS, atLeast(10, 15));
  return result;
}

export const match: Section = {
  name: "match",
  title: "Streaming the rdf:type statements to quads",
  layout: "rates",
  async *run(context) {
    for (const [title, inputsOf] of readingCases(context)) yield await measure(title, inputsOf(), context);
  },
};
