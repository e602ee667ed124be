// `npm run bench -- --against COMMIT`: compares the processor time of the working tree with that of a commit.

import { createHash } from "node:crypto";
import { createReadStream, rmSync } from "node:fs";
import { join } from "node:path";
import { bundleChildren, type Children } from "../harness/children.js";
import { run } from "../harness/process.js";
import { ROOT } from "../harness/product.js";
import { Workspace } from "../harness/workspace.js";
import { formatSeconds, median } from "../report/figures.js";
import { align } from "../report/terminal.js";
import { CASES, USUAL_CASES, type Work } from "./cases.js";
import { buildCommit } from "./commit.js";
import { Inputs } from "./inputs.js";
import { findCores, type Pair, PairTimer } from "./pairs.js";
import { type Change, CONFIDENCE, estimateChange } from "./statistic.js";

/** Unless a time is asked for, timing stops after the first, or when the process is as old as the second. */
const USUAL_SECONDS = 100;
const LATEST_SECOND = 170;
/** A verdict on fewer pairs is not final. */
const LEAST_PAIRS = 8;
/** More would not settle a case, and the statistic grows slow. */
const MOST_PAIRS = 200;

export interface AgainstOptions {
  /** The names of the cases to run, if not the usual ones. */
  cases: string[] | undefined;
  files: string[];
  seconds: number | undefined;
}

interface Trial {
  name: string;
  pair: Pair;
  /** How many pairs have been started. */
  turns: number;
  times: [before: number, after: number][];
}

function changeOf({ times }: Trial): Change {
  return estimateChange(times.map(([before, after]) => after / before));
}

function isOpen(trial: Trial): boolean {
  const { length } = trial.times;
  return length < LEAST_PAIRS || (length < MOST_PAIRS && changeOf(trial).outcome === "too noisy to tell");
}

function nodeArguments(work: Work, dist: string, path: string, check: boolean, children: Children): string[] {
  return "task" in work
    ? children.nodeArguments("library", { dist, task: work.task, path, check })
    : [join(dist, "cli.cjs"), ...work.command, ...Array(check ? 1 : (work.times ?? 1)).fill(path)];
}

async function hashOutput(words: string[], workspace: Workspace): Promise<string> {
  const stdout = workspace.reserve(".out");
  await run([process.execPath, ...words], { stdout });
  const hash = createHash("sha1");
  for await (const chunk of createReadStream(stdout, { highWaterMark: 2 ** 20 })) hash.update(chunk);
  rmSync(stdout);
  return hash.digest("hex");
}

/** Keeps timing the open case that has had the fewest turns, so the time that is left goes to those not settled. */
async function settle(trials: Trial[], timer: PairTimer, core: number | undefined, lastSecond: number): Promise<void> {
  while (process.uptime() < lastSecond) {
    const [trial] = trials.filter(isOpen).sort((left, right) => left.turns - right.turns);
    if (!trial) return;
    trial.times.push(await timer.time(trial.pair, trial.turns++, core));
  }
}

function percent(share: number): string {
  return `${share < 0 ? "" : "+"}${(100 * share).toFixed(1)}%`;
}

function cellsOf(trial: Trial): string[] {
  const { name, times } = trial;
  if (times.length === 0) return [name, "0", "", "", "", "", "not timed"];
  const { estimate, low, high, outcome } = changeOf(trial);
  return [
    name,
    String(times.length),
    formatSeconds(median(times.map(([before]) => before))),
    formatSeconds(median(times.map(([, after]) => after))),
    percent(estimate),
    Number.isFinite(high) ? `${percent(low)} to ${percent(high)}` : "too few pairs",
    outcome,
  ];
}

/** Prints the comparison, and tells whether both builds ran every case and wrote the same bytes. */
export async function compareWithCommit(commit: string, { cases, files, seconds }: AgainstOptions): Promise<boolean> {
  const [before, after] = [buildCommit(commit), join(ROOT, "dist")];
  const workspace = new Workspace();
  const inputs = new Inputs(files, before, workspace);
  const children = await bundleChildren(workspace);
  const trials: Trial[] = [];
  const failures: string[] = [];
  for (const [name, work] of Object.entries(CASES).filter(([name]) => cases?.includes(name) ?? name in USUAL_CASES)) {
    console.log(`Checking the output of ${name}`);
    try {
      const path = await work.input(inputs);
      const side = (dist: string, check: boolean): string[] => nodeArguments(work, dist, path, check, children);
      const hashes = await Promise.all([before, after].map((dist) => hashOutput(side(dist, true), workspace)));
      if (hashes[0] !== hashes[1]) failures.push(`${name}: the two builds write different bytes`);
      trials.push({ name, pair: [side(before, false), side(after, false)], turns: 0, times: [] });
    } catch (error) {
      failures.push(`${name}: ${workspace.describe(error)}`);
    }
  }

  const timer = new PairTimer(workspace);
  const cores = findCores();
  const start = process.uptime();
  const allowed = seconds ?? Math.max(0, Math.min(USUAL_SECONDS, LATEST_SECOND - start));
  const manner = cores.length > 0 ? "alternating on one core" : "one after the other";
  console.log(`Timing both builds, ${manner}, for at most ${Math.round(allowed)} s.\n`);
  await Promise.all(
    (cores.length > 0 ? cores : [undefined]).map((core) => settle(trials, timer, core, start + allowed)),
  );

  const interval = `${100 * CONFIDENCE}% interval`;
  const headings = ["Case", "Pairs", commit.slice(0, 7), "Working tree", "Processor time", interval, "Verdict"];
  console.log(align([headings, ...trials.map(cellsOf)]).join("\n"));
  const unsettled = trials.filter(isOpen).map(({ name }) => name);
  if (unsettled.length > 0) console.log(`\nTo give the unsettled cases all the time, add --case ${unsettled.join()}`);
  if (failures.length === 0) console.log("\nBoth builds write the same bytes in every case.");
  for (const failure of failures) console.error(`FAILED: ${failure}`);
  return failures.length === 0;
}
