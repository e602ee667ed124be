// Reading in Chromium while the collector runs, on the main thread and in a worker.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { hasTool } from "../support/tools.js";
import { openPage, openWorker, serveLibrary } from "./hosts.js";

const SOURCES = readFileSync(new URL("../support/collected-sources.js", import.meta.url));
const READ = 'import("/sources.js").then(({ readAllKinds }) => readAllKinds(ridley))';

test.skipIf(!hasTool("chromium"))("reads every kind of source to its end", async ({ onTestFinished }) => {
  const site = await serveLibrary({
    "/sources.js": (_, response) => response.writeHead(200, { "content-type": "text/javascript" }).end(SOURCES),
  });
  onTestFinished(site.close);
  const browser = await launchChromium(["--js-flags=--expose-gc"]);
  onTestFinished(() => browser.close());
  const page = await openPage(browser, site.url);
  const worker = await openWorker(page);
  expect(await Promise.all([page.evaluate(READ), worker.evaluate(READ)])).toEqual([[], []]);
});
