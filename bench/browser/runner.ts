// Runs each task in a browser of its own, on a file chosen from disk, and takes that browser's peak memory.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { build } from "esbuild";
import type { CDPSession } from "playwright-core";
import { launchChromium } from "../../test/support/browser.js";
import { ROOT } from "../harness/product.js";
import type { Versions } from "../report/results.js";
import type * as Tasks from "./tasks.js";

declare const tasks: typeof Tasks;

export type Runner = (path: string, request: Tasks.Request) => Promise<Tasks.Reply & { peakBytes: number | undefined }>;

/** A browser goes on starting up for a while after its first page is ready. */
const QUIET_MILLISECONDS = 250;
const QUIET_SECONDS_OF_WORK = 0.02;
const MOST_WAITS = 40;

async function processesOf(session: CDPSession): Promise<{ id: number; cpuTime: number }[]> {
  return (await session.send("SystemInfo.getProcessInfo")).processInfo;
}

export async function untilQuiet(session: CDPSession): Promise<void> {
  for (let waits = 0, before = 0; waits < MOST_WAITS; waits++) {
    await setTimeout(QUIET_MILLISECONDS);
    const seconds = (await processesOf(session)).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    if (seconds - before <= QUIET_SECONDS_OF_WORK) return;
    before = seconds;
  }
}

/** The sum of the greatest resident sizes of the browser's processes, which only Linux tells. */
async function peakOf(session: CDPSession): Promise<number | undefined> {
  if (process.platform !== "linux") return undefined;
  const processes = await processesOf(session);
  const peaks = processes.map(({ id }) => /^VmHWM:\s*(\d+) kB/m.exec(readFileSync(`/proc/${id}/status`, "utf8")));
  return peaks.reduce((sum, peak) => sum + 1024 * Number(peak?.[1] ?? 0), 0);
}

/** The runner adds the browser to `versions`. */
export async function makeRunner(versions: Versions): Promise<Runner> {
  const { outputFiles } = await build({
    entryPoints: [join(ROOT, "bench/browser/tasks.ts")],
    bundle: true,
    globalName: "tasks",
    alias: { ridley: join(ROOT, "dist/index.js"), n3: join(ROOT, "bench/node_modules/n3/browser/n3.esm.min.js") },
    write: false,
    // esbuild gives this warning only for a package outside node_modules.
    logOverride: { "ignored-bare-import": "silent" },
  });
  return async (path, request) => {
    const browser = await launchChromium();
    try {
      versions.Chromium = browser.version();
      const page = await browser.newPage();
      await page.setContent('<input type="file">');
      await page.addScriptTag({ content: outputFiles.map(({ text }) => text).join("") });
      await page.setInputFiles("input", path);
      const session = await browser.newBrowserCDPSession();
      if (!request.check) await untilQuiet(session);
      const reply = await page.$eval(
        "input",
        (input, request) => tasks.main(input.files?.[0] as File, request),
        request,
      );
      return { ...reply, peakBytes: await peakOf(session) };
    } finally {
      await browser.close();
    }
  };
}
