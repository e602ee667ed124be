// The page of `examples/page`, built and then used as a person would.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import { parse, serialize } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { canonicalize } from "ridley/model";
import { rdfXml } from "ridley/xml";
import { createServer } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { bzip2 } from "../../fuzz/bzip2-trial.js";
import { launchChromium, type Site } from "../support/browser.js";
import { PAGE_SETTINGS, servePage } from "../support/page.js";
import { hasTool } from "../support/tools.js";

const SAMPLE = readFileSync("examples/sample.ttl", "utf8");
const SAMPLE_QUADS = parse(SAMPLE, { blankPrefix: "" });
const SAMPLE_STATUS = `Read ${SAMPLE_QUADS.length} statements, with no errors.`;
const PREFIX = "@prefix ex: <http://example.org/> .\n";
const GRAPHS = `${PREFIX}ex:g { ex:s ex:p 1 } ex:h { ex:s ex:p ex:o ; ex:q "a"@en }`;
const FAULTY = `${PREFIX}${'ex:s ex:p "é" .\n'.repeat(10_000)}ex:é ex:p ! .\nex:s ex:p 2 .\nex:s no:p 3 .\n`;
const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
const SYNTAXES = {
  turtle: "Turtle",
  trig: "TriG",
  ntriples: "N-Triples",
  nquads: "N-Quads",
  rdfxml: "RDF/XML",
  jsonld: "JSON-LD",
};
const syntaxes = [rdfXml, jsonLd];
/** What every syntax can hold. */
const PLAIN_QUADS = parse(`${PREFIX}ex:s a ex:C ; <${RDFS}label> "é"@fr, "e"@en ; ex:p [ ex:q 1 ] .`);
const plainIn = (format) => serialize(PLAIN_QUADS, { format, syntaxes });
/** Text that only the code of each syntax holds. */
const CODE_MARKS = { rdfxml: "parseType", jsonld: "@vocab" };
/** Small, but it holds more than any machine reads while a test runs. */
const ENDLESS = Buffer.concat(Array(3000).fill(gzipSync(`${PREFIX}ex:s ex:p ${"1,".repeat(500_000)}1 .\n`)));

