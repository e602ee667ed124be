// Each flag of `ridley convert`, and each reading option of `parseFile`, beside the plain case, to find the next cliff.
//
// Each has a value that keeps every statement. The section `cliffs` has `-C`, `--encoding` and the other syntaxes, `jobs`
// has `--jobs`, and `dumps` has compression. The flags for requests do nothing once a response has begun.

import { statSync } from "node:fs";
import type { Digest } from "../data/digest.js";
import { digestFile } from "../data/document.js";
import { WD, writeEntities } from "../data/entities.js";
import { distinctNodes, loadSchemaOrg } from "../data/jsonld.js";
import {
  COMMON_OPTIONS,
  CONTEXT_URL,
  GRAPH,
  JSON_LD_OPTIONS,
  LANGUAGES,
  SELECTING_OPTIONS,
} from "../data/reading-options.js";
import { BASE_IRI, type Syntax } from "../data/syntax.js";
import { compare, type Side } from "../harness/comparison.js";
import { run } from "../harness/process.js";
import { ridleyCommand } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judge } from "../harness/targets.js";
import { flagged, type Mask, type Source, type Variant, variantSides } from "../harness/variants.js";
import { formatBytes, formatRatio, MB, rate, rowOf } from "../report/figures.js";
import type { Case } from "../report/results.js";

/** Each is large enough for the plain case to take longer than starting Node. */
const LINES_SIZE = 150 * MB;
const TURTLE_SIZE = 60 * MB;
const JSON_LD_SIZE = 15 * MB;
const QUADS_SIZE = 40 * MB;
const PROBE_SIZE = 1 * MB;
const RUNS = 2;
const PLAIN = "plain";
const SKOLEM = "http://example.org/.well-known/genid/";
const TARGET = atLeast(0.5);
/** These read their input twice, or write it to disk, so they have a figure but no target. */
const MORE_WORK = /^(--)?(where|unless|subjects)|^-o|^--out-dir/;

const withoutGraph: Mask = ({ subject, predicate, object }, factory) => factory.quad(subject, predicate, object);

const withBlankNodes: Mask = ({ subject, predicate, object }, factory) => {
  const restore = <Term extends { value: string }>(term: Term): Term | ReturnType<typeof factory.blankNode> =>
    term.value.startsWith(SKOLEM) ? factory.blankNode() : term;
  return factory.quad(restore(subject), predicate, restore(object));
};

function lineFlags({ workspace }: Context): Variant[] {
  const prefixes = workspace.write(".ttl", [`PREFIX wd: <${WD}>\n`]);
  return [
    ...["--ascii", "--strict", "--lax"].map((flag) => flagged([flag])),
    ...["variables", "relative", "labels"].map((word) => flagged(["-I", word])),
    flagged(["-O", "lax"]),
    flagged(["--drop-graphs"], { to: "ntriples" }),
    flagged(["--skolemize", SKOLEM], { name: "--skolemize", mask: withBlankNodes }),
    flagged(["--graph", GRAPH], { name: "--graph", mask: withoutGraph }),
    flagged(["--prefix", `wd=${WD}`, "--prefixes", prefixes], { name: "--prefix, --prefixes" }),
    flagged(["--exclude", "*.bak"]),
    flagged(["--rejects", workspace.reserve(".nt")], { name: "--rejects" }),
    flagged(["--max-depth", "100", "--max-token-size", "1M"]),
    flagged(["-k", "1M"]),
    flagged(["-b", "64K"]),
    flagged(["--lang", LANGUAGES.join()]),
    flagged(["--limit", "1000000000"]),
    flagged(["--shard", "1/1"]),
    flagged(["--where", "?s ?p ?o", "--max-memory", "1G", "--temp-dir", workspace.folder], { name: "--where" }),
    flagged(["--unless", `?s <${GRAPH}> ?o`], { name: "--unless" }),
    { name: "--subjects", flags: (path) => ["--subjects", path] },
    flagged(["-o"], { output: ".nq" }),
    flagged(["--out-dir"], { output: "" }),
  ];
}

/** The flags that shape Turtle, so the plain case writes Turtle too. */
function turtleFlags(probe: string): Variant[] {
  return [
    ...["--ascii", "--terse", "--expanded", "--verbatim", "--known-prefixes", "--lax"].map((flag) => flagged([flag])),
    flagged(["-O", "contextual"], { readBack: ["--prefixes", probe] }),
    flagged(["--relative-to", BASE_IRI], { name: "--relative-to" }),
    flagged(["--relative-to", BASE_IRI, "--root", BASE_IRI], { name: "--root" }),
    flagged(["--skolemize", SKOLEM], { name: "--skolemize", mask: withBlankNodes }),
  ];
}

