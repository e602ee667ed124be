// Bundles `ridley/n3` for a browser as a user would, with no settings, and runs it in Chromium.

import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium, serve } from "../support/browser.js";
import { hasTool } from "../support/tools.js";

const PROGRAM = `
window.outcome = (async () => {
  const store = new N3.Store();
  const parser = new N3.StreamParser();
  parser.write(new TextEncoder().encode("<a:s> <a:p> 'é🐢' ;"));
  parser.end(" <a:q> 1 .");
  await new Promise((resolve, reject) => store.import(parser).on("end", resolve).on("error", reject));
  let text = "";
  for await (const chunk of new N3.StreamWriter({ format: "N-Triples" }).import(store.match(null, "a:p"))) text += chunk;
  // A source that pauses has what it gave written.
  const writer = new N3.StreamWriter({ format: "N-Triples" });
  writer.write(store.getQuads()[0]);
  return [store.size, text, await new Promise((resolve) => writer.on("data", resolve))];
})();
`;
const LINE = '<a:s> <a:p> "é🐢" .\n';

const bundles: Record<string, string> = {};
let root: string;

beforeAll(async () => {
  root = mkdtempSync(join(tmpdir(), "ridley-n3-page-"));
  mkdirSync(join(root, "node_modules"));
  symlinkSync(process.cwd(), join(root, "node_modules/ridley"), "junction");
  writeFileSync(join(root, "import.js"), `import N3 from "ridley/n3";${PROGRAM}`);
  writeFileSync(join(root, "require.js"), `const N3 = require("ridley/n3");${PROGRAM}`);
  writeFileSync(join(root, "index.html"), '<script type="module" src="import.js"></script>');
  for (const name of ["import", "require"]) {
    const { outputFiles } = await esbuild({ entryPoints: [join(root, `${name}.js`)], bundle: true, write: false });
    bundles[name] = outputFiles[0].text;
  }
  const { output } = await vite({ root, logLevel: "silent", build: { write: false } });
  bundles.vite = output.find(({ type }) => type === "chunk").code;
}, 60_000);

afterAll(() => rmSync(root, { recursive: true }));

test.each(["import", "require", "vite"])("the bundle by %s has nothing of Node", (name) => {
  expect(bundles[name]).toContain("matchSemantics");
  expect(bundles[name]).not.toMatch(/["'`]node:|browser-external/);
});

test.skipIf(!hasTool("chromium"))(
  "the streams and the store run in Chromium",
  async () => {
    const site = await serve(({ url }, response) => {
      const script = bundles[url.slice(1, -".js".length)];
      response.writeHead(200, { "content-type": `text/${script ? "javascript" : "html"}; charset=utf-8` });
      response.end(script ?? `<script type="module" src="${url}.js"></script>`);
    });
    const browser = await launchChromium();
    try {
      for (const name of Object.keys(bundles)) {
        const page = await browser.newPage();
        await page.goto(site.url + name);
        expect(await page.evaluate("window.outcome"), name).toEqual([2, LINE, LINE]);
      }
    } finally {
      await browser.close();
      site.close();
    }
  },
  60_000,
);
