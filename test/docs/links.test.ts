// Each link between the pages of the manual leads to a file, and to a heading in it.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const PAGES = readdirSync("docs", { recursive: true }).flatMap((name) =>
  name.endsWith(".md") ? [`docs/${name}`] : [],
);

/** The notes for maintainers, which lie beside their code. */
const NOTES = [
  "assembly",
  "bench",
  "build",
  "fuzz",
  "test",
  "test/package",
  ...readdirSync("src").map((name) => `src/${name}`),
]
  .map((folder) => `${folder}/README.md`)
  .filter((page) => existsSync(page));

const proseOf = (page) => readFileSync(page, "utf8").replace(/^ *```[\s\S]*?^ *```/gm, "");

/** As GitHub makes them. */
const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function linksOf(page) {
  const text = proseOf(page).replace(/`[^`\n]*`/g, "code");
  return Array.from(text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g), ([, file, anchor]) => ({
    target: file ? join(dirname(page), file) : page,
    anchor,
  }));
}

test.each(["README.md", ...PAGES, ...NOTES])("the links of %s lead somewhere", (page) => {
  const isSound = ({ target, anchor }) => existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
  expect(linksOf(page).filter((link) => !isSound(link))).toEqual([]);
});

test("the README links to every page", () => {
  expect(linksOf("README.md").map(({ target }) => target)).toEqual(expect.arrayContaining(PAGES));
});

test("each page of the guide leads to the next in the README's list", () => {
  const listed = Array.from(proseOf("README.md").matchAll(/^\d+\. \[.*\]\((.*)\)$/gm), ([, page]) => page);
  expect(listed.toSorted()).toEqual(PAGES.filter((page) => dirname(page) === "docs").sort());
  expect(listed.map((page) => linksOf(page).at(-1).target)).toEqual([...listed.slice(1), "README.md"]);
});
