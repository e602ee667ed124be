// `ridley filter` on one thread, against `ridley convert` of the same file.

import { readFileSync } from "node:fs";
import { type Digest, Digester } from "../data/digest.js";
import type { Input } from "../data/document.js";
import { BASE_IRI } from "../data/syntax.js";
import { compare, type Side } from "../harness/comparison.js";
import { type Converter, converterSide } from "../harness/converters.js";
import { loadRidley, ridleyCommand, ridleyConvert } from "../harness/product.js";
import type { Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import type { Workspace } from "../harness/workspace.js";
import { MB } from "../report/figures.js";

const SIZE = 300 * MB;
const RUNS = 3;
const PATTERN = "?s a ?class";
const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

const CONVERT: Converter = { name: "convert", role: "ridley", runs: RUNS, command: ridleyConvert };

/** What the filter should give, found without it. */
async function digestMatches({ path, format }: Input, invert: boolean): Promise<Digest> {
  const { parse } = await loadRidley();
  const digester = new Digester();
  for (const quad of parse(readFileSync(path), { format, baseIRI: BASE_IRI })) {
    if ((quad.predicate.value === RDF_TYPE) !== invert) digester.add(quad);
  }
  return digester.finish();
}

function filterSide(invert: boolean, work: Parameters<typeof converterSide>[1], workspace: Workspace): Side {
  const flags = invert ? ["-v"] : [];
  const converter: Converter = {
    ...CONVERT,
    runs: invert ? 1 : RUNS,
    name: ["filter", ...flags].join(" "),
    command: (path, from, to) =>
      ridleyCommand("filter", [...flags, "-I", from, "-O", to, "-B", BASE_IRI, PATTERN, path]),
  };
  const side = converterSide(converter, work, workspace) as Required<Side>;
  return {
    ...side,
    check: async () => ({ ...(await side.check()), expected: await digestMatches(work.probe, invert) }),
  };
}

export const filter: Section = {
  name: "filter",
  title: "ridley filter for rdf:type",
  layout: "figures",
  async *run(context) {
    const { corpus, workspace, scale } = context;
    for (const document of corpus.firstIn("ntriples", "nquads", "turtle")) {
      const work = { input: document.resize(SIZE * scale), probe: document.once(SIZE * scale), to: "nquads" } as const;
      const sides = [
        filterSide(false, work, workspace),
        filterSide(true, work, workspace),
        converterSide(CONVERT, work, workspace),
      ];
      const result = await compare(`${document.name}, for ${PATTERN}`, sides, context);
      judgeLead(result, "filter", [CONVERT.name], atLeast(1, 1.2));
      yield result;
    }
  },
};
