// Runs the built worker on the test's own thread, where it is ready at once. A real one would take longer to start than
// a small document takes to read.

import { readFileSync } from "node:fs";
import { createRequire, syncBuiltinESMExports } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import threads, { type MessagePort, type WorkerOptions } from "node:worker_threads";
import { vi } from "vitest";

/** A worker adds this to each range's count of statements, so the total shows how many results were used. */
export const TALLY = 2 ** 32;

const require = createRequire(import.meta.url);
const scripts = new Map<string, ReturnType<typeof compileFunction>>();

/** Runs a file of the bundle afresh, with those that it requires. `modules` collects them. */
function load(path: string, modules: Record<string, unknown>): unknown {
  const script =
    scripts.get(path) ?? compileFunction(readFileSync(path, "utf8"), ["require", "__dirname", "module", "exports"]);
  const module = { exports: {} };
  const find = (name: string): unknown => {
    modules[name] ??= name.startsWith(".") ? load(join(dirname(path), name), modules) : require(name);
    return modules[name];
  };
  scripts.set(path, script);
  script(find, dirname(path), module, module.exports);
  return module.exports;
}

/** Until the function that it returns is called. `modules` replace those of Node, for the workers only. */
export function useInlineWorkers(modules: Record<string, unknown> = {}): () => void {
  class InlineWorker {
    readonly #port: MessagePort;

    constructor(url: URL, { workerData: { port, ...data } }: WorkerOptions) {
      const path = fileURLToPath(new URL(`../../dist/${basename(url.pathname)}`, import.meta.url));
      const send = port.postMessage.bind(port);
      port.postMessage = (reply: { statements?: number } | undefined): void =>
        send(reply?.statements === undefined ? reply : { ...reply, statements: reply.statements + TALLY });
      this.#port = port;
      const replaced = { ...modules, "node:worker_threads": { workerData: { ...structuredClone(data), port } } };
      load(path, replaced);
    }

    on(): this {
      return this;
    }

    async terminate(): Promise<void> {
      this.#port.close();
    }
  }
  const { Worker } = threads;
  const install = (replacement: unknown): void => {
    Object.assign(threads, { Worker: replacement });
    syncBuiltinESMExports();
  };
  install(InlineWorker);
  return (): void => {
    install(Worker);
    vi.unstubAllEnvs();
  };
}
