// Runs one process, and measures its time and peak memory.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";

export type CommandLine = [program: string, ...flags: string[]];

export interface Sample {
  seconds: number;
  peakBytes: number | undefined;
}

export interface RunOptions {
  /** Chunks to pipe to standard input. */
  stdin?: Iterable<Uint8Array>;
  /** A file for standard output, which is otherwise returned. */
  stdout?: string;
  /** The exit status that is expected, if not 0. */
  status?: number;
}

/**
 * GNU time gives the peak of any program. A child's own `getrusage` would not do: on Linux it starts from the size of
 * the process that forked it, and this one holds the corpus.
 */
export const GNU_TIME: string | undefined = ["time", "gtime"].find((name) =>
  spawnSync(name, ["--version"], { encoding: "utf8" }).stdout?.includes("GNU"),
);

/** Without the settings that make Node load other code, or certificates, each time it starts. */
const ENVIRONMENT = { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };

const PEAK_LINE = /peak-kibibytes=(\d+)\n$/;
const LONGEST_COMPLAINT = 200;

/** Runs a command to its end. Any other exit status than the one expected is an error, which quotes its complaint. */
export async function run(
  command: CommandLine,
  options: RunOptions = {},
): Promise<Sample & { stdout: string; stderr: string }> {
  const [program, ...flags]: CommandLine = GNU_TIME
    ? [GNU_TIME, "--quiet", "--format=peak-kibibytes=%M", ...command]
    : command;
  const output = options.stdout === undefined ? "pipe" : openSync(options.stdout, "w");
  const child = spawn(program, flags, { env: ENVIRONMENT, stdio: [options.stdin ? "pipe" : "ignore", output, "pipe"] });
  // Forking a process as large as this one takes milliseconds, which are not the child's.
  const start = performance.now();
  if (output !== "pipe") closeSync(output);
  const [[status], stdout, stderr] = await Promise.all([
    once(child, "close"),
    child.stdout ? text(child.stdout) : "",
    child.stderr ? text(child.stderr) : "",
    // A child that stops reading is judged by its status and its output.
    child.stdin && pipeline(options.stdin ?? [], child.stdin).catch(() => undefined),
  ]);
  const seconds = (performance.now() - start) / 1000;
  if (status !== (options.status ?? 0)) {
    const [complaint] = stderr.replace(PEAK_LINE, "").trim().split("\n");
    throw new Error(complaint?.slice(0, LONGEST_COMPLAINT) || `exit status ${status}`);
  }
  const peak = PEAK_LINE.exec(stderr)?.[1];
  return { seconds, peakBytes: peak === undefined ? undefined : Number(peak) * 1024, stdout, stderr };
}
