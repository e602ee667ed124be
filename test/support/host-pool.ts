// Hands runs of the command to long-lived processes (`command-host.cjs`), which saves starting Node for each run.

import { type ChildProcess, fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import type { Socket } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const HOST_SCRIPT = fileURLToPath(new URL("command-host.cjs", import.meta.url));
/** How many runs go on at once. */
const USUAL_HOSTS = 2;
/** If no run ends for this many milliseconds, one more begins, since those under way may be waiting for it. */
const PATIENCE = 1000;
/** The variables that Node reads only as it starts. */
const START_VARIABLES = /^(NODE_|UV_|SSL_|OPENSSL_|LC_|LANG$|TZ$)/;
const startEnvironment = { ...process.env };

export interface Run {
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  input: Uint8Array;
  /** The host is killed after this many milliseconds, or this many bytes on one output. */
  timeout: number;
  maxBuffer: number;
}

export interface RunResult {
  status: number | null;
  stdout: Buffer;
  stderr: Buffer;
}

/** What a run has written to one output. */
class Capture {
  readonly #marker: Buffer;
  readonly #chunks: Buffer[] = [];
  #tail = Buffer.alloc(0);
  size = 0;

  constructor(marker: string) {
    this.#marker = Buffer.from(marker);
  }

  get isComplete(): boolean {
    return this.#tail.equals(this.#marker);
  }

  add(chunk: Buffer): void {
    const { length } = this.#marker;
    this.#chunks.push(chunk);
    this.size += chunk.length;
    this.#tail = Buffer.concat([this.#tail, chunk.subarray(-length)]).subarray(-length);
  }

  bytes(): Buffer {
    return Buffer.concat(this.#chunks, this.size - (this.isComplete ? this.#marker.length : 0));
  }
}

class Host {
  readonly #child: ChildProcess;
  readonly #outputs: Socket[];

  constructor(cliPath: string, folder: string) {
    const args = [cliPath, join(folder, randomUUID())];
    this.#child = fork(HOST_SCRIPT, args, {
      env: startEnvironment,
      execArgv: [],
      silent: true,
      serialization: "advanced",
    });
    this.#outputs = [this.#child.stdout, this.#child.stderr] as Socket[];
    this.#child.stdin?.destroy();
    // An idle host does not keep this process alive. During a run, the timer of its time limit does.
    for (const handle of [this.#child, this.#child.channel, ...this.#outputs]) handle?.unref();
  }

  get isAlive(): boolean {
    return this.#child.connected && !this.#child.killed;
  }

  close(): void {
    this.#child.disconnect();
  }

  run({ args, cwd, env, input, timeout, maxBuffer }: Run): Promise<RunResult | undefined> {
    const child = this.#child;
    const marker = randomUUID();
    const captures = [new Capture(marker), new Capture(marker)] as const;
    const kill = (): boolean => child.kill("SIGKILL");
    const timer = setTimeout(kill, timeout);
    return new Promise((resolve, reject) => {
      let reply: { status: number; isDeclined?: true } | undefined;
      const end = (status: number | null): void => {
        clearTimeout(timer);
        child.off("close", end).off("error", reject).removeAllListeners("message");
        for (const output of this.#outputs) output.removeAllListeners("data");
        resolve(reply?.isDeclined ? undefined : { status, stdout: captures[0].bytes(), stderr: captures[1].bytes() });
      };
      const endIfComplete = (): void => {
        if (reply && (reply.isDeclined || captures.every((capture) => capture.isComplete))) end(reply.status);
      };
      for (const [index, capture] of captures.entries()) {
        this.#outputs[index]?.on("data", (chunk: Buffer) => {
          capture.add(chunk);
          if (capture.size > maxBuffer) kill();
          endIfComplete();
        });
      }
      child.on("close", end).on("error", reject);
      child.on("message", (message: typeof reply) => {
        reply = message;
        endIfComplete();
      });
      child.send({ args, cwd, env, input, marker });
    });
  }
}

function startsAlike(env: NodeJS.ProcessEnv): boolean {
  const names = Object.keys({ ...env, ...startEnvironment }).filter((name) => START_VARIABLES.test(name));
  return names.every((name) => env[name] === startEnvironment[name]);
}

/** The hosts of one program. They are started when needed, and end with this process. */
export class HostPool {
  readonly #cliPath: string;
  readonly #idle: Host[] = [];
  readonly #waiting: (() => void)[] = [];
  #running = 0;
  #patience: NodeJS.Timeout | undefined;

  constructor(cliPath: string) {
    this.#cliPath = cliPath;
  }

  /** Has a host do the run. Resolves to undefined, with nothing done, if the run needs a process of its own. */
  async run(run: Run): Promise<RunResult | undefined> {
    // `setup.ts` makes this folder, for the hosts' named pipes, unless hosts are turned off.
    const folder = process.env.RIDLEY_HOST_FOLDER;
    if (!folder || !startsAlike(run.env)) return undefined;
    await new Promise<void>((resolve) => {
      this.#waiting.push(resolve);
      this.#admit();
    });
    const host = this.#idle.pop() ?? new Host(this.#cliPath, folder);
    try {
      return await host.run(run);
    } finally {
      if (host.isAlive) this.#idle.push(host);
      this.#running--;
      this.#admit();
    }
  }

  /** Ends the idle hosts. */
  close(): void {
    for (const host of this.#idle.splice(0)) host.close();
  }

  /** Begins the waiting runs that there is room for. */
  #admit(room = USUAL_HOSTS): void {
    for (; this.#running < room && this.#waiting.length > 0; this.#running++) this.#waiting.shift()?.();
    clearTimeout(this.#patience);
    if (this.#waiting.length > 0) this.#patience = setTimeout(() => this.#admit(this.#running + 1), PATIENCE);
  }
}
