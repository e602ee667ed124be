// Taking a part of a dump on one thread, against a plain `filter` of the same file and a two-pass script with N3.js.
// The dump is generated like Wikidata's: it never repeats, and it is not grouped by subject.

import { readFileSync, statSync } from "node:fs";
import { devNull } from "node:os";
import type { Quad } from "ridley";
import { type Digest, Digester } from "../data/digest.js";
import { digestFile, type Input } from "../data/document.js";
import { entityCount, entityId, FIRST_PROPERTY, WD, WDT, writeEntities } from "../data/entities.js";
import { compare, type Side } from "../harness/comparison.js";
import { run } from "../harness/process.js";
import { loadRidley, ridleyCommand } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, atMost, judge, judgeLead } from "../harness/targets.js";
import type { Workspace } from "../harness/workspace.js";
import { formatBytes, formatNumber, formatRatio, MB, rate, rowOf } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 500 * MB;
/** N3.js reads this much, as it would take half a minute over the whole. */
const PEER_SIZE = 50 * MB;
/** Each side is checked on a dump of this size. */
const PROBE_SIZE = 5 * MB;
const RUNS = 3;
/** The list names one entity in this many, which at full size is over 100,000. */
const LISTED_SHARE = 3;
const PATTERNS = 100;
const MANY_SUBJECTS = 10_000_000;
const LINES_IN_PIECE = 10_000;

const HUMANS = "?s wdt:P31 wd:Q5";
const INSTANCE_OF = `${WDT}P31`;
const HUMAN = `${WD}Q5`;

interface Dump {
  readonly input: Input;
  /** A file of some of its entities, and their IRIs. */
  readonly list: string;
  readonly listed: ReadonlySet<string>;
}

/** One command, and what it should keep, by a plain reckoning over quads. */
interface Task {
  readonly name: string;
  words(dump: Dump): [command: string, ...flags: string[]];
  keep(quads: Quad[], dump: Dump): Quad[];
}

const isHuman = ({ predicate, object }: Quad): boolean => predicate.value === INSTANCE_OF && object.value === HUMAN;

/** The statements of some subjects and of their blank nodes, which in these dumps lead no further. */
function describing(quads: Quad[], subjects: ReadonlySet<string>): Quad[] {
  const links = quads.filter(({ subject, object }) => object.termType === "BlankNode" && subjects.has(subject.value));
  const nodes = new Set(links.map(({ object }) => object.value));
  return quads.filter(({ subject }) => (subject.termType === "BlankNode" ? nodes : subjects).has(subject.value));
}

/** `filter` with a pattern for each number from `first` on. `of` gives the number whose pattern a quad would match. */
function manyPatterns(
  name: string,
  first: number,
  pattern: (number: number) => string,
  of: (quad: Quad) => number,
): Task {
  const patterns = Array.from({ length: PATTERNS }, (_, index) => ["-e", pattern(first + index)]);
  return {
    name,
    words: () => ["filter", ...patterns.flat()],
    keep: (quads) => quads.filter((quad) => of(quad) >= first && of(quad) < first + PATTERNS),
  };
}

const FILTER: Task = { name: "filter", words: () => ["filter", HUMANS], keep: (quads) => quads.filter(isHuman) };
const WHERE: Task = {
  name: "--where",
  words: () => ["convert", "--where", HUMANS],
  keep: (quads) => describing(quads, new Set(quads.filter(isHuman).map(({ subject }) => subject.value))),
};
const SUBJECTS: Task = {
  name: "--subjects",
  words: ({ list }) => ["convert", "--subjects", list],
  keep: (quads, { listed }) => describing(quads, listed),
};
const CLASSES = manyPatterns(
  "a hundred classes",
  5,
  (number) => `?s wdt:P31 wd:Q${number}`,
  ({ predicate, object }) => (predicate.value === INSTANCE_OF ? Number(object.value.slice(`${WD}Q`.length)) : 0),
);
const PROPERTIES = manyPatterns(
  "a hundred properties",
  FIRST_PROPERTY + PATTERNS,
  (number) => `?s wdt:P${number} ?o`,
  ({ predicate }) => Number(predicate.value.slice(`${WDT}P`.length)),
);

function writeDump(workspace: Workspace, size: number): Dump {
  const count = entityCount(size);
  const length = Math.ceil(count / LISTED_SHARE);
  const iris = Array.from({ length }, (_, index) => `${WD}Q${entityId(index * LISTED_SHARE, count)}`);
  const list = workspace.write(".txt", [iris.map((iri) => `<${iri}>\n`).join("")]);
  return { input: writeEntities(workspace, size), list, listed: new Set(iris) };
}

