// The model: loading and querying beside N3.js's store, `ridley sort` beside sordi, and ten times the quads.
//
// Each store loads a file stream in a process of its own, and iterates the matches of one predicate. Ridley answers
// that by scanning, as it builds an index only at the third search. For the shapes of pattern, both stores are first
// warmed with other terms, and then read every value of each match.

import { isDeepStrictEqual } from "node:util";
import type { Answer, Library, Reply, Request } from "../children/model.js";
import { Copies } from "../data/copies.js";
import type { Input } from "../data/document.js";
import { SYNTAXES, type Syntax } from "../data/syntax.js";
import { compare, type Side } from "../harness/comparison.js";
import { type Converter, converterSide } from "../harness/converters.js";
import { RIDLEY_COMMAND } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, atMost, judge, judgeLead } from "../harness/targets.js";
import { formatNumber, formatRatio, median, rowOf } from "../report/figures.js";
import type { Case, Row } from "../report/results.js";

const MILLION = 1e6;
const LIBRARIES: Library[] = ["Ridley", "N3.js"];
/** Every way to give or leave out each of the four terms. */
const SHAPES = Array.from({ length: 16 }, (_, bits) =>
  Array.from("spog", (letter, place) => (bits & (8 >> place) ? letter : "?")).join(""),
);
const PROBES = 40_000;
const ENOUGH_MATCHES = 300_000;
const CHECKED_STATEMENTS = 50_000;
/** N3.js's store does not always fit Node's default heap. Ridley is given no such flag. */
const PEER_FLAGS = ["--max-old-space-size=8192"];
/** "About ten times": linear growth, and room for what no longer fits the processor's caches. */
const MOST_GROWTH = 13;

function ask({ children }: Context, request: Request): Promise<Reply & { peakBytes: number | undefined }> {
  return children.run("model", request, request.library === "Ridley" ? [] : PEER_FLAGS);
}

/** Loads `input`, and takes the matches of one predicate. */
function loadingSide(context: Context, library: Library, input: Input, probes: string, runs: number): Side {
  return {
    name: library,
    role: library === "Ridley" ? "ridley" : "peer",
    input,
    runs,
    async time() {
      const reply = await ask(context, { library, path: input.path, probes, shapes: ["?p??"], enough: 1 });
      if (reply.size !== input.statements) throw new Error(`it holds ${reply.size} of ${input.statements} statements`);
      if (!reply.answers[0]?.matches) throw new Error("its query matched nothing");
      return reply;
    },
  };
}

function peakRatio(above: Row | undefined, below: Row | undefined): number | undefined {
  return above?.peakBytes && below?.peakBytes ? above.peakBytes / below.peakBytes : undefined;
}

async function loading(context: Context, copies: Copies, statements: number): Promise<Case> {
  const input = copies.write(statements);
  const probes = copies.sample(statements, 1);
  const sides = LIBRARIES.map((library) => loadingSide(context, library, input, probes, 3));
  const result = await compare(`Model: loading ${formatNumber(statements)} quads, and one search`, sides, context);
  judgeLead(result, "Ridley", ["N3.js"], atLeast(8));
  judge(
    result,
    "Peak memory of N3.js over Ridley's",
    peakRatio(rowOf(result, "N3.js"), rowOf(result, "Ridley")),
    atLeast(6),
  );
  return result;
}

/** The shapes on which the libraries give different statements. */
async function disagreements(context: Context, copies: Copies, statements: number): Promise<string[]> {
  const request = { path: copies.write(statements).path, probes: copies.sample(statements, 100), shapes: SHAPES };
  const replies: Reply[] = [];
  for (const library of LIBRARIES)
    replies.push(await ask(context, { ...request, library, enough: statements, digests: true }));
  return SHAPES.filter((_, at) => !isDeepStrictEqual(replies[0]?.answers[at]?.digest, replies[1]?.answers[at]?.digest));
}

