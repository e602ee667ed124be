// `ridley/n3` beside N3.js: the store, and writing one quad a call.
//
// Both run the same program on quads that they have parsed beforehand, and their counts or digests must agree. Memory
// is what the store adds to the heap and to buffers, while the quads that it was given are still held. The jobs on a
// tenth of the quads take the best of four runs.

import { isDeepStrictEqual } from "node:util";
import type { Request, Timing } from "../children/n3.js";
import { Copies } from "../data/copies.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judge, type Target } from "../harness/targets.js";
import { formatNumber } from "../report/figures.js";
import type { Case } from "../report/results.js";

const STATEMENTS = 500_000;
const SPEED = "Speed of Ridley over N3.js";
const PROBES = 2000;
const FLAGS = ["--expose-gc", "--max-old-space-size=8192"];

/** One job, done by both. */
interface Pair {
  job: string;
  own: Timing;
  peer: Timing;
}

/** One process times all the jobs of a group, so the rows are made here rather than by `compare`. */
async function measure(
  title: string,
  request: Omit<Request, "library">,
  { children }: Context,
): Promise<[Case, Pair[]]> {
  const result: Case = { title, rows: [], verdicts: [], notes: [], failures: [] };
  const { timings: own } = await children.run("n3", { ...request, library: "Ridley" }, FLAGS);
  const { timings: peer } = await children.run("n3", { ...request, library: "N3.js" }, FLAGS);
  const pairs = own.map((timing, at) => ({ job: timing.job, own: timing, peer: peer[at] as Timing }));
  for (const { job, own, peer } of pairs) {
    const isSame = own.count === peer.count && isDeepStrictEqual(own.digest, peer.digest);
    if (!isSame) result.failures.push(`The libraries disagree on ${job}.`);
  }
  return [result, pairs];
}

function addRows(result: Case, { job, own, peer }: Pair): void {
  for (const [name, role, { count, seconds }] of [
    ["Ridley", "ridley", own],
    ["N3.js", "floor", peer],
  ] as const) {
    result.rows.push({
      name: `${name}: ${job}`,
      role,
      bytes: 0,
      statements: count,
      seconds: [seconds],
      peakBytes: undefined,
    });
  }
}

function judgeTime(result: Case, pair: Pair, target: Target): void {
  addRows(result, pair);
  judge(result, SPEED, pair.peer.seconds / pair.own.seconds, target, pair.job);
}

export const n3: Section = {
  name: "n3",
  title: "In place of N3.js",
  layout: "figures",
  async *run(context) {
    if (context.versions["N3.js"] === null) return;
    const statements = Math.ceil(STATEMENTS * context.scale);
    const copies = new Copies(context.corpus.vocabularies.nquads, context.workspace);
    const modest = Math.ceil(statements / 10);
    const files = (count: number): Pick<Request, "path" | "probes"> => ({
      path: copies.write(count).path,
      probes: copies.sample(count, PROBES),
    });
    const noSlower = atLeast(1);

    const [filling, fills] = await measure(
      `Store: adding ${formatNumber(statements)} quads, and one search`,
      { ...files(statements), group: "filling" },
      context,
    );
    for (const pair of fills) {
      const [own = 0, peer = 0] = [pair.own.heldBytes, pair.peer.heldBytes];
      addRows(filling, pair);
      judge(filling, SPEED, pair.peer.seconds / pair.own.seconds, atLeast(3));
      judge(filling, "N3.js's memory over Ridley's", peer / own, atLeast(4));
    }
    yield filling;

    const [shapes, searches] = await measure(
      "Store: each search method, on its worst shape of pattern",
      { ...files(modest), group: "shapes" },
      context,
    );
    const worst = new Map<string, Pair>();
    searches.sort((a, b) => a.own.seconds / a.peer.seconds - b.own.seconds / b.peer.seconds);
    for (const pair of searches) worst.set(pair.job.slice(0, pair.job.indexOf(" ")), pair);
    for (const pair of worst.values()) judgeTime(shapes, pair, noSlower);
    yield shapes;

    for (const [title, group, target] of [
      ["Store: adding and searching in turn, on 100 quads", "small", noSlower],
      ["Writer: one quad a call", "writing", atLeast(0.67)],
      ["Writer: one short quad a call", "shortWriting", atLeast(0.67)],
    ] as const) {
      const [result, pairs] = await measure(title, { ...files(modest), group }, context);
      for (const pair of pairs) judgeTime(result, pair, target);
      yield result;
    }
  },
};
