// Runs two Node programs in alternation, and gives the ratio of their processor times.
//
// A machine's speed can drift by a fifth within a second, so even neighbouring runs differ by more than 5%. Where
// `taskset` exists, both programs are therefore started together on one core. The kernel alternates them every few
// milliseconds, and the drift falls on both alike. Elsewhere one runs after the other.

import { spawnSync } from "node:child_process";
import { devNull } from "node:os";
import { type CommandLine, run } from "../harness/process.js";
import type { Workspace } from "../harness/workspace.js";

/** The arguments of Node for the old side and for the new. */
export type Pair = [before: string[], after: string[]];

/**
 * Loaded before the program, so Node's own start is left out. The time is that of all threads, and finer than the
 * hundredths that GNU time gives.
 */
const REPORTER = `const start = process.cpuUsage();
process.on("exit", () => {
  const { user, system } = process.cpuUsage(start);
  require("node:fs").writeSync(2, "processor-microseconds=" + (user + system) + "\\n");
});`;
const REPORT = /processor-microseconds=(\d+)/g;

const MOST_CORES = 4;

/** The first few cores that this process may use; or none, without `taskset`. */
export function findCores(): number[] {
  const { status, stdout } = spawnSync("taskset", ["-cp", String(process.pid)], { encoding: "utf8" });
  const ranges = status === 0 ? stdout.slice(stdout.lastIndexOf(":")).matchAll(/(\d+)(?:-(\d+))?/g) : [];
  return Array.from(ranges)
    .flatMap(([, first, last = first]) =>
      Array.from({ length: Number(last) - Number(first) + 1 }, (_, index) => Number(first) + index),
    )
    .slice(0, MOST_CORES);
}

export class PairTimer {
  readonly #reporter: string;

  constructor(workspace: Workspace) {
    this.#reporter = workspace.write(".cjs", [REPORTER]);
  }

  /** The processor seconds of each side. Odd and even turns differ in which side starts. */
  async time([before, after]: Pair, turn: number, core: number | undefined): Promise<[before: number, after: number]> {
    const isSwapped = turn % 2 === 1;
    const running = this.#run(isSwapped ? after : before, core);
    if (core === undefined) await running;
    const [first, second] = await Promise.all([running, this.#run(isSwapped ? before : after, core)]);
    return isSwapped ? [second, first] : [first, second];
  }

  async #run(words: string[], core: number | undefined): Promise<number> {
    const node: CommandLine = [process.execPath, "--require", this.#reporter, ...words];
    const { stderr } = await run(core === undefined ? node : ["taskset", "-c", String(core), ...node], {
      stdout: devNull,
    });
    // Workers report too, and the main thread is the last.
    const microseconds = [...stderr.matchAll(REPORT)].at(-1)?.[1];
    if (microseconds === undefined) throw new Error("it ended without reporting its processor time");
    return Number(microseconds) / 1e6;
  }
}
