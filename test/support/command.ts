// Runs the built `ridley` command in a child process: a shared one where that gives the same result.

import { type ChildProcessWithoutNullStreams, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { HostPool, type RunResult } from "./host-pool.js";

/** The built command, for tests that need to spawn it themselves. */
export const cliPath = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** A command that hangs, or writes without end, is killed at these limits. */
const LIMITS = { timeout: 60_000, maxBuffer: 256 * 1024 * 1024 };
const hosts = new HostPool(cliPath);

export interface CommandOptions {
  /** Standard input, which is otherwise empty. */
  input?: string | Uint8Array;
  cwd?: string;
  /** Added to the environment of the test run. */
  env?: NodeJS.ProcessEnv;
}

export interface CommandResult {
  /** The exit status, or null if a signal ended the process. */
  status: number | null;
  stdout: string;
  stderr: string;
  stdoutBytes: Buffer;
}

/** A command that is still running. */
export interface RunningCommand {
  readonly child: ChildProcessWithoutNullStreams;
  /** What it has written so far. */
  readonly seen: { stdout: string; stderr: string };
  /** Its exit status, or the signal that ended it. */
  readonly ended: Promise<number | NodeJS.Signals>;
}

function resultOf({ status, stdout, stderr }: RunResult): CommandResult {
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), stdoutBytes: stdout };
}

function run(program: string, args: string[], { input, cwd, env }: CommandOptions): Promise<CommandResult> {
  const options = { ...LIMITS, cwd, env: { ...process.env, ...env }, encoding: "buffer" } as const;
  return new Promise((resolve) => {
    const child = execFile(program, args, options, (_, stdout, stderr) => {
      resolve(resultOf({ status: child.exitCode, stdout, stderr }));
    });
    // The command may exit without reading its input, which breaks the pipe.
    child.stdin?.on("error", () => {}).end(input);
  });
}

/** Runs `ridley ARGS` to its end, usually in a shared host. A failing exit status is a result, not a rejection. */
export async function ridley(args: string[], options: CommandOptions = {}): Promise<CommandResult> {
  const { cwd = process.cwd(), input = "" } = options;
  const env = { ...process.env, ...options.env };
  const hosted = await hosts.run({ ...LIMITS, args, cwd, env, input: Buffer.from(input) });
  return hosted ? resultOf(hosted) : run(process.execPath, [cliPath, ...args], options);
}

/** Runs a bash script in which `ridley` is the built command. A pipeline fails if any part of it does. */
export function shell(script: string, options: CommandOptions = {}): Promise<CommandResult> {
  const prelude = 'ridley() { "$RIDLEY_NODE" "$RIDLEY_CLI" "$@"; }; export -f ridley; set -o pipefail';
  const env = { RIDLEY_NODE: process.execPath, RIDLEY_CLI: cliPath, ...options.env };
  return run("bash", ["-c", `${prelude}\n${script}`], { ...options, env });
}

/** Starts `ridley ARGS`, and leaves its standard input open. */
export function start(args: string[], { cwd, env }: CommandOptions = {}): RunningCommand {
  const options = { cwd, env: { ...process.env, ...env }, timeout: LIMITS.timeout, killSignal: "SIGKILL" } as const;
  const child = spawn(process.execPath, [cliPath, ...args], options);
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text: string) => {
      seen[name] += text;
    });
  }
  child.stdin.on("error", () => {});
  return { child, seen, ended: once(child, "close").then(([status, signal]) => status ?? signal) };
}