/** A small dump, and the digest of what a task should keep of it. */
async function probeOf({ workspace, scale }: Context): Promise<[Dump, (task: Task) => Digest]> {
  const probe = writeDump(workspace, Math.min(PROBE_SIZE, SIZE * scale));
  const quads = (await loadRidley()).parse(readFileSync(probe.input.path));
  const expect = (task: Task): Digest => {
    const digester = new Digester();
    for (const quad of task.keep(quads, probe)) digester.add(quad);
    return digester.finish();
  };
  return [probe, expect];
}

/** Another program that does a task. */
interface Peer {
  readonly name: string;
  run(path: string, output: string): ReturnType<Side["time"]>;
}

/** A dump of `size` bytes, and what makes a side that does a task on it: by Ridley's command, or else by a peer. */
async function sidesOn(size: number, context: Context): Promise<[Dump, (task: Task, peer?: Peer) => Side]> {
  const { workspace } = context;
  const dump = writeDump(workspace, size);
  const [probe, expect] = await probeOf(context);
  const output = workspace.reserve(".nt");
  const side = (task: Task, peer?: Peer): Side => {
    const perform = (on: Dump, stdout: string): ReturnType<Side["time"]> => {
      const [command, ...flags] = task.words(on);
      return peer?.run(on.input.path, stdout) ?? run(ridleyCommand(command, [...flags, on.input.path]), { stdout });
    };
    return {
      name: peer?.name ?? task.name,
      role: peer ? "peer" : "ridley",
      input: dump.input,
      runs: peer ? 2 : RUNS,
      async check() {
        await perform(probe, output);
        return { actual: await digestFile(output, "ntriples"), expected: expect(task) };
      },
      time: () => perform(dump, devNull),
    };
  };
  return [dump, side];
}

async function againstFilter(context: Context): Promise<Case> {
  const [{ input, listed }, side] = await sidesOn(SIZE * context.scale, context);
  const title = `${formatBytes(input.bytes)} like Wikidata, with ${formatNumber(listed.size)} subjects listed`;
  const sides = [FILTER, WHERE, SUBJECTS, CLASSES, PROPERTIES].map((task) => side(task));
  const result = await compare(title, sides, context);
  const judgeTime = ({ name }: Task, most: number, aim?: number): void => {
    const [plain, row] = [rowOf(result, FILTER.name), rowOf(result, name)];
    judge(
      result,
      `Time of ${name} over filter`,
      plain && row && rate(plain) / rate(row),
      atMost(most, formatRatio, aim),
    );
  };
  judgeTime(WHERE, 2.5, 2);
  judgeTime(SUBJECTS, 1.5);
  judgeTime(CLASSES, 1.3);
  judgeTime(PROPERTIES, 1.3);
  return result;
}

async function againstScript(context: Context): Promise<Case> {
  const [{ input }, side] = await sidesOn(PEER_SIZE * context.scale, context);
  const script: Peer = {
    name: "N3.js",
    run(path, output) {
      const request = { path, output, predicate: INSTANCE_OF, object: HUMAN };
      return run([process.execPath, ...context.children.nodeArguments("selection", request)]);
    },
  };
  const title = `The humans of ${formatBytes(input.bytes)}, against a two-pass script`;
  const result = await compare(title, [side(WHERE), side(WHERE, script)], context);
  judgeLead(result, WHERE.name, [script.name], atLeast(1));
  return result;
}

/** Turtle in which each of `count` entities is a human. Its lines begin with their subjects, so it is also their list. */
function* humans(count: number): Generator<string> {
  for (let start = 0; start < count; start += LINES_IN_PIECE) {
    const length = Math.min(LINES_IN_PIECE, count - start);
    yield Array.from({ length }, (_, index) => `wd:Q${entityId(start + index, count)} a wd:Q5 .\n`).join("");
  }
}

async function manySubjects(context: Context): Promise<Case> {
  const statements = Math.ceil(MANY_SUBJECTS * context.scale);
  const path = context.workspace.write(".ttl", humans(statements));
  const side = (name: string, value: string): Side => ({
    name,
    role: "ridley",
    input: { bytes: statSync(path).size, statements },
    runs: 1,
    async time() {
      const sample = await run(ridleyCommand("count", ["--prefix", `wd=${WD}`, name, value, path]));
      if (Number(sample.stdout) !== statements) throw new Error(`it counted ${Number(sample.stdout)}`);
      return sample;
    },
  });
  const sides = [side(WHERE.name, "?s a wd:Q5"), side(SUBJECTS.name, path)];
  const result = await compare(`Choosing ${formatNumber(statements)} subjects`, sides, context);
  for (const { name } of sides) {
    judge(result, `Peak memory of ${name}`, rowOf(result, name)?.peakBytes, atMost(600 * MB, formatBytes));
  }
  return result;
}

export const selection: Section = {
  name: "selection",
  title: "Taking a part of a dump",
  layout: "figures",
  async *run(context) {
    for (const measureCase of [againstFilter, againstScript, manySubjects]) yield await measureCase(context);
  },
};
