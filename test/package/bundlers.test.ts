// Apps that depend on the installed package, built by Vite and by esbuild with no settings.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { createServer } from "vite";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import { launchChromium, serve } from "../support/browser.js";
import { hasTool } from "../support/tools.js";
import { devTool, run, writeFiles } from "./project.js";

const LINE = '<a:s> <a:p> "é" .\n';
const APP = {
  "work.js": `import { parse, serialize } from "ridley";
    export const work = () => serialize(parse("PREFIX : <a:> :s :p 'é' ."));`,
  "main.js": `import { work } from "./work.js";
    new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage = ({ data }) => {
      document.querySelector("pre").textContent = work() + data;
    };`,
  "worker.js": 'import { work } from "./work.js"; postMessage(work());',
  "server.js": 'import { work } from "./work.js"; process.stdout.write(work());',
  "index.html": '<!doctype html><meta charset="utf-8"><pre></pre><script type="module" src="./main.js"></script>',
};

const makeApp = (name) => writeFiles(join(inject("installed"), name), APP);

describe.skipIf(!hasTool("chromium"))("an app runs it, on the page and in a worker,", () => {
  async function outputAt(url) {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(url);
    return page.locator("pre:not(:empty)").textContent();
  }

  async function outputOf(folder) {
    const site = await serve(({ url }, response) => {
      if (url.endsWith(".js")) response.setHeader("content-type", "text/javascript");
      response.end(readFileSync(join(folder, url.endsWith(".js") ? url : "index.html")));
    });
    onTestFinished(site.close);
    return outputAt(site.url);
  }

  test("when built with Vite", async () => {
    const folder = makeApp("vite");
    await run(folder, [devTool("vite"), "build"]);
    expect(await outputOf(join(folder, "dist"))).toBe(LINE + LINE);
  });

  test("when served by Vite", async () => {
    const server = await createServer({ root: makeApp("served"), server: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => server.close());
    await server.listen();
    expect(await outputAt(server.resolvedUrls.local[0])).toBe(LINE + LINE);
  });

  test("when built with esbuild", async () => {
    const folder = makeApp("esbuild");
    await run(folder, [devTool("esbuild"), "main.js", "worker.js", "--bundle", "--format=esm", "--outdir=dist"]);
    expect(await outputOf(writeFiles(join(folder, "dist"), { "index.html": APP["index.html"] }))).toBe(LINE + LINE);
  });
});

test("a program bundled for Node runs it, away from node_modules", async () => {
  const outfile = join(inject("scratch"), "server.cjs");
  await run(makeApp("node"), [devTool("esbuild"), "server.js", "--bundle", "--platform=node", `--outfile=${outfile}`]);
  expect(await run(inject("scratch"), [process.execPath, outfile])).toBe(LINE);
});

describe("a minified bundle", () => {
  function bundle(names) {
    const stdin = { contents: `export { ${names} } from "ridley";`, resolveDir: inject("installed") };
    return buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].text;
  }

  /** Text that only one part of the library holds. The first is "\0asm" in the base64 of the probe for SIMD. */
  const MARKS = {
    core: "AGFzbQ",
    reader: "ParseError",
    gzip: "DecompressionStream",
    writer: "WriteError",
    bzip2: "BZh[1-9]",
  };

  test("of all reading and writing is at most 60 kB gzipped", () => {
    const names = "parse, parseStream, Reader, ParseTransform, serialize, convert, Writer, ConvertTransform";
    expect(gzipSync(bundle(names)).length).toBeLessThanOrEqual(60_000);
  });

  test.each([
    ["convert", ["core", "reader", "gzip", "writer", "bzip2"]],
    ["parseStream", ["core", "reader", "gzip", "bzip2"]],
    ["parse", ["core", "reader"]],
    ["serialize", ["core", "writer"]],
    ["factory, integerLiteral, pathToFileIri", []],
  ])("of %s holds only %j", (names, parts) => {
    const text = bundle(names);
    expect(Object.keys(MARKS).filter((part) => text.includes(MARKS[part]))).toEqual(parts);
  });

  test("of one constant holds next to nothing else", () => {
    expect(bundle("StatementFlag").length).toBeLessThan(1000);
  });
});
