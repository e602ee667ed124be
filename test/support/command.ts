// Runs the built `ridley` command in a child process.

import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The built command, for tests that need to spawn it themselves. */
export const cliPath = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** A command that hangs, or writes without end, is killed at these limits. */
const LIMITS = { timeout: 60_000, maxBuffer: 256 * 1024 * 1024 };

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

/** Runs `ridley ARGS` to its end. A failing exit status is a result, not a rejection. */
export function ridley(args: string[], { input, cwd, env }: CommandOptions = {}): Promise<CommandResult> {
  const options = { ...LIMITS, cwd, env: { ...process.env, ...env }, encoding: "buffer" } as const;
  return new Promise((resolve) => {
    const child = execFile(process.execPath, [cliPath, ...args], options, (_, stdout, stderr) => {
      resolve({ status: child.exitCode, stdout: stdout.toString(), stderr: stderr.toString(), stdoutBytes: stdout });
    });
    // The command may exit without reading its input, which breaks the pipe.
    child.stdin?.on("error", () => {}).end(input);
  });
}