/** A process loads once and times every shape, so the rows are made here rather than by `compare`. */
async function patterns(context: Context, copies: Copies, statements: number): Promise<Case> {
  const result: Case = {
    title: `Model.match in ${formatNumber(statements)} quads, on each of the 16 shapes of pattern`,
    rows: [],
    verdicts: [],
    notes: [],
    failures: [],
  };
  if (context.versions["N3.js"] === null) return { ...result, notes: ["N3.js is not installed."] };
  const wrong = await disagreements(context, copies, Math.min(statements, CHECKED_STATEMENTS));
  if (wrong.length > 0) result.failures.push(`The libraries disagree on ${wrong.join(", ")}.`);

  const request = {
    path: copies.write(statements).path,
    probes: copies.sample(statements, PROBES),
    shapes: SHAPES,
    enough: ENOUGH_MATCHES,
    warmings: PROBES / 4,
  };
  const replies: Record<Library, Reply> = {
    Ridley: await ask(context, { ...request, library: "Ridley" }),
    "N3.js": await ask(context, { ...request, library: "N3.js" }),
  };
  for (const [at, shape] of SHAPES.entries()) {
    const [own, peer] = LIBRARIES.map((library): Row => {
      const { matches, seconds } = replies[library].answers[at] as Answer;
      const role = library === "Ridley" ? "ridley" : "floor";
      return {
        name: `${library}: ${shape}`,
        role,
        bytes: 0,
        statements: matches,
        seconds: [seconds],
        peakBytes: undefined,
      };
    }) as [Row, Row];
    if (own.statements !== peer.statements) result.failures.push(`The libraries count ${shape} differently.`);
    result.rows.push(own, peer);
    judge(result, "Speed of Ridley over N3.js", median(peer.seconds) / median(own.seconds), atLeast(1), shape);
  }
  return { ...result, layout: "figures" };
}

const SORTERS: Converter[] = [
  {
    name: "Ridley",
    role: "ridley",
    runs: 3,
    // `sort` has no threads to ask for.
    command: (path, from, to) => [...RIDLEY_COMMAND, "sort", "-I", from, "-O", to, path],
  },
  { name: "sordi", role: "peer", runs: 3, command: (path, from, to) => ["sordi", "-i", from, "-o", to, path] },
];

async function sorting(context: Context, copies: Copies, statements: number, to: Syntax): Promise<Case> {
  const work = { input: copies.write(statements), probe: copies.write(Math.min(statements, CHECKED_STATEMENTS)), to };
  const sides = SORTERS.map((sorter) => converterSide(sorter, work, context.workspace));
  const result = await compare(
    `Sorting ${formatNumber(statements)} triples into ${SYNTAXES[to].title}`,
    sides,
    context,
  );
  judgeLead(result, "Ridley", ["sordi"], atLeast(2));
  return result;
}

async function growth(context: Context, copies: Copies, statements: number): Promise<Case> {
  const probes = copies.sample(statements, 1);
  const sides = [statements, 10 * statements].map((count) => ({
    ...loadingSide(context, "Ridley", copies.write(count), probes, count === statements ? 3 : 1),
    name: `Ridley, ${formatNumber(count)}`,
  }));
  const result = await compare("Model: ten times the quads, under Node's default heap", sides, context);
  const [small, large] = sides.map(({ name }) => rowOf(result, name));
  const target = atMost(MOST_GROWTH, formatRatio, 10);
  judge(result, "Growth in time", small && large && median(large.seconds) / median(small.seconds), target);
  judge(result, "Growth in peak memory", peakRatio(large, small), target);
  return { ...result, layout: "figures" };
}

export const model: Section = {
  name: "model",
  title: "The model",
  layout: "times",
  async *run(context) {
    const { corpus, workspace, scale } = context;
    const statements = Math.ceil(MILLION * scale);
    const quads = new Copies(corpus.vocabularies.nquads, workspace);
    const triples = new Copies(corpus.vocabularies.ntriples, workspace);
    yield await loading(context, quads, statements);
    yield await patterns(context, quads, Math.ceil(statements / 4));
    for (const to of ["ntriples", "turtle"] as const) yield await sorting(context, triples, statements, to);
    yield await growth(context, quads, Math.ceil(statements / 2));
  },
};
