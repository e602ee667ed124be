// The page of `examples/page`, served as `npm run page` serves it, and used as a person would.

import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import { parse, serialize } from "ridley";
import { build, createServer, preview, type ViteDevServer } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { hasTool } from "../support/tools.js";

const SAMPLE = readFileSync("examples/sample.ttl", "utf8");
const SAMPLE_QUADS = parse(SAMPLE, { blankPrefix: "" });
const SAMPLE_STATUS = `Read ${SAMPLE_QUADS.length} statements, with no errors.`;
const PREFIX = "@prefix ex: <http://example.org/> .\n";
const GRAPHS = `${PREFIX}ex:g { ex:s ex:p 1 } ex:h { ex:s ex:p ex:o ; ex:q "a"@en }`;
const FAULTY = `${PREFIX}${'ex:s ex:p "é" .\n'.repeat(10_000)}ex:é ex:p ! .\nex:s ex:p 2 .\nex:s no:p 3 .\n`;
/** Small, but it holds more than any machine reads while a test runs. */
const ENDLESS = Buffer.concat(Array(3000).fill(gzipSync(`${PREFIX}ex:s ex:p ${"1,".repeat(500_000)}1 .\n`)));

describe.skipIf(!hasTool("chromium"))("the page", () => {
  const settings = { root: "examples/page", logLevel: "error" };
  const address = { host: "127.0.0.1", port: 0 };
  let folder: string;
  let browser: Browser;
  let server: ViteDevServer;
  let page: Page;
  let complaints: string[];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "ridley-page-"));
    server = await createServer({ ...settings, cacheDir: folder, server: { ...address, watch: null } });
    [browser] = await Promise.all([launchChromium(), server.listen()]);
  }, 60_000);

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    rmSync(folder, { recursive: true, force: true });
  }, 60_000);

  beforeEach(async () => {
    complaints = [];
    page = await browser.newPage();
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await page.goto(server.resolvedUrls.local[0]);
  }, 60_000);

  afterEach(async () => {
    await page.close();
    expect(complaints).toEqual([]);
  }, 60_000);

  const button = (name) => page.getByRole("button", { name, exact: true });
  const choose = (name, content) => page.setInputFiles("#file", { name, mimeType: "", buffer: Buffer.from(content) });
  const rows = (id) =>
    page.$$eval(`#${id} tr`, (rows) => rows.map(({ cells }) => [...cells].map((c) => c.textContent)));
  const counts = async () =>
    Object.fromEntries(
      await page.$$eval("#counts dt", (all) => all.map((dt) => [dt.textContent, dt.nextSibling.textContent])),
    );

  /** What the page says when its work has ended. */
  async function outcome() {
    const status = page.getByRole("status").filter({ hasNotText: /…$/ });
    return status.textContent();
  }

  async function paste(text) {
    await page.getByLabel("Or paste text").fill(text);
    await button("Read text").click();
    return outcome();
  }

  /** Headless Chromium has no dialog, so this answers it with a real file of the origin's own. */
  const answerDialog = () =>
    page.evaluate(() => {
      window.showSaveFilePicker = async ({ suggestedName }) => {
        window.chosen = await (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
        return window.chosen;
      };
    });
  const savedText = () => page.evaluate(async () => (await window.chosen.getFile()).text());

  async function save(syntax) {
    await page.getByLabel("Write as").selectOption(syntax);
    await button("Save").click();
    return page.getByRole("status").filter({ hasText: /saved/i }).textContent();
  }

  test("shows the counts, prefixes, commonest predicates and first statements of pasted text", async () => {
    expect(await paste(GRAPHS)).toBe("Read 3 statements, with no errors.");
    expect(await counts()).toEqual({
      Statements: "3",
      Literals: "2",
      Predicates: "2",
      "Named graphs": "2",
      Errors: "0",
    });
    expect(await rows("prefixes")).toEqual([["ex:", "http://example.org/"]]);
    expect((await rows("predicates")).join(" ")).toBe("ex:p,2 ex:q,1");
    expect((await rows("statements")).map((row) => row.join(" "))).toEqual([
      'ex:s ex:p "1"^^<http://www.w3.org/2001/XMLSchema#integer> ex:g',
      "ex:s ex:p ex:o ex:h",
      'ex:s ex:q "a"@en ex:h',
    ]);
  });

  test("reads a dropped archive, in a worker", async () => {
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], "sample.ttl.gz"));
        return transfer;
      },
      [...gzipSync(SAMPLE)],
    );
    await Promise.all([page.waitForEvent("worker"), page.dispatchEvent("main", "drop", { dataTransfer })]);
    expect(await outcome()).toBe(SAMPLE_STATUS);
    expect(await page.textContent("#throughput")).toMatch(/B\/s$/);
  });

  test.each([
    ["faulty.ttl", FAULTY],
    ["marked.ttl", `\uFEFF${FAULTY}`],
    ["faulty.ttl.gz", gzipSync(FAULTY)],
  ])("shows each error of %s with its line", async (name, content) => {
    await choose(name, content);
    expect(await outcome()).toBe("Read 10,001 statements, with 2 errors.");
    const texts = (selector) => page.locator(`#error-list ${selector}`).allTextContents();
    expect(await texts("strong")).toEqual(["Line 10,002, column 11", "Line 10,004, column 6"]);
    expect(await texts("pre")).toEqual(["ex:é ex:p ! .", "ex:s no:p 3 ."]);
    expect(await texts("mark")).toEqual(["!", "n"]);
  });

  test("reads again when a setting changes", async () => {
    await choose("faulty.ttl", FAULTY);
    await page.getByLabel("Go on past errors").uncheck();
    expect(await outcome()).toMatch(/^Stopped\. Line 10002, column 11/);
    expect(await counts()).toMatchObject({ Statements: "10,000", Errors: "1" });

    await paste("<s> <p> <o> .");
    await page.getByLabel("Base IRI").fill("http://example.com/");
    await page.keyboard.press("Enter");
    await outcome();
    expect((await rows("statements")).join()).toBe(
      ["s", "p", "o"].map((name) => `<http://example.com/${name}>`).join(),
    );
  });

  test("bounds what it keeps of a document with no end of predicates and errors", async () => {
    await choose("wide.ttl", PREFIX + Array.from({ length: 10_500 }, (_, n) => `ex:s ex:p${n} 1, ! .\n`).join(""));
    await outcome();
    expect(await counts()).toMatchObject({ Statements: "10,500", Predicates: "10,000+", Errors: "10,500" });
    expect(await page.locator("#error-list li").count()).toBe(100);
    expect(await page.locator("#statements tr").count()).toBe(50);
  });

  test("shows data only as text", async () => {
    const markup = "<i id=made>a</i>";
    await choose(markup, `@prefix x: <javascript:void(0)//&lt;> . x:s x:p "${markup}" . "${markup}" x:p x:o .`);
    await outcome();
    expect(await page.locator("#made, main a").count()).toBe(0);
    for (const id of ["name", "statements", "error-list"]) expect(await page.textContent(`#${id}`)).toContain(markup);
    expect(await page.textContent("#prefixes")).toContain("&lt;");
  });

  test("shows progress and throughput as it reads, and can be cancelled", async () => {
    await choose("endless.ttl.gz", ENDLESS);
    await page.locator("#throughput", { hasText: /of .*B\/s$/ }).waitFor();
    const position = await page.$eval("progress", (bar) => bar.position);
    await page.waitForFunction((position) => document.querySelector("progress").position > position, position);
    await button("Cancel").click();
    expect(await outcome()).toMatch(/^Cancelled/);
    expect(await page.$eval("progress", (bar) => bar.position)).toBeLessThan(1);
    expect((await counts()).Statements).toMatch(/^[1-9]/);
  });

  test("forgets a reading when another begins", async () => {
    await choose("endless.ttl.gz", ENDLESS);
    await page.locator("#counts").waitFor();
    await button("Try a sample").click();
    expect(await outcome()).toBe(SAMPLE_STATUS);
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
  });

  test("streams a conversion to a file, whose name is never the input's", async () => {
    await answerDialog();
    await choose("sample.ttl", SAMPLE);
    expect(await save("N-Triples")).toBe("Saved sample.nt.");
    expect(await savedText()).toBe(serialize(SAMPLE_QUADS));
    await choose("sample.ttl", SAMPLE);
    expect(await save("Turtle")).toBe("Saved sample-converted.ttl.");
  });

  test("downloads a conversion where it cannot stream, and owns to the errors in it", async () => {
    await page.evaluate(() => delete window.showSaveFilePicker);
    await choose("faulty.ttl", FAULTY);
    await page.getByLabel("Compress with gzip").check();
    const [download, status] = await Promise.all([page.waitForEvent("download"), save("N-Quads")]);
    expect(status).toBe("Saved faulty.nq.gz, with 2 errors skipped or repaired.");
    expect(download.suggestedFilename()).toBe("faulty.nq.gz");
    expect(parse(gunzipSync(await buffer(await download.createReadStream())))).toHaveLength(10_001);
  });

  test("merges named graphs only when asked", async () => {
    await answerDialog();
    await paste(GRAPHS);
    expect(await save("Turtle")).toMatch(/^Not saved.*Merge named graphs/);
    expect(await savedText()).toBe("");
    await page.getByLabel("Merge named graphs").check();
    await button("Save").click();
    await page.getByText("Saved Pasted text.ttl.").waitFor();
    expect(parse(await savedText(), { format: "turtle" })).toHaveLength(3);
  });

  test("keeps saving when another document is offered, and leaves no part of a cancelled file", async () => {
    await answerDialog();
    await choose("endless.ttl.gz", ENDLESS);
    await button("Cancel").click();
    await page.getByLabel("Write as").selectOption("Turtle");
    await button("Save").click();
    await page.getByText("Saving endless.ttl…").waitFor();
    await page.locator("#throughput", { hasText: "B/s" }).waitFor();
    await button("Try a sample").click();
    expect(await outcome()).toMatch(/^Still saving/);
    await page.keyboard.press("Escape");
    await page.getByText("Cancelled. Nothing was saved.").waitFor();
    expect(await savedText()).toBe("");
  });

  test("works by keyboard alone", async () => {
    await answerDialog();
    const chooser = page.waitForEvent("filechooser");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await chooser;
    await page.keyboard.press("Tab");
    await page.keyboard.insertText(SAMPLE);
    await page.keyboard.press("Control+Enter");
    expect(await outcome()).toBe(SAMPLE_STATUS);
    const isOnSave = () => page.evaluate(() => document.activeElement.id === "save");
    for (let presses = 0; presses < 20 && !(await isOnSave()); presses++) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.getByText("Saved Pasted text.nq.").waitFor();
    expect(await savedText()).toBe(serialize(SAMPLE_QUADS));
  });

  test("fits a narrow screen, however long its data", async () => {
    const long = "x".repeat(200);
    await page.setViewportSize({ width: 320, height: 640 });
    await choose(`${long}.trig`, `@prefix ${long}: <a:${long}> . <a:g> { <a:s> ${long}:${long} "${long}" . ${long} }`);
    await outcome();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });

  test("works once it is built", async () => {
    const config = { ...settings, build: { outDir: join(folder, "built"), emptyOutDir: true } };
    await build(config);
    const site = await preview({ ...config, preview: address });
    onTestFinished(() => site.close());
    await page.goto(site.resolvedUrls.local[0]);
    await button("Try a sample").click();
    expect(await outcome()).toBe(SAMPLE_STATUS);
  });
});
