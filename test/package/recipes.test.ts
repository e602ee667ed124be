// Follows the guide as a reader would, with the installed package, and compares what happens with what it shows.

import { cpSync, existsSync, mkdtempSync, readFileSync, symlinkSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { launchChromium, serve } from "../support/browser.js";
import { query } from "../support/tables.js";
import { hasTool } from "../support/tools.js";
import { blocksOf, GUIDE, readPage, replay, shell } from "./blocks.js";
import { ROOT, writeFiles } from "./project.js";

const HEADING = /^##? (.*)/gm;
/** How the text before a block says that the block is a file, or what a browser shows. */
const SAVE = /save\s+(?:this|it)\s+as\s+`([^`]+)`:\s*$/i;
const CHOOSE = /Choose\s+`([^`]+)`,\s+and\s+the\s+page\s+shows:\s*$/;
const ANSWER = /DuckDB\s+answers:\s*$/;
const MEDIA_TYPES = { ".html": "text/html", ".js": "text/javascript" };

const [preparation, ...blocks] = GUIDE.flatMap(blocksOf);
const recipes = new Map();
let heading = "";
for (const block of blocks) {
  heading = [...block.prose.matchAll(HEADING)].at(-1)?.[1] ?? heading;
  recipes.set(heading, [...(recipes.get(heading) ?? []), block]);
}

function copyOf(folder) {
  const copy = join(mkdtempSync(join(inject("scratch"), "recipe-")), basename(folder));
  cpSync(folder, copy, { recursive: true });
  return copy;
}

/** The folder that the top of the guide leaves a reader in. Each test takes a copy. */
let samples = "";
beforeAll(async () => {
  const clone = join(inject("scratch"), "clone");
  cpSync(join(ROOT, "examples"), join(clone, "examples"), { recursive: true });
  const session = await replay(clone, `${preparation.code}$ pwd\n`);
  samples = session.trimEnd().split("\n").at(-1);
  expect(session).toBe(`${preparation.code}$ pwd\n${samples}\n`);
  symlinkSync(join(inject("installed"), "node_modules"), join(samples, "node_modules"));
});

/** Serves the folder, chooses a file on its `index.html`, and gives the text of the result. */
async function choose(folder, file) {
  const site = await serve(({ url }, response) => {
    const path = join(folder, url === "/" ? "index.html" : url);
    if (!existsSync(path)) response.writeHead(404).end();
    else response.writeHead(200, { "Content-Type": MEDIA_TYPES[extname(path)] }).end(readFileSync(path));
  });
  onTestFinished(site.close);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(site.url);
  await page.setInputFiles("input", join(folder, file));
  return `${await page.textContent("pre:not(:empty)")}\n`;
}

async function follow(steps) {
  const folder = copyOf(samples);
  const unused = new Set();
  let rows = [];
  for (const { place, language, code, prose } of steps) {
    const [saved, chosen] = [SAVE, CHOOSE].map((pattern) => pattern.exec(prose)?.[1]);
    if (saved) {
      writeFiles(folder, { [saved]: code });
      unused.add(saved);
    } else if (chosen) {
      expect(await choose(folder, chosen), place).toBe(code);
      unused.delete("index.html");
    } else if (language === "sql") {
      rows = await query(`SET file_search_path = '${folder}'; ${code}`);
    } else if (ANSWER.test(prose)) {
      expect(rows.map((row) => `${row.join("|")}\n`).join(""), place).toBe(code);
    } else {
      expect(language, `${place} is neither a session, a file to save nor what a page shows`).toBe("console");
      expect(await replay(folder, code), place).toBe(code);
      for (const name of unused) if (code.includes(name)) unused.delete(name);
    }
  }
  expect([...unused], "files that are saved but never run").toEqual([]);
  return folder;
}

const canFollow = (steps) => hasTool("chromium") || !steps.some(({ prose }) => CHOOSE.test(prose));

for (const [title, steps] of recipes) {
  test.runIf(canFollow(steps))(`"${title}" gives the output shown`, () => follow(steps));
}

test.runIf(canFollow(blocks))("the recipes can be followed one after another in one folder", () => follow(blocks));

test.runIf(hasTool("chromium"))("the page reads packed files, and says where a file is bad", async () => {
  const steps = recipes.get("Read a dump in a page");
  const folder = await follow(steps);
  for (const packed of ["dump.nt.bz2", "dump.ttl.gz"]) {
    await shell(folder, `ridley convert wikidata.ttl -o ${packed}`);
    expect(await choose(folder, packed)).toBe(steps.at(-1).code);
  }
  expect(await choose(folder, "dirty.nt")).toMatch(/line 2.*a space|a space.*line 2/is);
});

describe("the pre-commit hook", () => {
  const GOOD = "<a:s> <a:p> 1 ;\n    <a:q> 2 .\n";
  const BAD = "<a:s> <a:p> .\n";
  const UNTIDY = "<a:s> <a:p> 1;<a:q> 2.\n";

  let repository = "";
  beforeAll(async () => {
    repository = await follow(recipes.get("Check and format in a pre-commit hook"));
  });

  /** Gives the number of commits after the script. The recipe has made one. */
  async function commit(files, script = "git add -- data; git commit -qm Change") {
    const folder = writeFiles(copyOf(repository), files);
    await shell(folder, `set -e; ${script}`);
    return shell(folder, "git rev-list --count HEAD");
  }

  test.each([
    ["sound files with awkward names", { "data/a b.ttl": GOOD, "data/é\n'.trig": GOOD, "data/c.nt": "" }],
    ["a commit with no RDF", { "data/notes.txt": BAD }],
    ["a deletion", {}, "git rm -q draft.ttl; git commit -qm Change"],
    ["a name that looks like a flag", { "-x.ttl": GOOD }, "git add ./-x.ttl; git commit -qm Change"],
    ["a bad edit that is not staged", { "a.ttl": GOOD }, "git add a.ttl; echo bad >> a.ttl; git commit -qm Change"],
  ])("passes %s", async (_, files, script) => {
    expect(await commit(files, script)).toBe("2\n");
  });

  test("passes the layout that an .editorconfig from an earlier commit asks for", async () => {
    const files = { ".editorconfig": "[*]\nindent_style = tab\n", "data/a.ttl": GOOD.replace("    ", "\t") };
    const script = "git add .editorconfig; git commit -qm Tabs; git add data; git commit -qm Change";
    expect(await commit(files, script)).toBe("3\n");
  });

  test.each([
    ["a syntax error", { "data/a b.nt": BAD, "data/c.ttl": GOOD }, undefined, "a b.nt:1:13: expected an object"],
    ["an untidy file", { "data/a b.trig": UNTIDY }, undefined, "a b.trig:1: not formatted"],
    ["a bad edit under commit -a", { "draft.ttl": BAD }, "git commit -qam Change", "draft.ttl:1:13: expected"],
    [
      "a file that is tidy only in the working tree",
      { "a.ttl": UNTIDY },
      "git add a.ttl; ridley format --write a.ttl; git commit -qm Change",
      "a.ttl:1: not formatted",
    ],
  ])("refuses %s", async (_, files, script, message) => {
    await expect(commit(files, script)).rejects.toThrow(message);
  });
});

describe("the table of other tools' commands", () => {
  const PAGE = "docs/migrate.md";
  const rows = [...readPage(PAGE).matchAll(/^\| `(.*?)` +\| `(.*?)` +\|$/gm)].map((cells) => cells.slice(1));

  test("is read whole", () => {
    const [_header, _rule, ...lines] = readPage(PAGE).match(/^\|/gm);
    expect(rows).toHaveLength(lines.length);
  });

  // What Ridley must print is worked out from the other tool's command, and rapper is run too if it is installed.
  test.each(rows)("%s becomes %s", async (theirs, ours) => {
    const folder = copyOf(samples);
    const [tool, input] = [theirs.split(" ")[0], theirs.split(" ").at(-1)];
    const output = await shell(folder, ours);

    if (/ --validate /.test(theirs)) {
      writeFiles(folder, { [input]: '<a:s> <a:p> "x"^^<http://www.w3.org/2001/XMLSchema#int> .' });
      await expect(shell(folder, ours)).rejects.toThrow("expected a valid xsd:int");
    } else if (/ (-c|--count) /.test(theirs)) {
      expect(Number(output)).toBe(Number(await shell(folder, `ridley convert ${input} | wc -l`)));
    } else {
      const named = /(?:--output=|--formatted=|-o )(\w+)/.exec(theirs)?.[1];
      const syntax = named ?? (tool === "riot" ? "nquads" : "ntriples");
      const base = /http:\S+/.exec(theirs)?.[0] ?? input;
      const digest = (command, flags) => shell(folder, `${command} | ridley hash --base ${base} ${flags}`);
      const actual = await digest(ours, `-I ${syntax}`);
      expect(actual).toBe(await digest(`cat ${input}`, syntax === "nquads" ? "--lax" : "--lax --drop-graphs"));
      if (tool === "rapper" && hasTool(tool)) expect(actual).toBe(await digest(theirs, `--lax -I ${syntax}`));
    }
  });
});
