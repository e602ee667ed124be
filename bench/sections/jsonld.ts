// Reading JSON-LD: a dump, one ten times as long, and many small documents with one context.
//
// Ridley is timed as a whole process, and the peers without their start-up. Each small document is one node of
// Schema.org.

import { statSync } from "node:fs";
import { devNull } from "node:os";
import { Digester } from "../data/digest.js";
import { digestFile } from "../data/document.js";
import { distinctNodes, loadJsonLd, loadSchemaOrg, type Vocabulary } from "../data/jsonld.js";
import { compare, type Side } from "../harness/comparison.js";
import { run } from "../harness/process.js";
import { loadRidley, ridleyCommand } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, atMost, judge, judgeLead } from "../harness/targets.js";
import { charted } from "../report/chart.js";
import { formatBytes, MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 60 * MB;
const PROBE_SIZE = 1.5 * MB;
const DOCUMENTS = 500;
const SAMPLE_SECONDS = 0.25;
const CONTEXT_URL = "https://example.org/context.jsonld";

/** The slower peers have a part of the input. */
const PEERS = [
  { library: "jsonld.js", share: 1 },
  { library: "jsonld-streaming-parser", share: 0.01 },
  { library: "Oxigraph", share: 0.25 },
] as const;

interface Dump {
  path: string;
  bytes: number;
  statements: number;
}

async function makeDump(vocabulary: Vocabulary, size: number, { workspace, scale }: Context): Promise<Dump> {
  const path = workspace.write(".jsonld", distinctNodes(vocabulary, size * scale));
  const { stdout } = await run(ridleyCommand("count", [path]));
  return { path, bytes: statSync(path).size, statements: Number(stdout) };
}

function ridleySide(input: Dump, runs: number): Side {
  const time: Side["time"] = () => run(ridleyCommand("convert", [input.path]), { stdout: devNull });
  return { name: "Ridley", role: "ridley", runs, input, time };
}

async function dump(vocabulary: Vocabulary, context: Context): Promise<Case> {
  const { workspace, children } = context;
  const probe = await makeDump(vocabulary, PROBE_SIZE, context);
  const output = workspace.reserve(".nq");
  await run(ridleyCommand("convert", [probe.path]), { stdout: output });
  const expected = await digestFile(output, "nquads");
  const full = await makeDump(vocabulary, SIZE, context);
  const sides = [ridleySide(full, 3)];
  for (const { library, share } of PEERS) {
    const input = share === 1 ? full : await makeDump(vocabulary, SIZE * share, context);
    const check: Side["check"] = async () => {
      await children.run("jsonld", { task: "convert", library, path: probe.path, output });
      return { actual: await digestFile(output, "nquads"), expected };
    };
    const time: Side["time"] = () =>
      children.run("jsonld", { task: "convert", library, path: input.path, output: devNull });
    sides.push({ name: library, role: "peer", runs: 1, input, check, time });
  }
  const result = await compare("JSON-LD of Schema.org to N-Quads", sides, context);
  judgeLead(result, "Ridley", ["jsonld.js"], atLeast(12, 20));
  return { ...charted(result, "Convert a large JSON-LD file to N-Quads", "Schema.org"), layout: "rates" };
}

async function longDump(vocabulary: Vocabulary, context: Context): Promise<Case> {
  const result = await compare(
    "Ten times that JSON-LD",
    [ridleySide(await makeDump(vocabulary, 10 * SIZE, context), 1)],
    context,
  );
  judge(result, "Peak memory", result.rows[0]?.peakBytes, atMost(200 * MB, formatBytes));
  return result;
}

/** How small documents give their context, and whether they come as the lines of one text or each in a call. */
interface SmallCase {
  title: string;
  isInline?: boolean;
  isLines?: boolean;
}

const SMALL_CASES: SmallCase[] = [
  { title: `${DOCUMENTS} lines of JSON-LD that name one context`, isLines: true },
  { title: "A small JSON-LD document that names a context" },
  { title: "A small JSON-LD document that holds its context", isInline: true },
];

async function smallDocuments(
  { title, isInline, isLines }: SmallCase,
  vocabulary: Vocabulary,
  context: Context,
): Promise<Case> {
  const [{ parse }, { jsonLd }] = await Promise.all([loadRidley(), loadJsonLd()]);
  const remote = { "@context": vocabulary["@context"] };
  const nodes = vocabulary["@graph"].slice(0, DOCUMENTS);
  const texts = nodes.map((node) => JSON.stringify({ ...(isInline ? remote : { "@context": CONTEXT_URL }), ...node }));
  const documents = isLines ? [texts.join("\n")] : texts;
  const digester = new Digester();
  const options = { syntaxes: [jsonLd], contexts: { [CONTEXT_URL]: remote } };
  for (const text of documents) for (const quad of parse(text, options)) digester.add(quad);
  const expected = digester.finish();
  const path = context.workspace.write(".json", [JSON.stringify({ url: CONTEXT_URL, context: remote, documents })]);
  const input = {
    bytes: Buffer.byteLength(documents.join("")) / documents.length,
    statements: expected.statements / documents.length,
  };
  const side = (library: "Ridley" | "jsonld.js", role: Side["role"]): Side => {
    const request = { task: "parse", library, path } as const;
    const check: Side["check"] = async () => ({
      actual: (await context.children.run("jsonld", { ...request, sampleSeconds: 0 })).digest,
      expected,
    });
    const time: Side["time"] = () => context.children.run("jsonld", { ...request, sampleSeconds: SAMPLE_SECONDS });
    return { name: library, role, runs: 3, input, check, time };
  };
  const result = await compare(title, [side("Ridley", "ridley"), side("jsonld.js", "peer")], context);
  judgeLead(result, "Ridley", ["jsonld.js"], atLeast(5));
  return result;
}

export const jsonld: Section = {
  name: "jsonld",
  title: "Reading JSON-LD, on one thread",
  layout: "times",
  async *run(context) {
    const [vocabulary, isPublished] = await loadSchemaOrg();
    for (const measure of [dump, longDump, ...SMALL_CASES.map((small) => smallDocuments.bind(undefined, small))]) {
      const result = await measure(vocabulary, context);
      if (!isPublished)
        result.notes.push("schemaorg.jsonld is missing, so the nodes are from @zazuko/rdf-vocabularies.");
      yield result;
    }
  },
};
