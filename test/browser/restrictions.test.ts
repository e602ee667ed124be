// Hosts that forbid compiling WebAssembly, or that lack it or its SIMD.

import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium, type Site } from "../support/browser.js";
import { hasTool } from "../support/tools.js";
import { openPage, openWorker, serveLibrary } from "./hosts.js";

const LINE = '<http://example.org/s> <http://example.org/p> "o" .\n';

const roundTrip = (page) => page.evaluate((line) => ridley.serialize(ridley.parse(line)), LINE);

const XML = `<r:Description xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" r:about="http://example.org/s">
<p xmlns="http://example.org/">o</p></r:Description>`;
// As text, since Vitest would rewrite the import.
const readXml = (page) =>
  page.evaluate(`import("/dist/xml.js").then(({ rdfXml }) =>
    ridley.serialize(ridley.parse(${JSON.stringify(XML)}, { syntaxes: [rdfXml] })))`);

describe.skipIf(!hasTool("chromium"))("in Chromium", () => {
  let site: Site;

  beforeAll(async () => {
    site = await serveLibrary();
  });
  afterAll(() => site.close());

  async function open({ policy = "", flags = [] }) {
    const browser = await launchChromium(flags);
    onTestFinished(() => browser.close(), 60_000);
    return openPage(browser, `${site.url}?csp=${encodeURIComponent(policy)}`);
  }

  test("needs no more of a policy than 'wasm-unsafe-eval'", async () => {
    const page = await open({ policy: "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'" });
    expect(await roundTrip(page)).toBe(LINE);
    expect(await readXml(page)).toBe(LINE);
  });

  test("says what to do when compiling is forbidden, and then takes a compiled module", async () => {
    const page = await open({ policy: "default-src 'self'" });
    await expect(roundTrip(page)).rejects.toThrow(/forbids compiling.*'wasm-unsafe-eval'.*useModule/);

    // A worker has the policy of its own script, which here is none.
    const worker = await openWorker(page);
    await page.evaluate(() => {
      globalThis.received = new Promise((resolve) => worker.addEventListener("message", ({ data }) => resolve(data)));
    });
    await worker.evaluate(async () => postMessage(await WebAssembly.compileStreaming(fetch("/dist/core.wasm"))));
    await page.evaluate(async () => ridley.useModule(await received));
    expect(await roundTrip(page)).toBe(LINE);

    await expect(readXml(page)).rejects.toThrow("ridley/xml.wasm");
    await page.evaluate(() => worker.addEventListener("message", ({ data }) => ridley.useModule(data)));
    await worker.evaluate(async () => postMessage(await WebAssembly.compileStreaming(fetch("/dist/xml.wasm"))));
    await expect.poll(() => readXml(page)).toBe(LINE);
  });

  // V8 has no SIMD on an x86 processor without SSE4.1 and SSSE3. On other processors it cannot be turned off.
  test.runIf(process.arch === "x64")("says so when the processor has no SIMD", async () => {
    const page = await open({ flags: ["--js-flags=--no-enable-sse4-1 --no-enable-ssse3"] });
    await expect(roundTrip(page)).rejects.toThrow("Ridley needs WebAssembly SIMD");
  });

  test("loads and makes terms where there is no WebAssembly", async () => {
    const page = await open({ flags: ["--js-flags=--jitless"] });
    await expect(roundTrip(page)).rejects.toThrow("this host has no WebAssembly");
    expect(await page.evaluate(() => ridley.factory.literal("a", "EN").language)).toBe("en");
  });
});