function jsonLdFlags({ workspace }: Context): Variant[] {
  const context = workspace.write(".jsonld", ['{ "@context": {} }']);
  const contexts = workspace.write(".json", [JSON.stringify({ [CONTEXT_URL]: context })]);
  return [
    flagged(["--context", context], { name: "--context" }),
    flagged(["--contexts", contexts], { name: "--contexts" }),
    // The document names no context, so nothing is fetched.
    flagged(["--fetch-contexts"]),
    flagged(["--direction", "i18n"]),
    flagged(["--lookahead", "1M"]),
  ];
}

/** The first side is the plain case. A note names each side that has less than half of its speed. */
async function measure(title: string, sides: Side[], context: Context): Promise<Case> {
  const result = await compare(`${title}, on ${formatBytes(sides[0]?.input.bytes ?? 0)}`, sides, context);
  const plain = rowOf(result, PLAIN);
  const slow: string[] = [];
  for (const { name } of sides.slice(1)) {
    const row = rowOf(result, name);
    const ratio = plain && row && rate(row) / rate(plain);
    if (!MORE_WORK.test(name)) judge(result, "Speed over the plain case", ratio, TARGET, name);
    if (ratio !== undefined && !TARGET.isMet(ratio)) slow.push(`${name} (${formatRatio(ratio)})`);
  }
  if (slow.length > 0) result.notes.push(`under half of the plain speed are ${slow.join(", ")}.`);
  return result;
}

async function flagsOn(title: string, source: Source, to: string, flags: Variant[], context: Context): Promise<Case> {
  const variants = [flagged([], { name: PLAIN }), ...flags].map((variant) => ({ to, ...variant }));
  return measure(title, await variantSides(variants, source, RUNS, context), context);
}

async function optionsOn(
  title: string,
  { input, probe }: Source,
  format: Syntax | "jsonld",
  options: object,
  context: Context,
): Promise<Case> {
  const expected = async (flags: string[]): Promise<Digest> => {
    const output = context.workspace.reserve(".nq");
    await run(ridleyCommand("convert", ["-B", BASE_IRI, ...flags, probe.path]), { stdout: output });
    return digestFile(output, "nquads");
  };
  const [plain, inGraph] = [await expected([]), await expected(["--graph", GRAPH])];
  const side = (option?: string): Side => {
    const read = (path: string, check: boolean) =>
      context.children.run("quads", { reader: "Ridley, parseFile", format, option, path, check });
    return {
      name: option ?? PLAIN,
      role: "ridley",
      runs: RUNS,
      input,
      check: async () => ({
        actual: (await read(probe.path, true)).digest,
        expected: option === "graph" ? inGraph : plain,
      }),
      async time() {
        const reply = await read(input.path, false);
        if (reply.statements === input.statements) return reply;
        throw new Error(`it read ${reply.statements} statements of ${input.statements}`);
      },
    };
  };
  return measure(title, [side(), ...Object.keys(options).map(side)], context);
}

function entities(size: number, { workspace, scale }: Context): Source {
  return {
    input: writeEntities(workspace, size * scale),
    probe: writeEntities(workspace, Math.min(PROBE_SIZE, size * scale)),
  };
}

async function jsonLd({ workspace, scale }: Context): Promise<Source> {
  const [vocabulary] = await loadSchemaOrg();
  const write = (size: number): string => workspace.write(".jsonld", distinctNodes(vocabulary, size));
  const path = write(JSON_LD_SIZE * scale);
  const statements = Number((await run(ridleyCommand("count", [path]))).stdout);
  return {
    input: { path, bytes: statSync(path).size, statements },
    probe: { path: write(Math.min(PROBE_SIZE, JSON_LD_SIZE * scale)) },
  };
}

export const flags: Section = {
  name: "flags",
  title: "Every flag and reading option",
  layout: "figures",
  async *run(context) {
    const lines = entities(LINES_SIZE, context);
    yield await flagsOn("Flags for N-Triples to N-Quads", lines, "nquads", lineFlags(context), context);
    const [document] = context.corpus.turtle;
    const size = TURTLE_SIZE * context.scale;
    const turtle = { input: document.resize(size), probe: document.once(size) };
    yield await flagsOn("Flags for Turtle to Turtle", turtle, "turtle", turtleFlags(turtle.probe.path), context);
    yield await flagsOn("Flags for JSON-LD to N-Quads", await jsonLd(context), "nquads", jsonLdFlags(context), context);
    const options = { ...COMMON_OPTIONS, ...SELECTING_OPTIONS };
    yield await optionsOn("Options for N-Triples", entities(QUADS_SIZE, context), "ntriples", options, context);
    yield await optionsOn("Options for JSON-LD", await jsonLd(context), "jsonld", JSON_LD_OPTIONS, context);
  },
};
