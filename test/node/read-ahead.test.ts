// `parseFile` on two threads gives all that it gives on one.

import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { MessagePort, type Worker } from "node:worker_threads";
import { DataFactory } from "n3";
import { factory, serialize } from "ridley";
import { parseFile } from "ridley/node";
import { afterAll, expect, test, vi } from "vitest";
import { rangesDoneByWorkers } from "../support/workers.js";

const DESCRIPTIONS = 4000;
const PADDING = "word ".repeat(40);

// The tests run one at a time, as they spy on every port of the process, and so can share a file.
const folder = mkdtempSync(join(tmpdir(), "ridley-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(text: string): string {
  writeFileSync(join(folder, "in.trig"), text);
  return join(folder, "in.trig");
}

/** Over 1 MB of TriG whose meaning depends on all that comes before. `extra` gives what follows a description. */
function trig(extra: (index: number) => string = () => ""): string {
  const description = (index: number) =>
    (index % 1500 === 0 ? `@prefix v: <v${index}/> .\n` : "") +
    `v:g { v:s${index} a v:C ; v:p [ v:q ( _:b${index} "é😀"@en-GB ) ] , """${PADDING}\n${index}""" {| v:r 1.5 |} }\n` +
    extra(index);
  return Array.from({ length: DESCRIPTIONS }, (_, index) => description(index)).join("");
}

/** All that a caller can see, in order. With two jobs, it waits for the worker to start, and calls `onAhead` soon after the handover. */
async function outcome(path: string, jobs: number, options = {}, onAhead = (_: Worker): unknown => undefined) {
  const seen: unknown[] = [];
  const sent = vi.spyOn(MessagePort.prototype, "postMessage");
  const hasHandedOver = () => sent.mock.calls.some(([task]) => task instanceof SharedArrayBuffer);
  // The reader lets go of its worker's port at once, which shows where to listen.
  const ready = new Promise<void>((resolve) => {
    if (jobs === 1) resolve();
    vi.spyOn(MessagePort.prototype, "unref").mockImplementation(function (this: MessagePort) {
      if (this.listenerCount("message") === 1) this.once("message", (message) => message === "ready" && resolve());
    });
  });
  let worker: Worker;
  if (jobs > 1) process.once("worker", (started) => (worker = started));
  const listeners = {
    onPrefix: (name, iri) => seen.push([name, iri]),
    onWarning: ({ message }) => seen.push(message),
    onProgress: (progress) => seen.push(progress),
  };
  let batchesAhead = 0;
  try {
    for await (const quads of parseFile(path, { blankPrefix: "x", jobs, ...listeners, ...options }).batches()) {
      seen.push(serialize(quads));
      await ready;
      if (hasHandedOver() && ++batchesAhead === 3) await onAhead(worker);
    }
  } catch (error) {
    seen.push({ ...error, name: error.name, message: error.message });
  }
  expect(hasHandedOver()).toBe(jobs > 1);
  vi.restoreAllMocks();
  return seen;
}

const badLines = (index: number) => (index > 3000 && index % 3 !== 0 ? "v:s v:p <{> .\n" : "");
const type = factory.namedNode("http://www.w3.org/1999/02/22-rdf-syntax-ns#type");

test.for([
  ["a valid document", trig(), {}],
  ["an error", trig(badLines), {}],
  ["many warnings", trig(badLines), { lax: true }],
  ["a document cut short", `${trig()}v:s v:p "`, {}],
  ["a limit", trig((index) => (index === 3000 ? "v:s v:p ((((1)))) ." : "")), { limits: { depth: 4 } }],
  ["a term larger than a packet", trig((index) => (index === 3000 ? `v:s v:p "${"é".repeat(1e6)}" .` : "")), {}],
  [
    "match and graph",
    trig(() => "v:s a v:D ."),
    { graph: "a:g", match: [{ predicate: type, graph: factory.namedNode("a:g") }] },
  ],
  ["languages", trig(() => 'v:s v:p "a"@en , "b"@de .'), { languages: ["de"] }],
  ["another factory", trig(), { factory: DataFactory, match: { predicate: type } }],
] as const)("gives the same for %s", async ([, text, options]) => {
  const path = saved(text);
  expect(await outcome(path, 2, options)).toEqual(await outcome(path, 1, options));
});

test("goes on alone if the worker dies", async () => {
  // More than the worker can be ahead by.
  const path = saved(trig((index) => `v:s v:p "${PADDING.repeat(3)}${index}" .`));
  expect(await outcome(path, 2, {}, (worker) => worker.terminate())).toEqual(await outcome(path, 1));
});

test("ends the worker when the signal aborts", async () => {
  const path = saved(trig());
  const controller = new AbortController();
  let stopped: Worker;
  const seen = await outcome(path, 2, { signal: controller.signal }, (worker) => {
    stopped = worker;
    controller.abort(new Error("enough"));
  });
  expect([seen.at(-1), stopped.threadId]).toEqual([{ name: "Error", message: "enough" }, -1]);
});

test("refuses a bad number of jobs", async () => {
  await expect(parseFile(join(folder, "in.nt"), { jobs: 0 })[Symbol.asyncIterator]().next()).rejects.toThrow(
    RangeError,
  );
});

test("keeps a process alive while it reads, but not once it is dropped", async () => {
  const path = JSON.stringify(saved(trig()));
  const program = `
    import { parseFile } from "ridley/node";
    let count = 0;
    for await (const quads of parseFile(${path}, { jobs: 2 }).batches()) count += quads.length;
    console.log(count);
    globalThis.dropped = parseFile(${path}, { jobs: 2 })[Symbol.asyncIterator]();
    for (let index = 0; index < 15_000; index++) await dropped.next();`;
  const packets = await rangesDoneByWorkers(join(folder, "log"), async (env) => {
    const options = { env: { ...process.env, ...env } };
    const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", program], options);
    expect(Number(stdout)).toBe(10 * DESCRIPTIONS);
  });
  expect(packets).toBeGreaterThan(0);
});
