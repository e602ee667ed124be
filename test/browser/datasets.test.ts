// `canonicalize` and `diff` in Chromium, with no bundler.

import { readFileSync } from "node:fs";
import { canonicalize, Model } from "ridley/model";
import { expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { hasTool } from "../support/tools.js";
import { openPage, serveLibrary } from "./hosts.js";

const SAMPLE = `${readFileSync("examples/sample.ttl", "utf8")}\n<a:s> <a:p> (0 0 0 0) .`;

test.skipIf(!hasTool("chromium"))("give in Chromium what they give in Node", { timeout: 120_000 }, async () => {
  const [browser, site] = await Promise.all([launchChromium(), serveLibrary()]);
  try {
    const page = await openPage(browser, site.url);
    // As text, since the test runner would rewrite the import.
    await page.evaluate('import("/dist/model.js").then((entry) => { globalThis.entry = entry; })');
    const found = await page.evaluate(async (text) => {
      const load = (document) => new entry.Model().loadSync(document);
      const digests = ["sha256", "sha384"].map(async (hash) => (await entry.canonicalize(load(text), { hash })).digest);
      const { added, removed } = entry.diff(load(text), load(text.replace("(0 0 0", "(0 0 1")));
      return [...(await Promise.all(digests)), added.size, removed.size];
    }, SAMPLE);
    const digest = async (hash) => (await canonicalize(new Model().loadSync(SAMPLE), { hash })).digest;
    expect(found).toEqual([await digest("sha256"), await digest("sha384"), 1, 1]);
  } finally {
    await browser.close();
    site.close();
  }
});
