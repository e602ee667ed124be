// Common work that must keep the core's speed: each against the plain conversion of the same text to N-Quads, on one
// thread. The Turtle is the largest such document of the corpus, and the N-Triples the first. The section `jsonld` has
// the target for reading JSON-LD.

import { readFileSync } from "node:fs";
import type { Document } from "../data/document.js";
import { XSD } from "../data/dump.js";
import { compare } from "../harness/comparison.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead, type Target } from "../harness/targets.js";
import { flagged, type Mask, type Source, type Variant, variantSides } from "../harness/variants.js";
import { formatBytes, MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 300 * MB;
const RUNS = 3;
/** All that Latin-1 lacks, or that windows-1252 reads as something else. */
const BEYOND_LATIN_1 = /[^\0-\x7F\xA0-\xFF]/gu;

type Goal = [Variant, Target];

function writing(name: string, to: string): Variant {
  return flagged([], { name, to });
}

/** `-C` respells typed literals, so the check is on all but their lexical forms. */
function canonical(name: string): Goal {
  const mask: Mask = (quad, factory) => {
    const { subject, predicate, object, graph } = quad;
    if (object.termType !== "Literal" || object.language || object.datatype.value === `${XSD}string`) return quad;
    return factory.quad(subject, predicate, factory.literal("", object.datatype), graph);
  };
  return [flagged(["-C"], { name, mask }), atLeast(0.67, 0.9)];
}

async function measure(name: string, source: Source, plain: string, goals: Goal[], context: Context): Promise<Case> {
  const variants = [writing(plain, "nquads"), ...goals.map(([variant]) => variant)];
  const sides = await variantSides(variants, source, RUNS, context);
  const result = await compare(`${formatBytes(source.input.bytes)} of ${name}`, sides, context);
  for (const [variant, target] of goals) judgeLead(result, variant.name, [plain], target);
  return result;
}

function writers(document: Document, goals: Goal[], context: Context): Promise<Case> {
  const size = SIZE * context.scale;
  const source = { input: document.resize(size), probe: document.once(size) };
  return measure(document.name, source, "N-Quads", goals, context);
}

/** One text serves all three encodings, so each character that Latin-1 lacks becomes an é. */
function encodings(document: Document, context: Context): Promise<Case> {
  const size = SIZE * context.scale;
  const once = document.once(size);
  const text = readFileSync(once.path, "utf8").replace(BEYOND_LATIN_1, "é");
  const copies = Math.ceil(size / Buffer.byteLength(text));
  const encoded = (encoding: BufferEncoding): Source => {
    const content = Buffer.from(text, encoding);
    const write = (count: number): string => context.workspace.write(".nt", Array(count).fill(content));
    const input = { path: write(copies), bytes: copies * content.length, statements: copies * once.statements };
    return { input, probe: { path: write(1) } };
  };
  const goal = (name: string, encoding: BufferEncoding): Goal => [
    flagged(["--encoding", encoding], { name, source: encoded(encoding) }),
    atLeast(0.5, 0.8),
  ];
  const goals = [goal("Latin-1", "latin1"), goal("UTF-16", "utf-16le")];
  return measure(`${document.name}, by encoding`, encoded("utf8"), "UTF-8", goals, context);
}

export const cliffs: Section = {
  name: "cliffs",
  title: "Other outputs and encodings",
  layout: "figures",
  async *run(context) {
    const { corpus } = context;
    const turtle = corpus.turtle.reduce((largest, each) => (each.bytes > largest.bytes ? each : largest));
    const [lines = corpus.vocabularies.ntriples] = corpus.firstIn("ntriples");
    const fromTurtle: Goal[] = [
      [writing("Turtle to JSON-LD", "jsonld"), atLeast(0.33, 0.6)],
      [writing("Turtle to RDF/XML", "rdfxml"), atLeast(0.33, 0.6)],
      [writing("Turtle to Turtle", "turtle"), atLeast(0.75, 1)],
      canonical("Turtle with -C"),
    ];
    const fromLines: Goal[] = [
      [writing("N-Triples to JSON-LD", "jsonld"), atLeast(0.25, 0.4)],
      [writing("N-Triples to RDF/XML", "rdfxml"), atLeast(0.25, 0.4)],
      canonical("N-Triples with -C"),
    ];
    yield await writers(turtle, fromTurtle, context);
    yield await writers(lines, fromLines, context);
    yield await encodings(lines, context);
  },
};
