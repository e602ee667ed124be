// What readers keep while they wait, and after they are abandoned. Each case has a process with a collector at hand.

import { execFile } from "node:child_process";
import { existsSync, linkSync } from "node:fs";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { MANY, ONE, test } from "../../cli/fixtures.js";

const MEGABYTE = 1024 * 1024;
const EXTERNAL = "process.memoryUsage().external";

/** How much the value of the expression `measure` has grown after `work`, once all garbage is collected. */
async function growth(measure, work) {
  const program = `
    import { readdirSync } from "node:fs";
    import { setTimeout } from "node:timers/promises";
    import { convert, Reader } from "ridley";
    import { convertFile, parseFile } from "ridley/node";
    async function settled() {
      for (let round = 0; round < 5; round++) await setTimeout(20, gc());
      return ${measure};
    }
    const before = await settled();
    globalThis.kept = await (async () => { ${work} })();
    console.log(JSON.stringify((await settled()) - before));`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--expose-gc", "--input-type=module", "-e", program]);
  return JSON.parse(stdout);
}

test("reads every kind of source to its end while the collector runs", async () => {
  const program = `
    import * as ridley from "ridley";
    import { readAllKinds } from "./test/support/collected-sources.js";
    console.log(JSON.stringify(await readAllKinds(ridley)));`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--expose-gc", "--input-type=module", "-e", program]);
  expect(JSON.parse(stdout)).toEqual([]);
});

test("gives back the memory of readers abandoned within large tokens", async () => {
  const work = `for (let i = 0; i < 10; i++) new Reader({ statement() {} }).write('<a:s> <a:p> "'.padEnd(4e6, "x"));`;
  expect(await growth(EXTERNAL, work)).toBeLessThan(10 * MEGABYTE);
});

test("lets go of a Node stream that is dropped unended, and of a stalled source whose reading is aborted", async () => {
  const work = `
    const dropped = new (await import("node:stream")).PassThrough();
    const stalled = (async function* () { await new Promise(() => {}); })();
    const stop = new AbortController();
    convert(dropped)[Symbol.asyncIterator]().next();
    convert(stalled, { input: { signal: stop.signal } })[Symbol.asyncIterator]().next().catch(() => {});
    await setTimeout(20);
    stop.abort();
    return [new WeakRef(dropped), new WeakRef(stalled)];`;
  expect(await growth("globalThis.kept?.filter((source) => source.deref()).length ?? 0", work)).toBe(0);
});

test("keeps little for each conversion that waits with more output than input", async () => {
  const work = `
    const text = "PREFIX : <a:${"x".repeat(100)}> :s :p :o" + ", :o".repeat(5000) + " .";
    const runs = Array.from({ length: 100 }, () => convert(text)[Symbol.asyncIterator]());
    for (const run of runs) await run.next();
    return runs;`;
  expect(await growth(EXTERNAL, work)).toBeLessThan(100 * MEGABYTE);
});

test.skipIf(!existsSync("/proc/self/fd")).for(["in.nt", "in.nt.gz"])(
  "closes %s when its readers are abandoned, but not for one that goes on",
  async (name, { folder }) => {
    folder.write({ "in.nt": MANY, "in.nt.gz": gzipSync(MANY.repeat(8), { level: 0 }) });
    const work = `
      const open = () => parseFile(${JSON.stringify(folder.path(name))})[Symbol.asyncIterator]();
      const survivor = open();
      await survivor.next();
      for (let i = 0; i < 20; i++) await open().next();
      await settled();
      for await (const _ of survivor);`;
    expect(await growth('readdirSync("/proc/self/fd").length', work)).toBeLessThan(5);
  },
);

test("does not keep the prefixes of every document that it converts", async ({ folder }) => {
  folder.write({ "d/0.ttl": `PREFIX : <a:${"x".repeat(50_000)}>\n${ONE}` });
  for (let index = 1; index < 4000; index++) linkSync(folder.path("d/0.ttl"), folder.path(`d/${index}.ttl`));
  const work = `await convertFile(${JSON.stringify(folder.path("d"))}, ${JSON.stringify(folder.path("out.nt"))});`;
  expect(await growth("process.resourceUsage().maxRSS * 1024", work)).toBeLessThan(200 * MEGABYTE);
  expect(folder.read("out.nt")).toBe(ONE.repeat(4000));
});
