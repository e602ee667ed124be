// `nscollect` and `nsdist`.

import { expect } from "vitest";
import { success } from "../cli/fixtures.js";
import { failure, test } from "./fixtures.js";

const [A, B, C] = ["a", "b", "c"].map((name) => `@prefix ${name}: <urn:${name}:> .`);
const SHARED = `${A}\n${B}\n`;

test("nscollect gathers real declarations, and keeps those that it had", async ({ rdf, folder }) => {
  folder.write({
    "x.ttl": `PREFIX b: <urn:b:>\n@prefix : <#> .\n# @prefix no: <urn:no:> .\nlater:s b:p """\n@prefix no: <urn:no:> .\n""" .\n${A}`,
    "y.n3": `${B} @prefix : <#> .`,
    "z.txt": C,
  });
  expect(await rdf("nscollect")).toEqual(success("prefixes.n3: 2 prefixes, 2 new\n"));
  expect(folder.read("prefixes.n3")).toBe(SHARED);
  folder.write({ "prefixes.n3": `# ours\n${C}\n${B}` });
  expect(await rdf("nscollect")).toEqual(success("prefixes.n3: 3 prefixes, 1 new\n"));
  expect(folder.read("prefixes.n3")).toBe(`# ours\n${C}\n${B}\n${A}\n`);
});

test("nscollect reports bad files, and leaves out a prefix with two meanings", async ({ rdf, folder }) => {
  folder.write({ "x.ttl": SHARED, "y.ttl": "@prefix a: <urn:other:> .\na:s a:p bad ." });
  expect(await rdf("nscollect all.ttl")).toMatchObject({
    status: 1,
    stderr: `y.ttl:2:9: expected an object, found 'bad'
ridley rdf: a: is <urn:a:> in x.ttl but <urn:other:> in y.ttl, so it was not collected\n`,
  });
  expect(folder.read("all.ttl")).toBe(`${B}\n`);
});

const STRINGS = `a:s a:p """\n${A}\n""", '${B}' . # ${A}\n`;

test.for([
  ["no declarations", "# notes\na:s   b:p 1 .\n", `${SHARED}\n# notes\na:s   b:p 1 .\n`],
  [
    "comments",
    `# licence\n\n${B}  # ours\n${C}\n\n# data\n  b:s a:p c:o .`,
    `# licence\n\n${A}\n${B}  # ours\n${C}\n\n# data\n  b:s a:p c:o .`,
  ],
  ["strings that look like declarations", `${A}\n${STRINGS}`, SHARED + STRINGS],
  [
    "late and repeated declarations",
    `${A}\na:s a:p 1 .\n  prefix b: <urn:b:>\n${A} # again\nb:s a:p 2 .`,
    `${A} # again\n${B}\na:s a:p 1 .\nb:s a:p 2 .`,
  ],
  ["declarations among statements", `${A} a:s a:p a:o.${B}b:s a:p 1 .`, `${SHARED}a:s a:p a:o. b:s a:p 1 .`],
  ["a base", "@base <urn:b:> .\n@prefix b: <> .\n<#s> b:p 1 .", `@base <urn:b:> .\n${SHARED}<#s> b:p 1 .`],
  ["CRLF and a byte order mark", `\ufeff${B}\r\nb:s b:p "é" .\r\n`, `\ufeff${A}\r\n${B}\r\nb:s b:p "é" .\r\n`],
])(
  "nsdist keeps the layout of a file with %s, and then leaves it alone",
  async ([, before, after], { rdf, folder }) => {
    folder.write({ "prefixes.n3": `# ours\n${SHARED}`, "x.ttl": before });
    expect(await rdf("nsdist")).toEqual(success("x.ttl\n"));
    expect(folder.read("x.ttl")).toBe(after);
    expect(await rdf("nsdist prefixes.n3 x.ttl")).toEqual(success());
    expect(folder.read("prefixes.n3")).toBe(`# ours\n${SHARED}`);
  },
);

test.for([
  ["@prefix a: <urn:other:> .", "ridley rdf: a: is <urn:other:> in y.ttl but <urn:a:> in prefixes.n3"],
  [
    `${A} a:s a:p 1 . @prefix a: # again\n <urn:other:> .`,
    "ridley rdf: a: is <urn:other:> in y.ttl but <urn:a:> in prefixes.n3",
  ],
  ["\na:s a:p bad .", "y.ttl:2:9: expected an object, found 'bad'\n  2 | a:s a:p bad .\n    |         ^"],
])("nsdist changes no file if one holds %j", async ([text, message], { rdf, folder }) => {
  folder.write({ "prefixes.n3": SHARED, "x.ttl": "", "y.ttl": text });
  expect(await rdf("nsdist")).toEqual({
    status: 1,
    stdout: "",
    stderr: `${message}\nridley rdf: no file was changed\n`,
  });
  expect([folder.read("x.ttl"), folder.read("y.ttl")]).toEqual(["", text]);
});

test("nsdist needs prefixes that mean the same everywhere", async ({ rdf, folder }) => {
  expect(await rdf("nsdist")).toEqual(failure("there is no prefixes.n3: nscollect makes it"));
  folder.write({ "p.ttl": "@prefix : <#> ." });
  expect(await rdf("nsdist --prefixes p.ttl")).toEqual(
    failure("p.ttl: the namespace of : is relative, so it would differ from file to file"),
  );
});
