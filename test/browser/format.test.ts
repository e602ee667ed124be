// The `ridley/format` entry in Chromium, as it is built.

import { expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { hasTool } from "../support/tools.js";
import { openPage, serveLibrary } from "./hosts.js";

test.skipIf(!hasTool("chromium"))("formats a text", async ({ onTestFinished }) => {
  const [browser, site] = await Promise.all([launchChromium(), serveLibrary()]);
  onTestFinished(() => browser.close().finally(() => site.close()));
  const page = await openPage(browser, site.url);
  // As text, since Vitest rewrites an `import()` in a function.
  const script = 'import("/dist/format.js").then((entry) => entry.formatTurtle("<s> <p> 1;<q> 2.#é"))';
  expect(await page.evaluate(script)).toBe("<s> <p> 1 ;\n    <q> 2 . #é\n");
});
