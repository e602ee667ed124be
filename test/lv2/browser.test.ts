// Bundles `ridley/lv2` for a browser as a user would, with no settings, and runs it in Chromium.

import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium, serve } from "../support/browser.js";
import { hasTool } from "../support/tools.js";

const SCRIPT = `
import { Forge, readAtom, Sratom, UridMap } from "ridley/lv2";
const urids = new UridMap();
const memory = new SharedArrayBuffer(256);
new Forge(urids, memory).sequence().frameTime(2n ** 60n).string("é🐢").frameTime(0).midi([0x90, 60, 1]).pop();
const sratom = new Sratom(urids);
const turtle = sratom.toTurtle(memory);
window.outcome = { turtle, isSame: sratom.fromTurtle(turtle).equals(readAtom(memory, urids)) };
`;
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

const bundles: Record<string, string> = {};
let root: string;

beforeAll(async () => {
  root = mkdtempSync(join(tmpdir(), "ridley-lv2-page-"));
  mkdirSync(join(root, "node_modules"));
  symlinkSync(process.cwd(), join(root, "node_modules/ridley"), "junction");
  writeFileSync(join(root, "main.js"), SCRIPT);
  writeFileSync(join(root, "index.html"), '<script type="module" src="main.js"></script>');
  bundles.esbuild = (
    await esbuild({ entryPoints: [join(root, "main.js")], bundle: true, write: false })
  ).outputFiles[0].text;
  const { output } = await vite({ root, logLevel: "silent", build: { write: false } });
  bundles.Vite = output.find(({ type }) => type === "chunk").code;
}, 60_000);

afterAll(() => rmSync(root, { recursive: true }));

test.each(["esbuild", "Vite"])("%s bundles atoms without the world or Node", (name) => {
  expect(bundles[name]).toContain("beatTime");
  expect(bundles[name]).not.toMatch(/LV2_PATH|["'`]node:|browser-external/);
});

test.skipIf(!hasTool("chromium"))("both bundles run in Chromium, on shared memory", async () => {
  const site = await serve(({ url }, response) => {
    const script = bundles[url.slice(1, -".js".length)];
    response.writeHead(200, { ...ISOLATED, "content-type": `text/${script ? "javascript" : "html"}; charset=utf-8` });
    response.end(script ?? `<script type="module" src="${url}.js"></script>`);
  });
  const browser = await launchChromium();
  try {
    for (const name of Object.keys(bundles)) {
      const page = await browser.newPage();
      const errors = [];
      await page.on("pageerror", (error) => errors.push(error)).goto(site.url + name);
      expect(errors).toEqual([]);
      const turtle = expect.stringMatching(/1152921504606846976.*é🐢.*903C01/s);
      expect(await page.evaluate("window.outcome")).toEqual({ turtle, isSame: true });
    }
  } finally {
    await browser.close();
    site.close();
  }
});
