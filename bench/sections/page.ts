// The page of `examples/page`, counting a Turtle file that is chosen from disk.
//
// Each run has a new browser, so compiling and warming up are included. The time is the one that the page shows.

import { join } from "node:path";
import { launchChromium } from "../../test/support/browser.js";
import { servePage } from "../../test/support/page.js";
import { untilQuiet } from "../browser/runner.js";
import type { Input } from "../data/document.js";
import { compare, type Side } from "../harness/comparison.js";
import type { Sample } from "../harness/process.js";
import type { Section } from "../harness/section.js";
import { atLeastRate, judge } from "../harness/targets.js";
import { formatBytes, MB, rate } from "../report/figures.js";

const SIZE = 100 * MB;
const RUNS = 2;
/** Watching more often would take a core from the page. */
const POLLING = { polling: 500, timeout: 300_000 };

async function count(url: string, input: Input): Promise<Sample> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(url);
    await untilQuiet(await browser.newBrowserCDPSession());
    await page.setInputFiles("#file", input.path);
    await page.waitForFunction(() => /[^…]$/.test(document.getElementById("status")?.textContent ?? ""), null, POLLING);
    const status = await page.textContent("#status");
    if (status !== `Read ${input.statements.toLocaleString("en")} statements, with no errors.`) {
      throw new Error(`of ${input.statements} statements, it says: ${status}`);
    }
    const [, seconds] = /([\d.]+) s /.exec((await page.textContent("#throughput")) ?? "") ?? [];
    return { seconds: Number(seconds), peakBytes: undefined };
  } finally {
    await browser.close();
  }
}

export const page: Section = {
  name: "page",
  title: "The example page, counting Turtle",
  layout: "figures",
  needs: "chromium",
  async *run(context) {
    const { corpus, workspace, scale } = context;
    const site = await servePage(join(workspace.folder, "page"));
    try {
      for (const document of corpus.turtle) {
        const input = document.resize(SIZE * scale);
        const side: Side = { name: "The page", role: "ridley", runs: RUNS, input, time: () => count(site.url, input) };
        const result = await compare(`The example page, counting ${formatBytes(input.bytes)}`, [side], context);
        judge(result, `Speed on ${document.name}`, result.rows[0] && rate(result.rows[0]), atLeastRate(250 * MB));
        yield result;
      }
    } finally {
      site.close();
    }
  },
};
