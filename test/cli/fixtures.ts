// What the tests of the commands share: a folder for each test, small documents, and ways to wait.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, vi } from "vitest";
import {
  type CommandOptions,
  type CommandResult,
  type RunningCommand,
  ridley,
  shell,
  start,
} from "../support/command.js";

export const ONE = '<a:s> <a:p> "one" .\n';
export const TWO = '<a:s> <a:p> "two" .\n';
export const CAFE = '<a:s> <a:p> "café" .\n';
export const QUAD = '<a:s> <a:p> "one" <a:g> .\n';
export const BAD = "<a:s> <a:p> bad .\n";
/** Far more than a pipe holds. */
export const MANY_COUNT = 50_000;
export const MANY = Array.from({ length: MANY_COUNT }, (_, index) => `<a:s${index}> <a:p> "value ${index}" .\n`).join(
  "",
);

/** The message for `BAD` on a line of a file. */
export function badMessage(name: string, line: number): string {
  return `${name}:${line}:13: expected an object, found 'bad'\n  ${line} | ${BAD}  ${" ".repeat(`${line}`.length)} |             ^\n`;
}

export type Outcome = Omit<CommandResult, "stdoutBytes">;

export function success(stdout = "", stderr = ""): Outcome {
  return { status: 0, stdout, stderr };
}

export function failure(stderr: string, stdout = ""): Outcome {
  return { status: 1, stdout, stderr };
}

export function misuse(message: string): Outcome {
  return { status: 2, stdout: "", stderr: `ridley: ${message}\n` };
}

export function hasProgram(name: string): boolean {
  return spawnSync(name, ["--version"], { stdio: "ignore" }).status === 0;
}

/** Resolves once `condition` holds. */
export async function until(condition: () => boolean): Promise<void> {
  await vi.waitUntil(condition, { timeout: 50_000, interval: 10 });
}

function outcome({ status, stdout, stderr }: CommandResult): Outcome {
  return { status, stdout, stderr };
}

function words(line: string | string[]): string[] {
  return typeof line === "string" ? line.split(" ").filter(Boolean) : line;
}

/** A scratch folder, in which commands run. A command line given as a string is split at its spaces. */
export class Folder {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "ridley-test-")));
  /** With a final slash. */
  readonly url = `${pathToFileURL(this.root)}/`;

  path(name: string): string {
    return join(this.root, name);
  }

  write(files: Record<string, string | Uint8Array>): this {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
    return this;
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  list(name = "."): string[] {
    return readdirSync(this.path(name)).sort();
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true });
  }

  run(line: string | string[], input?: CommandOptions["input"], env?: NodeJS.ProcessEnv): Promise<Outcome> {
    return ridley(words(line), { cwd: this.root, input, env }).then(outcome);
  }

  shell(script: string, env?: NodeJS.ProcessEnv): Promise<Outcome> {
    return shell(script, { cwd: this.root, env }).then(outcome);
  }

  start(line: string): RunningCommand {
    return start(words(line), { cwd: this.root });
  }
}

/** A test that runs beside the others, in a folder of its own. */
export const test = base.extend<{ folder: Folder }>({
  folder: async ({ task: _ }, use) => {
    const folder = new Folder();
    await use(folder);
    folder.remove();
  },
}).concurrent;
