// Whole datasets: canonicalizing beside N3.js with rdf-canonize, and `ridley diff` beside `ridley sort`.
//
// Each side reads a file and makes its canonical text and digest once, in a new process, and the digests must agree.
// `diff` is a whole process, and must find one edit among blank nodes that look alike.

import { appendFileSync, copyFileSync, existsSync, readFileSync } from "node:fs";
import { corpusPath } from "../../test/support/suites.js";
import type { Library } from "../children/canonical.js";
import { Copies } from "../data/copies.js";
import { digestFile, type Input } from "../data/document.js";
import { BASE_IRI } from "../data/syntax.js";
import { compare, type Side } from "../harness/comparison.js";
import { type CommandLine, run } from "../harness/process.js";
import { RIDLEY_COMMAND } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, atMost, judge, judgeLead } from "../harness/targets.js";
import { formatNumber, formatRatio, MB, median, rowOf } from "../report/figures.js";
import type { Case, Row } from "../report/results.js";

const MILLION = 1e6;
const PEER = "rdf-canonize";
const PLUGINS = corpusPath("lv2-plugins.ttl");
/** Linear growth, and room for what no longer fits the processor's caches. */
const MOST_GROWTH = 13;

/** Two inputs, which differ in one statement about one of several blank nodes that look alike. */
type Versions = readonly [Input, Input];

async function canonicalizing(context: Context, name: string, input: Input | undefined): Promise<Case> {
  const title = `Canonicalizing ${name}`;
  let result: Case = { title, rows: [], verdicts: [], notes: [`${name} is not there.`], failures: [] };
  if (input) {
    const ask = (library: Library) => context.children.run("canonical", { library, ...input });
    const check: Side["check"] = async () => ({
      actual: (await ask(PEER)).digest,
      expected: (await ask("Ridley")).digest,
    });
    const sides: Side[] = [
      { name: "Ridley", role: "ridley", input, runs: 3, time: () => ask("Ridley") },
      { name: PEER, role: "peer", input, runs: 2, time: () => ask(PEER), check },
    ];
    result = await compare(title, sides, context);
  }
  judgeLead(result, "Ridley", [PEER], atLeast(3, 4));
  return result;
}

async function loadPlugins(): Promise<Input | undefined> {
  if (!existsSync(PLUGINS)) return undefined;
  const { statements } = await digestFile(PLUGINS, "turtle");
  return { path: PLUGINS, format: "turtle", bytes: readFileSync(PLUGINS).length, statements };
}

function siblings(last: number): string {
  const child = (value: number, at: number): string =>
    `_:parent <a:o> _:child${at} .\n_:child${at} <a:v> "${value}" .\n`;
  return [0, 0, last].map(child).join("");
}

function versionsOf(input: Input, { workspace }: Context): Versions {
  const copy = { ...input, path: workspace.reserve(input.format === "turtle" ? ".ttl" : ".nt") };
  copyFileSync(input.path, copy.path);
  appendFileSync(input.path, siblings(0));
  appendFileSync(copy.path, siblings(2));
  return [input, copy];
}

function diffSide(name: string, [before, after]: Versions, runs: number): Side {
  return {
    name,
    role: "ridley",
    input: before,
    runs,
    async time() {
      const sample = await run([...RIDLEY_COMMAND, "diff", "-B", BASE_IRI, before.path, after.path], { status: 1 });
      if (!/^- (_:child\d) <a:v> "0" \.\n\+ \1 <a:v> "2" \.\n$/.test(sample.stdout))
        throw new Error("it missed the edit");
      return sample;
    },
  };
}

function timeRatio(above: Row | undefined, below: Row | undefined): number | undefined {
  return above && below && median(above.seconds) / median(below.seconds);
}

async function comparing(context: Context, what: string, versions: Versions): Promise<Case> {
  const [input] = versions;
  const sort: CommandLine = [...RIDLEY_COMMAND, "sort", "-B", BASE_IRI, "-O", "ntriples", input.path];
  const sides: Side[] = [
    diffSide("diff", versions, 3),
    { name: "sort of one", role: "floor", input, runs: 3, time: () => run(sort, { stdout: "/dev/null" }) },
  ];
  const result = await compare(`Comparing two files of ${formatNumber(input.statements)} ${what}`, sides, context);
  const [diff, sorted] = sides.map(({ name }) => rowOf(result, name));
  judge(result, "Time of diff over that of sort", timeRatio(diff, sorted), atMost(3, formatRatio));
  judge(
    result,
    "Peak memory of diff",
    diff?.peakBytes,
    atMost(500 * MB, (bytes) => `${Math.round(bytes / MB)} MB`),
  );
  return result;
}

async function growth(context: Context, versions: Versions, larger: Versions): Promise<Case> {
  const sides = [diffSide("diff", versions, 3), diffSide("diff of ten times as many", larger, 1)];
  const title = `Comparing ${formatNumber(versions[0].statements)} triples, and ten times as many`;
  const result = await compare(title, sides, context);
  const [diff, large] = sides.map(({ name }) => rowOf(result, name));
  const target = atMost(MOST_GROWTH, formatRatio, 10);
  judge(result, "Growth in time", timeRatio(large, diff), target);
  judge(
    result,
    "Growth in peak memory",
    large?.peakBytes && diff?.peakBytes && large.peakBytes / diff.peakBytes,
    target,
  );
  return { ...result, layout: "figures" };
}

export const datasets: Section = {
  name: "datasets",
  title: "Canonicalizing and comparing",
  layout: "times",
  async *run(context) {
    const { corpus, workspace, scale } = context;
    const { nquads, ntriples } = corpus.vocabularies;
    const plugins = await loadPlugins();
    yield await canonicalizing(context, "the vocabularies", nquads.once());
    yield await canonicalizing(context, "lv2-plugins.ttl", plugins);

    const statements = Math.ceil(MILLION * scale);
    const triples = new Copies(ntriples, workspace);
    const versions = (count: number): Versions => versionsOf(triples.write(count), context);
    yield await comparing(context, "triples", versions(statements));
    const third = Math.ceil(statements / 3);
    yield await growth(context, versions(third), versions(10 * third));
    if (!plugins) return;
    const times = Math.ceil(statements / plugins.statements);
    const path = workspace.write(".ttl", Array(times).fill(readFileSync(PLUGINS)));
    const input = { ...plugins, path, bytes: times * plugins.bytes, statements: times * plugins.statements };
    yield await comparing(context, "triples, nearly all with blank nodes", versionsOf(input, context));
  },
};