describe.skipIf(!hasTool("chromium"))("the page", () => {
  let folder: string;
  let browser: Browser;
  let site: Site;
  let page: Page;
  let complaints: string[];
  let requests: string[];

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "ridley-page-"));
    site = await servePage(folder, (path) => requests.push(path));
    writeFileSync(join(folder, "endless.ttl.gz"), ENDLESS);
    browser = await launchChromium();
  }, 60_000);

  afterAll(async () => {
    await browser?.close();
    site?.close();
    rmSync(folder, { recursive: true, force: true });
  }, 60_000);

  beforeEach(async () => {
    complaints = [];
    requests = [];
    page = await browser.newPage();
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await page.goto(site.url);
  }, 60_000);

  afterEach(async () => {
    await page.close();
    expect(complaints).toEqual([]);
  }, 60_000);

  const button = (name) => page.getByRole("button", { name, exact: true });
  const choose = (name, content) => page.setInputFiles("#file", { name, mimeType: "", buffer: Buffer.from(content) });
  /** By its path, as sending so many bytes to the browser is slow. */
  const chooseEndless = () => page.setInputFiles("#file", join(folder, "endless.ttl.gz"));
  const rows = (id) =>
    page.$$eval(`#${id} tr`, (rows) => rows.map(({ cells }) => [...cells].map((c) => c.textContent)));
  const counts = async () =>
    Object.fromEntries(
      await page.$$eval("#counts dt", (all) => all.map((dt) => [dt.textContent, dt.nextSibling.textContent])),
    );

  const loadedSyntaxes = () =>
    Object.keys(CODE_MARKS).filter((name) =>
      requests.some((path) => readFileSync(path, "utf8").includes(CODE_MARKS[name])),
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

  async function filter(pattern) {
    await page.getByLabel("Keep only the statements that match").fill(pattern);
    await page.keyboard.press("Enter");
    return outcome();
  }

  /** The output on show, and the note above it, once the format is chosen. */
  async function preview(format) {
    if (format) await page.getByLabel("Write as").selectOption(format);
    return [await page.textContent("#preview-text[aria-busy=false]"), await page.textContent("#preview-note")];
  }

  const giveContext = (text) =>
    page.setInputFiles("#context-file", { name: "c.json", mimeType: "", buffer: Buffer.from(text) });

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
    await page.getByRole("button", { name: /^Save/ }).click();
    return page.getByRole("status").filter({ hasText: /saved/i }).textContent();
  }

  test("shows the counts, prefixes, commonest predicates and first statements of pasted text", async () => {
    expect(await paste(GRAPHS)).toBe("Read 3 statements, with no errors.");
    expect(await counts()).toEqual({
      Statements: "3",
      Subjects: "1",
      Predicates: "2",
      Classes: "0",
      Languages: "1",
      Errors: "0",
    });
    expect(await rows("prefixes")).toEqual([["ex:", "http://example.org/"]]);
    expect((await rows("predicates")).join(" ")).toBe("ex:p,2 ex:q,1");
    expect((await rows("graphs")).join(" ")).toBe("ex:h,2 ex:g,1");
    expect((await rows("statements")).map((row) => row.join(" "))).toEqual([
      "ex:s ex:p 1 ex:g",
      "ex:s ex:p ex:o ex:h",
      'ex:s ex:q "a"@en ex:h',
    ]);
  });

  test("shows classes and languages, with the document's prefixes and then the well-known ones", async () => {
    await paste(`@prefix r: <${RDFS}> . @prefix owl: <http://example.org/> .
      owl:s a r:Class, <http://xmlns.com/foaf/0.1/Person>, <http://www.w3.org/2002/07/owl#Thing> ; r:label "a"@en, "b"@EN, "c"@fr .`);
    expect((await rows("classes")).map(([name]) => name).sort()).toEqual([
      "<http://www.w3.org/2002/07/owl#Thing>",
      "foaf:Person",
      "r:Class",
    ]);
    expect((await rows("languages")).join(" ")).toBe("en,2 fr,1");
    expect((await rows("statements"))[1]).toEqual(["owl:s", "rdf:type", "foaf:Person"]);
  });

  test("gives the object the widest column", async () => {
    await paste(`<a:${"s".repeat(200)}> <a:p> "o" <a:g> .`);
    const widths = await page.$$eval("#statements td", (cells) => cells.map((cell) => cell.offsetWidth));
    expect(widths).toHaveLength(4);
    expect(widths.indexOf(Math.max(...widths))).toBe(2);
  });

  test.each(Object.keys(SYNTAXES))("reads and writes %s, and loads no other syntax for it", async (format) => {
    const needed = format in CODE_MARKS ? [format] : [];
    await answerDialog();
    await choose("download", gzipSync(plainIn(format)));
    expect(await outcome()).toBe("Read 5 statements, with no errors.");
    expect(await save(SYNTAXES[format])).toMatch(/^Saved download\.\w+\.$/);
    const saved = parse(await savedText(), { format, syntaxes });
    expect((await canonicalize(saved)).text).toBe((await canonicalize(PLAIN_QUADS)).text);
    expect(loadedSyntaxes()).toEqual(needed);
  });

  test("loads the code of a syntax when the output first needs it", async () => {
    await answerDialog();
    await paste(plainIn("turtle"));
    expect(loadedSyntaxes()).toEqual([]);
    await save("JSON-LD");
    expect(loadedSyntaxes()).toEqual(["jsonld"]);
  });

  test.skipIf(!hasTool("bzip2"))("reads bzip2, by its content and not its name", async () => {
    await choose("wrong.ttl.bz2", bzip2(plainIn("rdfxml")));
    expect(await outcome()).toBe("Read 5 statements, with no errors.");
    expect(await page.textContent("#syntax")).toBe("RDF/XML");
  });

  test("asks for a remote context, and does not fetch it", async () => {
    const url = `${site.url}context.jsonld`;
    expect(await paste(JSON.stringify({ "@context": url, name: "a" }))).toContain(`needs the JSON-LD context <${url}>`);
    expect(await button("Save").isEnabled()).toBe(false);
    expect(await button("Choose the context’s file").isVisible()).toBe(true);
    await giveContext("<html>");
    await page.getByText("c.json is not JSON with the key @context").waitFor();
    await giveContext(JSON.stringify({ "@context": { name: `${RDFS}label` } }));
    await page.getByText("Read 1 statement, with no errors.").waitFor();
    expect(requests.filter((path) => path.endsWith("context.jsonld"))).toEqual([]);
  });

  test("reads plain JSON with a context from a file, and a file in the chosen encoding", async () => {
    expect(await paste('{ "name": "a", "b": 1, "c": 2 }')).toMatch(/Plain JSON needs a context/);
    await giveContext(JSON.stringify({ name: `${RDFS}label` }));
    await page.getByText("Read 1 statement, with no errors and 2 warnings.").waitFor();
    expect(await page.textContent("#context-list")).toBe("c.json, for any JSON");
    await button("Remove contexts").click();
    expect(await outcome()).toMatch(/Plain JSON needs a context/);

    const line = '<a:s> <a:p> "é" .\n';
    await choose("old.ttl", Buffer.from(`${line}<a:s> <a:p> ${"(".repeat(10_001)}`, "latin1"));
    await outcome();
    expect(await page.locator("#error-list .hint").allTextContents()).toEqual([
      "Hint: if the input is Latin-1 or Windows-1252, use “Encoding” set to Latin-1 (Windows-1252)",
      "Hint: to allow more, raise the limit with the ridley command",
    ]);
    await page.getByLabel("Encoding").selectOption("Latin-1 (Windows-1252)");
    await choose("old.nt", Buffer.from(line, "latin1"));
    expect(await outcome()).toBe("Read 1 statement, with no errors.");
    expect((await preview())[0]).toBe(line);
    await paste(line);
    expect((await preview())[0]).toBe(line);
  });

  test("shows the output as the choices change, with the well-known prefixes in use, and copies it", async () => {
    const text = `@prefix owl: <a:> . owl:s a <${RDFS}Class>, <http://www.w3.org/2002/07/owl#Thing> ; owl:p 1, <geo:1,2> .`;
    await answerDialog();
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await paste(text);
    for (const format of ["jsonld", "rdfxml", "turtle"]) {
      const [shown, note] = await preview(format);
      expect(note).toBe("All of the output.");
      expect(serialize(parse(shown, { format, syntaxes }))).toBe(serialize(parse(text)));
      expect(shown).not.toContain("foaf");
    }
    const [turtle] = await preview();
    expect(turtle.match(/(?<=@prefix )\w+/g)).toEqual(["rdfs", "owl"]);
    expect(turtle).toContain("a rdfs:Class");
    await button("Copy").click();
    await button("Copied").waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(turtle);
    await save("Turtle");
    expect(await savedText()).toBe(turtle);

    await paste(GRAPHS);
    expect(await preview()).toEqual(["", expect.stringMatching(/use “Merge named graphs”$/)]);
    await page.getByLabel("Merge named graphs").check();
    expect(parse((await preview())[0], { format: "turtle" })).toHaveLength(3);

    await choose("long.nt", `${"<a:s> <a:p> <a:o> .\n".repeat(100_000)}<a:s> <${RDFS}label> "late" .\n`);
    await outcome();
    expect(await preview()).toEqual([
      expect.stringMatching(/^@prefix rdfs:/),
      expect.stringMatching(/^Only the start/),
    ]);
  });

  test("filters by a click or by keyboard, takes several patterns, and saves the matches as CSV", async () => {
    const box = page.locator("#pattern");
    await answerDialog();
    await paste(`${PREFIX}ex:s a ex:C ; <${RDFS}label> "=1+1"@en, "<i id=made>"@fr ; ex:p 1 . ex:g { ex:s ex:p "b" }`);
    for (const [entry, pattern, count] of [
      ["rdfs:label", "?s rdfs:label ?o", 2],
      ["ex:C", "?s a ex:C", 1],
      ["rdf:langString", "?s ?p *^^rdf:langString", 2],
      ["ex:g", "?s ?p ?o ex:g", 1],
    ]) {
      await button(entry).click();
      expect(await outcome()).toMatch(`Found ${count} matching`);
      expect(await box.inputValue()).toBe(pattern);
      // The focus is on “Show all”.
      await page.keyboard.press("Enter");
      expect(await outcome()).toMatch(/^Read 5/);
    }
    await button("en").focus();
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    await outcome();
    expect((await preview())[0]).toBe(`<http://example.org/s> <${RDFS}label> "<i id=made>"@fr .\n`);
    expect(await page.locator("#made").count()).toBe(0);

    expect(await filter("?s rdfs:* *@en-* . * ex:* *^^xsd:integer DEFAULT")).toMatch(/^Found 2 matching/);
    const isTableLoaded = () => requests.some((path) => /table-[^/]*\.js$/.test(path));
    expect(isTableLoaded()).toBe(false);
    expect(await save("CSV table")).toMatch(/^Saved Pasted text-matches\.csv\. 1 cell got a ' in front/);
    expect(isTableLoaded()).toBe(true);
    expect((await savedText()).split(/\r?\n/).map((row) => row.split(",")[2])).toEqual([
      "object",
      "'=1+1",
      "1",
      undefined,
    ]);
    expect((await preview())[0]).toBe(await savedText());
  });

  const WRONG_KINDS = [
    ["page.rdf", '<html xmlns="http://www.w3.org/1999/xhtml"><body>a</body></html>', "an HTML page"],
    ["package.json", readFileSync("package.json"), "JSON, but not JSON-LD"],
    ["picture.ttl", readFileSync("docs/page.png"), "binary data"],
    ["icon.svg", readFileSync("examples/page/icon.svg"), "XML, but not RDF/XML"],
    ["paper.pdf", "%PDF-1.4\n", "a PDF file"],
    ["table.csv", "http://example.org/a,http://example.org/b,1\n", "does not seem to be RDF"],
    ["LICENSE", readFileSync("LICENSE"), "does not seem to be RDF"],
    ["dump.zip", "PK\x03\x04\x14\0\0\0", "a zip archive"],
    ["dump.nt.zst", Buffer.from("28b52ffd0458", "hex"), "compressed with zstd"],
    ["dump.nt.xz", Buffer.from("fd377a585a000004", "hex"), "compressed with xz"],
    ["results.xml", '<sparql xmlns="http://www.w3.org/2005/sparql-results#"/>', "SPARQL results"],
    ["empty.ttl.gz", gzipSync(""), "is empty"],
  ];

  test.each([true, false])(
    "gives one message and nothing to save for a file that is not RDF (lax: %s)",
    async (lax) => {
      await page.getByLabel("Go on past errors").setChecked(lax);
      await paste(SAMPLE);
      for (const [name, content, reason] of WRONG_KINDS) {
        await choose(name, content);
        expect(await outcome(), name).toMatch(new RegExp(`^This document cannot be read: .*${reason}`));
        expect(await page.locator("#report:visible, #filter:visible, #save:enabled").count(), name).toBe(0);
      }
    },
  );

  test("does not take faulty RDF for another kind of file", async () => {
    expect(await paste("ex:s ex:p ex:o .")).toBe("Read 0 statements, with 1 error.");
    expect(await button("Save").isEnabled()).toBe(false);
    expect(await paste(`Downloading...\n${plainIn("ntriples")}`)).toMatch(/^Read \d statements, with 1 error/);
  });

  test("says when the chosen syntax is not the file's", async () => {
    await page.getByLabel("Syntax").selectOption("Turtle");
    expect(await paste(plainIn("rdfxml"))).toMatch(/it is not Turtle. Set “Syntax” to “Detect”/);
  });

  test("keeps the statements that match a pattern, and saves only those", async () => {
    await answerDialog();
    await choose("plain.nt", plainIn("ntriples"));
    await outcome();
    expect(await filter("?s rdfs:label *")).toBe("Found 2 matching statements, with no errors.");
    expect((await rows("statements")).map((row) => row[2])).toEqual(['"é"@fr', '"e"@en']);
    expect(await save("N-Triples")).toBe("Saved plain-matches.nt.");
    expect(await savedText()).toBe(serialize(PLAIN_QUADS.slice(1, 3)));
    expect(await filter("http://example.org/s a ?class")).toMatch(/^Found 1 matching statement,/);
    await button("Show all").click();
    expect(await outcome()).toBe("Read 5 statements, with no errors.");
  });

  test("gives a pattern the document's prefixes, however late they come", async () => {
    await answerDialog();
    const filler = `<a:s> <${RDFS}label> "early" .\n`.repeat(100_000);
    await choose(
      "late.ttl",
      `<a:s> <a:p> ! .\n${filler}@prefix rdfs: <a:r#> . @prefix my: <a:m#> . my:s rdfs:label 1 .`,
    );
    await outcome();
    expect(await filter("my:s rdfs:label ?o")).toBe("Found 1 matching statement, with 1 error.");
    expect(await rows("statements")).toEqual([["my:s", "rdfs:label", "1"]]);
    await save("N-Triples");
    expect(await savedText()).toMatch(/^<a:m#s> <a:r#label> "1"\S* \.\n$/);
  });

  test("says what is wrong with a pattern, and saves nothing for it", async () => {
    await paste(SAMPLE);
    for (const [pattern, message] of [
      ["?s rdfs:label", /expected an object/],
      ["?s unheard:of ?o", /does not declare the prefix “unheard:”/],
      ["?s rdfs:range ?o", /^Found 0 matching statements/],
      ['?s "label" ?o', /The pattern cannot match, as a predicate is never a literal\.$/],
    ]) {
      expect(await filter(pattern)).toMatch(message);
      expect(await page.isEnabled("#save")).toBe(false);
    }
  });

  test("does not carry a pattern over to the next document", async () => {
    await paste(PREFIX);
    await filter("?s ex:p ?o");
    await choose("sample.ttl", SAMPLE);
    expect(await outcome()).toBe(SAMPLE_STATUS);
  });

  test("sets an error's text, hint and outcome apart, and names the page's controls in the hint", async () => {
    await paste("<a:s> <a:p> <a:b c> .\n<s> <a:p> 1 .");
    const texts = (selector) => page.locator(`#error-list ${selector}`).allTextContents();
    expect(await texts(".outcome")).toEqual(["Repaired", "Skipped"]);
    expect((await texts(".reason"))[0]).toBe("expected a character that an IRI can hold, found a space");
    expect(await texts(".hint")).toEqual([
      "Hint: write a space in an IRI as %20",
      "Hint: give a base with @base, or with “Base IRI”",
    ]);
  });

  test("tells a warning from an error", async () => {
    expect(await paste(JSON.stringify({ "@context": { a: `${RDFS}label` }, a: 1, b: 2 }))).toBe(
      "Read 1 statement, with no errors and 1 warning.",
    );
  });

  test("writes triple terms in RDF/XML only when allowed", async () => {
    await answerDialog();
    await paste(SAMPLE);
    expect(await save("RDF/XML")).toMatch(/^Not saved.*“Allow RDF 1.2”/);
    await page.getByLabel("Allow RDF 1.2").check();
    await button("Save").click();
    await page.getByText("Saved Pasted text.rdf.").waitFor();
    expect(parse(await savedText(), { syntaxes })).toHaveLength(SAMPLE_QUADS.length);
  });

  test("reads a dropped archive", async () => {
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], "sample.ttl.gz"));
        return transfer;
      },
      [...gzipSync(SAMPLE)],
    );
    await page.dispatchEvent("main", "drop", { dataTransfer });
    expect(await outcome()).toBe(SAMPLE_STATUS);
    expect(await page.textContent("#throughput")).toMatch(/B\/s$/);
  });

  test.each([
    ["faulty.ttl", FAULTY],
    ["marked.ttl", `\uFEFF${FAULTY}`],
    ["wide.ttl", Buffer.from(`\uFEFF${FAULTY}`, "utf16le")],
    ["faulty.ttl.gz", gzipSync(FAULTY)],
    ...(hasTool("bzip2") ? [["faulty.ttl.bz2", bzip2(FAULTY)]] : []),
  ])("shows each error of %s with its line", async (name, content) => {
    await choose(name, content);
    expect(await outcome()).toBe("Read 10,001 statements, with 2 errors.");
    const texts = (selector) => page.locator(`#error-list ${selector}`).allTextContents();
    expect(await texts("strong")).toEqual(["Line 10,002, column 11", "Line 10,004, column 6"]);
    expect(await texts("pre")).toEqual(["ex:é ex:p ! .", "ex:s no:p 3 ."]);
    expect(await texts("mark")).toEqual(["!", "n"]);
  });

  test("reads a file in a browser whose streams cannot fill a given buffer", async () => {
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(1);
    await page.workers()[0].evaluate(() => {
      const { getReader } = ReadableStream.prototype;
      ReadableStream.prototype.getReader = function (options) {
        if (options?.mode) throw new TypeError("This is not a byte stream");
        return getReader.call(this);
      };
    });
    await choose("faulty.ttl", FAULTY);
    expect(await outcome()).toBe("Read 10,001 statements, with 2 errors.");
  });

  test("reads again when a setting changes", async () => {
    await choose("faulty.ttl", FAULTY);
    await page.getByLabel("Go on past errors").uncheck();
    expect(await outcome()).toMatch(/^Stopped at an error/);
    expect(await page.textContent("#error-list .place")).toBe("Line 10,002, column 11Reading stopped here");
    expect(await button("Save").isEnabled()).toBe(false);
    expect(await counts()).toMatchObject({ Statements: "10,000", Errors: "1" });

    await paste("<s> <p> <o> .");
    await page.getByLabel("Base IRI").fill("http://example.com/");
    await page.keyboard.press("Enter");
    await outcome();
    expect((await rows("statements")).join()).toBe(
      ["s", "p", "o"].map((name) => `<http://example.com/${name}>`).join(),
    );
  });

  test("bounds what it shows of a document with no end of predicates and errors", async () => {
    await choose("wide.ttl", PREFIX + Array.from({ length: 10_500 }, (_, n) => `ex:s ex:p${n} 1, ! .\n`).join(""));
    await outcome();
    expect(await counts()).toMatchObject({ Statements: "10,500", Predicates: "10,500", Errors: "10,500" });
    expect(await page.locator("#predicates tr").count()).toBe(100);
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
    await chooseEndless();
    await page.locator("#throughput", { hasText: /of .*B\/s$/ }).waitFor();
    const position = await page.$eval("progress", (bar) => bar.position);
    await page.waitForFunction((position) => document.querySelector("progress").position > position, position);
    await page.locator("#preview-note", { hasText: "Only the start" }).waitFor();
    await button("Cancel").click();
    expect(await outcome()).toMatch(/^Cancelled/);
    expect(await page.$eval("progress", (bar) => bar.position)).toBeLessThan(1);
    expect((await counts()).Statements).toMatch(/^[1-9]/);
  });

  test("forgets a reading when another begins", async () => {
    await chooseEndless();
    await page.locator("#counts").waitFor();
    await button("Try a sample").click();
    expect(await outcome()).toBe(SAMPLE_STATUS);
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(1);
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
    await chooseEndless();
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
    // The browser has begun to watch for the dialog by the time that the next call returns.
    const chooser = page.waitForEvent("filechooser");
    await answerDialog();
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

  test("keeps Convert on a phone's screen, wherever the results are scrolled to", async () => {
    await page.setViewportSize({ width: 390, height: 700 });
    await button("Try a sample").click();
    await outcome();
    for (const id of ["#status", "#first", "#prefixes"]) {
      await page.$eval(id, (shown) => shown.scrollIntoView());
      const { y, height } = await button("Save").boundingBox();
      expect(y).toBeGreaterThan(0);
      expect(y + height).toBeLessThanOrEqual(700);
    }
  });

  test("works as `npm run page` serves it", async () => {
    const address = { host: "127.0.0.1", port: 0, watch: null };
    const server = await createServer({ ...PAGE_SETTINGS, cacheDir: join(folder, "cache"), server: address });
    onTestFinished(() => server.close());
    await server.listen();
    await page.goto(server.resolvedUrls.local[0]);
    await choose("sample.rdf", plainIn("rdfxml"));
    expect(await outcome()).toBe("Read 5 statements, with no errors.");
  });
});
