// `parse` of small documents and `serialize` of quads in memory, against N3.js.
//
// Each library writes quads that it parsed itself. Both return a string made by concatenation, which the engine joins
// on first use; "and join" adds that cost, by taking the string's length in UTF-8.

import { readFileSync } from "node:fs";
import type { Quad } from "ridley";
import type { LibraryName, Request } from "../children/small.js";
import { PREFIXES } from "../data/corpus.js";
import { Digester } from "../data/digest.js";
import { SYNTAXES, type Syntax } from "../data/syntax.js";
import { compare, type Side } from "../harness/comparison.js";
import { loadRidley } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import { MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const DOCUMENTS = 200;
const SMALLEST_DOCUMENT = 900;
const LARGEST_DOCUMENT = 1200;
const DATASET_SIZE = 4 * MB;
const RUNS = 3;
const SAMPLE_SECONDS = 0.25;

/** Writes quads with only the prefixes that they use, as a small document would have. */
async function write(quads: Quad[], format: Syntax): Promise<string> {
  const { serialize } = await loadRidley();
  const lines = serialize(quads);
  const prefixes = Object.entries(PREFIXES).filter(([, namespace]) => lines.includes(`<${namespace}`));
  return serialize(quads, { format, prefixes });
}

/** Documents of about 1 kB, each a run of statements from a different place. */
async function cutDocuments(quads: Quad[], format: Syntax): Promise<string[]> {
  const documents: string[] = [];
  for (let start = 0; start < quads.length; start += Math.ceil(quads.length / DOCUMENTS)) {
    for (let end = start + 1; end <= quads.length; end++) {
      const text = await write(quads.slice(start, end), format);
      const size = Buffer.byteLength(text);
      if (size < SMALLEST_DOCUMENT) continue;
      if (size <= LARGEST_DOCUMENT) documents.push(text);
      break;
    }
  }
  return documents;
}

async function measure(
  title: string,
  { operation, format }: Pick<Request, "operation" | "format">,
  documents: string[],
  context: Context,
): Promise<Case> {
  const { parse } = await loadRidley();
  const { children, workspace, scale } = context;
  const digester = new Digester();
  for (const text of documents) for (const quad of parse(text, { format })) digester.add(quad);
  const expected = digester.finish();
  const path = workspace.write(".json", [JSON.stringify(documents)]);
  const request = { operation, path, format, prefixes: format === "turtle" ? PREFIXES : {} };
  const side = (library: LibraryName, role: Side["role"]): Side => ({
    name: library,
    role,
    runs: RUNS,
    input: {
      bytes: Buffer.byteLength(documents.join("")) / documents.length,
      statements: expected.statements / documents.length,
    },
    check: async () => ({
      actual: (await children.run("small", { ...request, library, sampleSeconds: 0 })).digest,
      expected,
    }),
    time: () => children.run("small", { ...request, library, sampleSeconds: SAMPLE_SECONDS * Math.min(scale, 1) }),
  });
  const result = await compare(title, [side("Ridley", "ridley"), side("N3.js", "peer")], context);
  judgeLead(result, "Ridley", ["N3.js"], operation === "parse" ? atLeast(1, 2) : atLeast(2, 4));
  return result;
}

export const small: Section = {
  name: "small",
  title: "Parsing and serializing in memory",
  layout: "times",
  async *run(context) {
    const { parse } = await loadRidley();
    for (const format of ["nquads", "turtle"] as const) {
      const { title } = SYNTAXES[format];
      // Turtle takes its statements from the N-Triples, so that both syntaxes have about as many.
      const source = context.corpus.vocabularies[format === "turtle" ? "ntriples" : format];
      const quads = parse(readFileSync(source.once(DATASET_SIZE * context.scale).path), { blankPrefix: "" });
      const documents = await cutDocuments(quads, format);
      yield await measure(`parse, 1 kB of ${title}`, { operation: "parse", format }, documents, context);
      const dataset = [await write(quads, format)];
      const operation = "serialize and join";
      yield await measure(`${operation}, to ${title}`, { operation, format }, dataset, context);
    }
  },
};
