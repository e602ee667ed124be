// `ridley stats` against `ridley convert` of the same file, on one thread.
//
// Every count of the five lists must equal one made from the quads that `parse` gives. The numbers of distinct terms
// are not checked, as they may be estimates.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Statistics } from "ridley/stats";
import type { Digest } from "../data/digest.js";
import type { Input } from "../data/document.js";
import { BASE_IRI } from "../data/syntax.js";
import { compare, type Side } from "../harness/comparison.js";
import { type Converter, converterSide } from "../harness/converters.js";
import { type CommandLine, run } from "../harness/process.js";
import { loadRidley, RIDLEY_COMMAND, ridleyConvert } from "../harness/product.js";
import type { Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import { MB } from "../report/figures.js";

const SIZE = 300 * MB;
const RUNS = 3;
const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
const LISTS = ["predicates", "classes", "languages", "datatypes", "graphs"] as const;

const CONVERT: Converter = { name: "convert", role: "ridley", runs: RUNS, command: ridleyConvert };

/** Each row is the name of a list, a key and its count. */
function digestOf(statements: number, rows: string[]): Digest {
  return { statements, hash: createHash("sha256").update(rows.sort().join("\n")).digest("hex").slice(0, 16) };
}

/** What the lists should hold, counted from quads. */
async function countQuads({ path, format }: Input): Promise<Digest> {
  const { parse } = await loadRidley();
  const quads = parse(readFileSync(path), { format, baseIRI: BASE_IRI, blankPrefix: "" });
  const counts = new Map<string, number>();
  const add = (list: (typeof LISTS)[number], key: string): unknown =>
    counts.set(`${list} ${key}`, (counts.get(`${list} ${key}`) ?? 0) + 1);
  for (const { predicate, object, graph } of quads) {
    add("predicates", predicate.value);
    add("graphs", graph.termType === "BlankNode" ? `_:${graph.value}` : graph.value);
    if (predicate.value === RDF_TYPE && object.termType === "NamedNode") add("classes", object.value);
    if (object.termType === "Literal") add("datatypes", object.datatype.value);
    if (object.termType === "Literal" && object.language) add("languages", object.language);
  }
  const rows = Array.from(counts, (entry) => entry.join(" "));
  return digestOf(quads.length, rows);
}

function statsCommand({ path, format }: Input): CommandLine {
  return [...RIDLEY_COMMAND, "stats", "--json", "-I", format, "-B", BASE_IRI, path];
}

function statsSide(input: Input, probe: Input): Side {
  return {
    name: "stats",
    role: "ridley",
    runs: RUNS,
    input,
    async check() {
      const result: Statistics = JSON.parse((await run(statsCommand(probe))).stdout);
      const rows = LISTS.flatMap((list) => Object.entries(result[list]).map((entry) => [list, ...entry].join(" ")));
      return { actual: digestOf(result.statements, rows), expected: await countQuads(probe) };
    },
    time: () => run(statsCommand(input)),
  };
}

export const stats: Section = {
  name: "stats",
  title: "ridley stats",
  layout: "figures",
  async *run(context) {
    const { corpus, workspace, scale } = context;
    for (const document of corpus.firstIn("ntriples", "nquads", "turtle")) {
      const work = { input: document.resize(SIZE * scale), probe: document.once(SIZE * scale), to: "nquads" } as const;
      const sides = [statsSide(work.input, work.probe), converterSide(CONVERT, work, workspace)];
      const result = await compare(document.name, sides, context);
      judgeLead(result, "stats", [CONVERT.name], atLeast(0.5, 1));
      yield result;
    }
  },
};
