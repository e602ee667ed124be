// The `ridley/stats` entry in Chromium, as it is built.

import { readFileSync } from "node:fs";
import { statistics } from "ridley/stats";
import { expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { hasTool } from "../support/tools.js";
import { openPage, serveLibrary } from "./hosts.js";

test.skipIf(!hasTool("chromium"))("counts a file as Node does", async ({ onTestFinished }) => {
  const [browser, site] = await Promise.all([launchChromium(), serveLibrary()]);
  onTestFinished(() => browser.close().finally(() => site.close()));
  const text = readFileSync("examples/sample.ttl", "utf8");
  const page = await openPage(browser, site.url);
  // As text, since Vitest rewrites an `import()` in a function.
  await page.evaluate('import("/dist/stats.js").then((entry) => { globalThis.entry = entry; })');
  const result = await page.evaluate((text) => entry.statistics(new File([text], "sample.ttl")), text);
  expect(result).toEqual(await statistics(text));
  expect(result.statements).toBeGreaterThan(0);
});
